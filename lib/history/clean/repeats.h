// Finds the rows of a log that repeat or amend earlier ones, and which of them are the latest.
#ifndef HISTORY_CLEAN_REPEATS_H
#define HISTORY_CLEAN_REPEATS_H

#include "core/base/digest_table.h"
#include "history/outage/outage.h"

typedef struct {
    const Outage *outage; // checked
    Text area;            // ids are told apart by area
    size_t file;          // a later one has a higher number
    Digest content;
    Digest id;       // log_row_id of its area and id
    Digest plain_id; // the same, but 71.0 is spelt 71, so that equal contents have equal ones
} LogRow;

static inline Digest log_row_id(Text area, Text id) {
    return digest_text(area.length ? digest_text((Digest){0}, area) : (Digest){0}, id);
}

typedef enum { ROW_NEW, ROW_DUPLICATE, ROW_AMENDED } RowKind;

// Most ids have one row, so an id's first content and first times are kept with it, and one
// look-up serves. They are compared only with rows of that id, so fewer bits are enough.
typedef struct {
    uint64_t content;
    uint32_t times_low;
    unsigned times_high : 27;
    unsigned has_content : 1, has_times : 1, has_file : 1;
    unsigned has_several_files : 1, has_several_rows : 1;
} IdState;

typedef struct {
    uint32_t last;            // the last file that has the id
    Date date;                // the first start in that file, unless it is file 0
    uint32_t last_of_content; // the last that has the id's first content
} IdFiles;

// The last row of an id, customer and start.
typedef struct {
    Digest content;
    bool is_open;
} StartState;

// Starts zeroed.
typedef struct {
    DigestTable ids, starts;
    DigestTable contents, times; // those that are not the first of an id
    ARRAY(IdState) id_states;
    ARRAY(IdFiles) id_files;       // reaches only as far as an id that is past file 0
    ARRAY(uint32_t) content_files; // the last file that has it
    ARRAY(StartState) start_states;
} Repeats;

typedef struct {
    RowKind kind;
    bool renews; // a duplicate with an id, of a row in an earlier file
    size_t id;   // its number; NOT_FOUND if the row has none
} Repeat;

// A row amends if its id is in another file too, if an earlier row of its id has the same times,
// feeder and customer, or if it follows an open row of the same id, customer and start.
Repeat repeats_add(Repeats *repeats, const LogRow *row);

static inline bool repeats_id_has_several_rows(const Repeats *repeats, size_t id) {
    return repeats->id_states.items[id].has_several_rows;
}

typedef enum { STANDS, REPLACED, REPLACED_FROM_AFAR } RowStatus;

// After the last addition. A row is replaced if a later file has its id, or if it is open and a
// later row has its id, customer and start. From afar: by rows that begin over a week away.
// `id` is the number that repeats_add gave. Only an open row needs its content and id.
RowStatus repeats_standing(const Repeats *repeats, const LogRow *row, size_t id);

#endif
