// From outage records to the rows that rel-clean compares.
#ifndef CLI_INPUTS_LOG_ROWS_H
#define CLI_INPUTS_LOG_ROWS_H

#include "cli/driver/filter.h"
#include "cli/inputs/content.h"

// Starts zeroed, but for the settings.
typedef struct {
    Zone *zone;
    const char *per;

    Outage placed; // in the zone
    MemberMemo area_member;
    ContentKeys keys;
    DigestTable files;
    const char *last_path;
    Buffer last_source;
    size_t last_file;
} LogRows;

// Gives a row all but its content and plain_id. It is valid until the next call.
MUST_CHECK bool log_rows_read(Run *run, LogRows *rows, const Record *record, LogRow *row,
                              Error *error);

#endif
