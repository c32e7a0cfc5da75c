// A test of a named text, as --where takes it: NAME OP TEXT.
//
//   =  !=            the very same text, or not
//   <  <=  >  >=     as numbers if both sides are numbers, and else as text, byte by byte;
//                    an empty value meets none of these
//   ~  !~            an extended regular expression matches somewhere in the value, or does not
//
// Spaces around OP are dropped if there is one before it, so 'kw > 5' is 'kw>5'.
#ifndef CORE_BASE_CONDITION_H
#define CORE_BASE_CONDITION_H

#include "core/base/error.h"

typedef enum {
    CONDITION_EQUAL,
    CONDITION_UNEQUAL,
    CONDITION_BELOW,
    CONDITION_AT_MOST,
    CONDITION_ABOVE,
    CONDITION_AT_LEAST,
    CONDITION_MATCHES,
    CONDITION_DOES_NOT_MATCH,
} ConditionOperator;

typedef struct ConditionPattern ConditionPattern;

typedef struct {
    Text name, text; // parts of the argument
    ConditionOperator op;
    double number; // the text as a number, or NaN
    ConditionPattern *pattern;
    size_t subject; // for the caller to set: which column or field `name` stands for
} Condition;

// Says whether there is a column or field of this name.
typedef struct {
    bool (*exists)(const void *context, Text name);
    const void *context;
} ConditionNames;

// A name may itself hold a sign, as in "Over >5 min=Y". The argument is split at the first of
// these that applies: (1) the first =, if what stands before it is among `names`; (2) the first
// operator that follows one of `names`; (3) the first operator. `names` may be {0}.
// The argument must outlive the condition. A failure is ERROR_USAGE, and does not name the option.
MUST_CHECK bool condition_parse(Condition *condition, const char *argument, ConditionNames names,
                                Error *error);

bool condition_holds(const Condition *condition, Text value);

// For a value whose number the caller has read, as with a decimal comma; NaN if it is no number.
bool condition_holds_number(const Condition *condition, Text value, double number);

// Whether a row is kept, given `holds` for each condition. Of several = on one subject, one must
// hold; every other condition must.
bool conditions_keep(const Condition *conditions, const bool *holds, size_t count);

void condition_free(Condition *condition);

#endif
