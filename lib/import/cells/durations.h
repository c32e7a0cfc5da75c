// Lengths of time as people write them.
#ifndef IMPORT_CELLS_DURATIONS_H
#define IMPORT_CELLS_DURATIONS_H

#include "import/cells/numerals.h"

typedef enum { UNIT_NONE, UNIT_MS, UNIT_SECONDS, UNIT_MINUTES, UNIT_HOURS, UNIT_DAYS } TimeUnit;

// The unit that a word in lower case names, if any.
TimeUnit time_unit_named(Text word);

// A number in the column's unit; 26:15:00; "1 day, 2 hrs"; or PT1H30M. 1:30 is hours and minutes
// in a column of hours, minutes and seconds in one of seconds, and in any other a question.
MUST_CHECK Parse duration_parse(const Cell *cell, TimeUnit unit, NumberStyle *style,
                                double *minutes, Error *error);

#endif
