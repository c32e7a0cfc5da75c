// The pieces of a written date or time, before it is known which number is the day.
#ifndef IMPORT_CELLS_DATETIME_TEXT_H
#define IMPORT_CELLS_DATETIME_TEXT_H

#include "core/calendar/time.h"

typedef struct {
    int value, digits;
} DateNumber;

typedef struct {
    DateNumber numbers[3];
    int count;
    int named_month; // 0 if the month is a number
    char separator;  // after the first number

    bool lacks_year;

    bool has_clock, says_midnight;
    int hour, minute, second, ms;
    Time zone;         // its kind and offset
    char zone_name[8]; // a word that may name the zone, even if `zone` does not know it
} MomentPieces;

// False if the text holds anything that is not part of a date or a time.
MUST_CHECK bool moment_text_split(Text text, MomentPieces *pieces);

// The one month whose name starts with a word in lower case, or 0.
int month_named(Text word);

// Such as est or cest, in lower case.
bool is_zone_name(Text word);

#endif
