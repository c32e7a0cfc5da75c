// Which column feeds which field.
#ifndef IMPORT_MAPPING_MAPPING_H
#define IMPORT_MAPPING_MAPPING_H

#include "core/base/condition.h"
#include "import/cells/units.h"
#include "import/mapping/date_parts.h"
#include "import/mapping/rules.h"

typedef enum { TEST_NONE, TEST_EQUALS, TEST_PATTERN } Test;

// Where a binding's cell comes from, before any --recode.
typedef enum {
    FROM_COLUMN,  // or the constant
    FROM_JOINED,  // several columns, with a / between
    FROM_GROUP,   // the first group of a regular expression
    FROM_HEADING, // that of the column being unpivoted
    FROM_END,     // none: the start follows from the end and the duration
} CellOrigin;

enum { MOST_JOINED = 8 };

// Besides columns, a condition may test the heading or the cell that is being unpivoted.
#define UNPIVOTED_HEADING (NOT_FOUND - 2)
#define UNPIVOTED_CELL (NOT_FOUND - 3)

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

    CellOrigin origin;
    size_t joined[MOST_JOINED], joined_count; // the columns after `column`, for a text
    size_t ms_column;                         // for a time
    const FieldRecodes *recodes;
    bool is_unpivoted; // `column` moves along the row
    bool is_derived;   // the latest row's cell and clock cell are in `derived`, not in the row
    bool is_recoded;   // and a rule of --recode gave that cell
    Cell derived[2];

    double factor;       // 1, unless --scale or the heading's unit says otherwise
    bool is_scaled;      // by --scale, which the heading's unit then gives way to
    UnitChange measured; // by the heading
    bool is_fraction;    // so 10% is 0.1

    // A column that only its heading suggests, and that a record can do without, is given up if
    // its first value does not suit: "Voltage" may hold kilovolts.
    bool is_on_trial, is_given_up;

    // A log is of use without its column of customers, so a bad cell there spoils no row.
    bool is_dispensable;
} Binding;

// Starts zeroed. The bindings of fields come first, in the order of the fields.
typedef struct {
    ARRAY(Cell) headings;
    ARRAY(Match) matches;
    ARRAY(Binding) bindings;
    size_t named_width;          // through the last heading that is not empty
    size_t spare_duration;       // a column that gave way to the end, or NOT_FOUND
    size_t spare_durations;      // how many did
    DateParts date_parts;        // found only if one of them is read as a date
    ARRAY(Condition) conditions; // the subject of each is a column
    Indices unpivoted;           // the columns that each give a record
    bool is_own;
    Arena arena;
} ColumnPlan;

// With `is_own`, the rows are gridrel's records already: names are exact, and every one is kept.
MUST_CHECK bool plan_make(ColumnPlan *plan, const ImportRules *rules, const Row *heading,
                          bool is_own, Error *error);
void plan_free(ColumnPlan *plan);

// NULL if nothing feeds that field.
const Binding *plan_binding(const ColumnPlan *plan, const char *field);

// Whether a field takes it. A column that only --where reads is not used.
bool plan_uses(const ColumnPlan *plan, size_t column);
bool plan_tests(const ColumnPlan *plan, size_t column);

// Keeps a column that is not used, under its heading.
void plan_keep_column(ColumnPlan *plan, const ImportRules *rules, size_t column);

// Points the two bindings of --unpivot at a column.
void plan_move_to(ColumnPlan *plan, size_t column);

static inline Row plan_heading(const ColumnPlan *plan) {
    return (Row){.cells = plan->headings.items, .count = plan->headings.count};
}

static inline Binding binding_of(Text name, const Field *field, size_t column) {
    return (Binding){name,
                     field,
                     .column = column,
                     .clock_column = NOT_FOUND,
                     .date_column = NOT_FOUND,
                     .ms_column = NOT_FOUND,
                     .factor = 1};
}

// Appends the headings to a message.
void plan_name_columns(const ColumnPlan *plan, Error *error);

#endif
