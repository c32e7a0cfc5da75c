#include "show/display/phrase.h"

#include <stdarg.h>
#include <stdio.h>

#include "show/display/numbers.h"

static const char *keep(Arena *arena, Buffer *buffer) {
    const char *kept = arena_keep(arena, buffer_text(buffer)).bytes;
    buffer_free(buffer);
    return kept;
}

const char *phrase(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int measured = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    const size_t length = measured > 0 ? (size_t)measured : 0;
    Buffer words = {0};
    va_start(arguments, format);
    vsnprintf(buffer_room(&words, length + 1), length + 1, format, arguments);
    va_end(arguments);
    words.length = length;
    return keep(arena, &words);
}

const char *phrase_after(Arena *arena, const char *others, const char *sentence) {
    return others ? phrase(arena, "%s %s", others, sentence) : sentence;
}

const char *phrase_figure(Arena *arena, double number, int decimals) {
    if (!isfinite(number))
        return NO_FIGURE;
    Buffer figure = {0};
    figure_append(&figure, number,
                  decimals == DECIMALS_BY_SIZE ? figure_decimals(number) : decimals);
    return keep(arena, &figure);
}

const char *phrase_count(Arena *arena, Count count, const char *noun) {
    return phrase(arena, "%s %s%s", phrase_figure(arena, (double)count, 0), noun,
                  count == 1 ? "" : "s");
}

const char *phrase_date(Arena *arena, Date date) {
    const Civil civil = date_to_civil(date);
    return phrase(arena, "%d %s %d", civil.day, month_name(civil.month), civil.year);
}

const char *phrase_span(Arena *arena, Span span) {
    return phrase(arena, "%s to %s", phrase_date(arena, span.from), phrase_date(arena, span.to));
}

const char *phrase_heading(Arena *arena, Text name) {
    Buffer heading = {0};
    for (size_t i = 0; i < name.length; i++) {
        const char letter = name.bytes[i];
        const bool is_raised = i == 0 && letter >= 'a' && letter <= 'z';
        buffer_push(&heading, (char)(letter == '_' ? ' '
                                     : is_raised   ? letter - 'a' + 'A'
                                                   : letter));
    }
    return keep(arena, &heading);
}

const char *month_name(int month) {
    static const char *const names[] = {"January",   "February", "March",    "April",
                                        "May",       "June",     "July",     "August",
                                        "September", "October",  "November", "December"};
    return names[month - 1];
}
