// Chooses records by their fields: --where CONDITION, --exclude CONDITION and --exclude FIELD.
// core/base/condition.h has the grammar. Here = and != also know numbers and flags: 5 is 5.0, Y is
// true, and a flag that is missing is false.
#ifndef CLI_INPUTS_SELECTION_H
#define CLI_INPUTS_SELECTION_H

#include "core/base/condition.h"
#include "core/base/quantity.h"
#include "core/json/object.h"
#include "history/outage/served.h"

typedef struct {
    const char *argument;
    Condition condition; // without a text: the field is set, and not to a word for no
    bool excludes;
    bool is_flag;      // of an outage, so it need not be there
    bool is_ambiguous; // a sign may be part of the field's name, so records decide where that ends
    bool has_matched, has_met_field;
    char *near_miss; // a value that it would have matched but for case or spacing
} Criterion;

// Starts zeroed, and then keeps everything.
typedef struct {
    Criterion *items;
    size_t count, capacity;
    ARRAY(Condition) wanted; // those of --where, and whether each holds of the record at hand
    ARRAY(bool) holds;
} Selection;

// The argument must outlive the selection.
MUST_CHECK bool selection_add(Selection *selection, const char *argument, bool excludes,
                              Error *error);

// A record is kept if nothing excludes it and every --where holds, but that several = on one field
// keep any of their values.
bool selection_keeps(Selection *selection, const Object *object);

// The same, by the conditions on one field alone.
bool selection_keeps_field(Selection *selection, const Object *object, Text field);

// Whose count a served record is, given the field that names areas. False if it has two further
// grouping fields, so that no share could match it.
bool served_group(const Object *served, Text area_field, Group *group);

#endif
