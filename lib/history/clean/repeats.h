// Finds the rows of a log that repeat or amend earlier ones, and which of them are the latest.
#ifndef HISTORY_CLEAN_REPEATS_H
#define HISTORY_CLEAN_REPEATS_H

#include "core/base/digest.h"
#include "core/base/names.h"
#include "history/outage/outage.h"

typedef struct {
    const Outage *outage; // checked
    Text area;            // ids are told apart by area
    size_t file;          // a later one has a higher number
    Digest content;
} LogRow;

typedef enum { ROW_NEW, ROW_DUPLICATE, ROW_AMENDED } RowKind;

typedef struct {
    uint32_t file; // the last that has the id
    Date date;     // the first start in that file
    bool has_several_files;
} IdState;

// The last row of an id, customer and start.
typedef struct {
    Digest content;
    bool is_open;
} StartState;

// Starts zeroed.
typedef struct {
    Names contents, ids, blocks, starts;
    ARRAY(uint32_t) content_files; // the last file that has it
    ARRAY(IdState) id_states;
    ARRAY(StartState) start_states;
} Repeats;

typedef struct {
    RowKind kind;
    bool renews; // a duplicate with an id, of a row in an earlier file
} Repeat;

// A row amends if its id is in another file too, if an earlier row of its id has the same times,
// feeder and customer, or if it follows an open row of the same id, customer and start.
Repeat repeats_add(Repeats *repeats, const LogRow *row);

typedef enum { STANDS, REPLACED, REPLACED_FROM_AFAR } RowStatus;

// After the last addition. A row is replaced if a later file has its id, or if it is open and a
// later row has its id, customer and start. From afar: by rows that begin over a week away.
RowStatus repeats_standing(const Repeats *repeats, const LogRow *row);

#endif
