// Which column feeds which field.
#ifndef IMPORT_MAPPING_MAPPING_H
#define IMPORT_MAPPING_MAPPING_H

#include "import/mapping/date_parts.h"
#include "import/mapping/rules.h"

typedef enum { TEST_NONE, TEST_EQUALS, TEST_PATTERN } Test;

typedef struct {
    Text name;
    const Field *field; // NULL for a name of the user's
    const Mapping *mapping;
    size_t column;       // NOT_FOUND for a constant
    size_t clock_column; // where the time of day is apart from the date
    size_t date_column;  // a plain "Date", for a time that turns out to lack one
    Cell constant;
    Test test;
    bool is_duration, is_whole;
    Text wanted;
    TimeUnit unit;
    bool says_utc;

    // A column that only its heading suggests, and that a record can do without, is given up if
    // its first value does not suit: "Voltage" may hold kilovolts.
    bool is_on_trial, is_given_up;
} Binding;

// Starts zeroed. The bindings of fields come first, in the order of the fields.
typedef struct {
    ARRAY(Cell) headings;
    ARRAY(Match) matches;
    ARRAY(Binding) bindings;
    size_t named_width;    // through the last heading that is not empty
    size_t spare_duration; // a column that gave way to the end, or NOT_FOUND
    DateParts date_parts;  // found only if Day is read as a date
    Arena arena;
} ColumnPlan;

// With `is_own`, the rows are gridrel's records already: names are exact, and every one is kept.
MUST_CHECK bool plan_make(ColumnPlan *plan, const ImportRules *rules, const Row *heading,
                          bool is_own, Error *error);
void plan_free(ColumnPlan *plan);

Fitness plan_judge(const ImportRules *rules, const Row *row);

// NULL if nothing feeds that field.
const Binding *plan_binding(const ColumnPlan *plan, const char *field);
bool plan_uses(const ColumnPlan *plan, size_t column);

// Appends the headings to a message.
void plan_name_columns(const ColumnPlan *plan, Error *error);

#endif
