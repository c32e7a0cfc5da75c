// From a row of cells to a record, by a plan.
#ifndef IMPORT_CONVERSION_CONVERT_H
#define IMPORT_CONVERSION_CONVERT_H

#include "core/base/buffer.h"
#include "history/outage/outage.h"
#include "import/conversion/verbatim.h"

typedef struct {
    Doubles numbers;
    ARRAY(Text) texts;
} ListRoom;

// What was assumed for a row, which the user should hear of. Each is a bit.
typedef enum {
    ASSUMED_NEXT_DAY,      // an end without a date was put on the next day
    ASSUMED_REPEATED_HOUR, // a logged time was placed by the order of the rows
    ASSUMED_SAME_YEAR,     // dates without a year went back from December to January
    ASSUMED_CLOCK_COLUMN,  // the column of dates had another time of day
    ASSUMED_CLOCK_SET,     // an outage starts on 1970-01-01
    ASSUMED_DAYS,          // a duration has the format of a date
    ASSUMED_ON_IS_OPEN,
    ASSUMED_GOOD,     // the word for a reading's quality is not known
    ASSUMED_NO_MATCH, // a regular expression found nothing for a time or a figure
    ASSUMED_NO_COUNT, // a log's count of customers cannot be read
    ASSUMED_FRACTION, // a bare number under a heading that says %
    ASSUMPTION_KINDS,
} Assumption;

// A text in a log's column of states.
typedef struct {
    unsigned state; // 0 if it is not understood
    bool is_on_or_off;
    Count rows; // for the caller to count
} StateWord;

enum { MOST_STATE_WORDS = 1000 };

// Start it as (Converter){.rules = ...}, with a plan.
typedef struct {
    const ImportRules *rules;
    ColumnPlan plan;

    // What the table has shown of its conventions so far.
    DateStyle dates;
    ARRAY(NumberStyle) numbers; // by column
    bool needs_clock, has_clock, has_clock_column, has_undated_end, is_concluded;
    bool times_seen[2][2]; // by whether it is an end, and whether it has a time of day

    void *value, *blank;
    Doubles extras;            // by binding: the number in a column of the user's, or NaN
    ARRAY(Verbatim) verbatims; // by binding
    size_t verbatim_width;     // the cells that a row needs for all of them
    ARRAY(ListRoom) lists;
    JoinedRow joined;
    Time last_time;
    Date last_undated_start;
    ARRAY(Buffer) rooms; // by binding: the text of a cell that is not in the row
    Buffer scratch;
    bool derives, follows_end, adds_ms;

    Names state_texts;
    ARRAY(StateWord) state_words;

    // Of the latest row.
    bool was_verbatim; // in all its cells
    unsigned assumed;
    const Binding *assumed_for[ASSUMPTION_KINDS];
    const Binding *failed; // NULL if the fault is in no one cell
    size_t state_word;     // NOT_FOUND if there is none
    Error doubt;           // why the latest row was undecided
} Converter;

// After the plan is made, or made again.
void converter_prepare(Converter *converter);
void converter_free(Converter *converter);

// Fills in the converter's struct. Every cell is evidence, even if the row is undecided.
MUST_CHECK Parse convert_row(Converter *converter, const Row *row, Error *error);

// Writes the row that was last converted, but for the closing of its record.
void converter_write(const Converter *converter, const Row *row, Buffer *out);

// A number that changes whenever a convention is decided.
size_t converter_knowledge(const Converter *converter);

// At the end of the table: decides what conventions it can without further evidence.
void converter_conclude(Converter *converter, char separator);

// A spreadsheet's date as 2024-05-13T10:00:00, made in `room`, and not as the serial that it is.
Text cell_as_shown(const Converter *converter, const Cell *cell, Buffer *room);

// The number of a text among the state words, which it joins if there is room; or NOT_FOUND.
size_t converter_state_word(Converter *converter, const Binding *binding, Text text);

// convert_derived.c: makes the cells of the bindings that are joined, matched or recoded.
void convert_derive(Converter *converter, const Row *row);

// convert_time.c
MUST_CHECK Parse convert_time(Converter *converter, const Binding *binding, const Row *row,
                              Error *error);
MUST_CHECK Parse convert_date(Converter *converter, const Binding *binding, const Cell *cell,
                              Error *error);
MUST_CHECK bool convert_start_from_end(Outage *outage, Zone *zone, Error *error);

// Gives the zone's clock to the times of a record that is no outage.
MUST_CHECK bool convert_place_times(Converter *converter, Error *error);

// For the two: notes why a cell is undecided.
static inline Parse converter_doubt(Converter *converter, const Binding *binding, const Cell *cell,
                                    const char *why) {
    if (!converter->doubt.kind) {
        error_set(&converter->doubt, ERROR_DATA, "%s", why);
        error_name_value(&converter->doubt, binding->name, cell->text);
    }
    return PARSE_UNDECIDED;
}

static inline void converter_assume(Converter *converter, Assumption assumption,
                                    const Binding *binding) {
    converter->assumed |= 1U << assumption;
    converter->assumed_for[assumption] = binding;
}

static inline void converter_note_time(Converter *converter, const Binding *binding,
                                       bool has_clock) {
    converter->has_clock |= has_clock;
    converter->times_seen[binding->field->presence != REQUIRED][has_clock] = true;
}

static inline const Cell *binding_cell(const Binding *binding, const Row *row) {
    if (binding->is_derived)
        return &binding->derived[0];
    return binding->column == NOT_FOUND ? &binding->constant : row_cell(row, binding->column);
}

static inline const Cell *binding_clock_cell(const Binding *binding, const Row *row) {
    return binding->is_derived ? &binding->derived[1] : row_cell(row, binding->clock_column);
}

#endif
