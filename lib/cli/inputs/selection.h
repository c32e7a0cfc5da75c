// Chooses records by their fields: --where FIELD=VALUE and --exclude FIELD[=VALUE].
#ifndef CLI_INPUTS_SELECTION_H
#define CLI_INPUTS_SELECTION_H

#include "core/base/quantity.h"
#include "core/json/object.h"
#include "history/outage/served.h"

typedef struct {
    Text field, value; // without a value: the field is set, and not to a word for no
    bool excludes;
    bool asks_for_no; // so it matches a record without the field
    bool has_matched;
} Condition;

// Starts zeroed, and then keeps everything.
typedef ARRAY(Condition) Selection;

// The argument must outlive the selection.
MUST_CHECK bool selection_add(Selection *selection, const char *argument, bool excludes,
                              Error *error);

// A record is kept if nothing excludes it and, for each field that is asked for, it has one of
// the values asked for. A flag that is missing is false.
bool selection_keeps(Selection *selection, const Object *object);

// The same, by the conditions on one field alone.
bool selection_keeps_field(Selection *selection, const Object *object, Text field);

// Whose count a served record is, given the field that names areas. False if it has two further
// grouping fields, so that no share could match it.
bool served_group(const Object *served, Text area_field, Group *group);

#endif
