// From a row of cells to a record, by a plan.
#ifndef IMPORT_MAPPING_CONVERT_H
#define IMPORT_MAPPING_CONVERT_H

#include "core/base/buffer.h"
#include "import/mapping/verbatim.h"

typedef struct {
    Doubles numbers;
    ARRAY(Text) texts;
} ListRoom;

// What was assumed for a row, which the user should hear of.
typedef struct {
    bool rolled_over;   // an end without a date was put on the next day
    bool repeated_hour; // a logged time was placed by the order of the rows
} Assumptions;

// Start it as (Converter){.rules = ...}, with a plan.
typedef struct {
    const ImportRules *rules;
    ColumnPlan plan;

    // What the table has shown of its conventions so far.
    DateStyle dates;
    ARRAY(NumberStyle) numbers; // by column
    bool needs_clock, has_clock, has_clock_column, has_undated_end;
    bool times_seen[2][2]; // by whether it is an end, and whether it has a time of day

    void *value, *blank;
    Doubles extras;            // by binding: the number in a column of the user's, or NaN
    ARRAY(Verbatim) verbatims; // by binding
    ARRAY(ListRoom) lists;
    JoinedRow joined;
    Time last_time;
    Assumptions assumed;
    Error doubt; // why the latest row was undecided
} Converter;

// After the plan is made, or made again.
void converter_prepare(Converter *converter);
void converter_free(Converter *converter);

// Fills in the converter's struct. Every cell is evidence, even if the row is undecided.
MUST_CHECK Parse convert_row(Converter *converter, const Row *row, Error *error);

// Writes the row that was last converted. `source` may be not given.
void converter_write(const Converter *converter, const Row *row, Text source, Buffer *out);

// A number that changes whenever a convention is decided.
size_t converter_knowledge(const Converter *converter);

// At the end of the table: decides what conventions it can without further evidence.
void converter_conclude(Converter *converter, char separator);

// convert_time.c
MUST_CHECK Parse convert_time(Converter *converter, const Binding *binding, const Row *row,
                              Error *error);
MUST_CHECK Parse convert_date(Converter *converter, const Binding *binding, const Cell *cell,
                              Error *error);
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

static inline void converter_note_time(Converter *converter, const Binding *binding,
                                       bool has_clock) {
    converter->has_clock |= has_clock;
    converter->times_seen[binding->field->presence != REQUIRED][has_clock] = true;
}

static inline const Cell *binding_cell(const Binding *binding, const Row *row) {
    return binding->column == NOT_FOUND ? &binding->constant : row_cell(row, binding->column);
}

#endif
