// The rules of --recode: what a field's cell is replaced by before it is converted.
#ifndef IMPORT_MAPPING_RECODES_H
#define IMPORT_MAPPING_RECODES_H

#include <regex.h>

#include "core/base/names.h"
#include "import/cells/row.h"

typedef struct {
    regex_t *pattern; // NULL for an exact text
    Text value;
} RecodeRule;

// One field's rules, in their order. A sheet may give thousands, so exact texts are looked up.
typedef struct {
    Text field;
    ARRAY(RecodeRule) rules;
    Names texts;
    Indices rule_of_text, patterns;
} FieldRecodes;

// Starts zeroed.
typedef struct {
    ARRAY(FieldRecodes) fields;
    Arena arena;
} Recodes;

// Whether an argument of --recode is FIELD:TEXT=VALUE, and so names no file.
bool is_recode_rule(const char *argument);
MUST_CHECK bool recodes_add(Recodes *recodes, const char *rule, Error *error);

// From a table with the columns field, text and value.
MUST_CHECK bool recodes_read_file(Recodes *recodes, const char *path, Error *error);

// NULL if the field has no rules. Its name may be in any case.
const FieldRecodes *recodes_for(const Recodes *recodes, Text field);

// Gives the cell the value of the first rule that matches, if one does. `room` is for working in.
bool recode(const FieldRecodes *recodes, Cell *cell, Buffer *room);

#endif
