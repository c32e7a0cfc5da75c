// The words and figures of a report, as strings that last until their arena is freed.
#ifndef SHOW_DISPLAY_PHRASE_H
#define SHOW_DISPLAY_PHRASE_H

#include "core/base/arena.h"
#include "core/base/quantity.h"
#include "core/calendar/date.h"

// What stands for a figure that is not known.
#define NO_FIGURE "–"

enum { DECIMALS_BY_SIZE = -1 };

const char *phrase(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);

// The sentence after the others, which may be NULL.
const char *phrase_after(Arena *arena, const char *others, const char *sentence);
const char *phrase_figure(Arena *arena, double number, int decimals);

// "1 day", "1,200 days".
const char *phrase_count(Arena *arena, Count count, const char *noun);

// "5 March 2024", "5 March 2024 to 1 May 2024".
const char *phrase_date(Arena *arena, Date date);
const char *phrase_span(Arena *arena, Span span);

// A field's or a type's name as a heading: "Log mean" for log_mean.
const char *phrase_heading(Arena *arena, Text name);

// Of months 1 to 12.
const char *month_name(int month);

#endif
