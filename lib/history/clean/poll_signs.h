// Signs that the rows of a log are polls of the customers out, and not outages.
#ifndef HISTORY_CLEAN_POLL_SIGNS_H
#define HISTORY_CLEAN_POLL_SIGNS_H

#include "history/clean/repeats.h"

// Starts zeroed.
typedef struct {
    Count rows, open;
    Count first_file_rows, relisted; // of the first file, so that overlapping exports are no sign
    Count back_to_back;              // rows that start one length before or after the row before
    bool lengths_differ;
    double length_ms;
    int64_t last_start;
} PollSigns;

void poll_signs_add(PollSigns *signs, const LogRow *row, RowKind kind);

typedef enum {
    POLL_SIGN_NONE,
    POLL_SIGN_NO_ENDS,      // of three rows or more, none has an end
    POLL_SIGN_RELISTED,     // two rows in three, and at least four, repeat or amend one of their id
    POLL_SIGN_BACK_TO_BACK, // all have one length of up to an hour, and many follow on without a
                            // break
} PollSign;

PollSign poll_signs_strongest(const PollSigns *signs);

#endif
