// Two digits at a time, for dates and clocks.
#ifndef CALENDAR_DIGITS_H
#define CALENDAR_DIGITS_H

#include "calendar/date.h"

// So negative that a year made with it is negative too.
enum { NOT_DIGITS = -100000 };

static inline int read_two_digits(const char *at) {
    const unsigned tens = (unsigned char)at[0] - (unsigned)'0';
    const unsigned ones = (unsigned char)at[1] - (unsigned)'0';
    return tens > 9 || ones > 9 ? NOT_DIGITS : (int)(10 * tens + ones);
}

static inline char *write_two_digits(char *to, unsigned number) {
    to[0] = (char)('0' + number / 10);
    to[1] = (char)('0' + number % 10);
    return to + 2;
}

// Whether ten bytes have the form YYYY-MM-DD; the date may still not exist.
static inline bool read_civil(const char *at, Civil *civil) {
    *civil = (Civil){100 * read_two_digits(at) + read_two_digits(at + 2), read_two_digits(at + 5),
                     read_two_digits(at + 8)};
    return at[4] == '-' && at[7] == '-' && (civil->year | civil->month | civil->day) >= 0;
}

#endif
