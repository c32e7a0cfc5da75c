// Several digits at a time, for dates, clocks and counts.
#ifndef CORE_CALENDAR_DIGITS_H
#define CORE_CALENDAR_DIGITS_H

#include "core/base/bits.h"
#include "core/calendar/date.h"

enum { NOT_DIGITS = -1 };

static inline int read_two_digits(const char *at) {
    const unsigned tens = (unsigned char)at[0] - (unsigned)'0';
    const unsigned ones = (unsigned char)at[1] - (unsigned)'0';
    return tens > 9 || ones > 9 ? NOT_DIGITS : (int)(10 * tens + ones);
}

static inline char *write_two_digits(char *to, unsigned number) {
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    memcpy(to, pairs + 2 * (size_t)number, 2);
    return to + 2;
}

// The first byte is the lowest, on any machine.
static inline uint64_t eight_bytes(const char *at) {
    const unsigned char *b = (const unsigned char *)at;
    return (uint64_t)b[0] | (uint64_t)b[1] << 8 | (uint64_t)b[2] << 16 | (uint64_t)b[3] << 24 |
           (uint64_t)b[4] << 32 | (uint64_t)b[5] << 40 | (uint64_t)b[6] << 48 |
           (uint64_t)b[7] << 56;
}

// Whether eight bytes lie between two patterns, such as "00:00:00" and "99:99:99", byte by byte.
// If so, byte i of *pairs is the number that the digits at i and i + 1 make.
static inline bool read_pairs(const char *at, const char *lowest, const char *highest,
                              uint64_t *pairs) {
    const uint64_t tops = 0x8080808080808080;
    const uint64_t digits = eight_bytes(at) ^ eight_bytes(lowest);
    const uint64_t headroom = ~tops - (eight_bytes(highest) ^ eight_bytes(lowest));
    *pairs = 10 * digits + (digits >> 8);
    return !(((digits + headroom) | digits) & tops);
}

static inline int pair_at(uint64_t pairs, int position) {
    return (int)(pairs >> 8 * position & 0xFF);
}

// The whole number that eight bytes start with, and how many digits it has: 1 to 7, or else 0. A
// number with a leading zero also gives 0. A loop over the digits would often be mispredicted.
static inline size_t read_count(const char *at, uint32_t *count) {
    const uint64_t each = 0x0101010101010101;
    const uint64_t digits = eight_bytes(at) ^ '0' * each;
    const uint64_t others = ((digits + (0x7F - 9) * each) | digits) & 0x80 * each;
    const unsigned length = others ? lowest_bit(others) / 8 : 0;
    uint64_t number = digits << (56 - 8 * length) << 8; // zeros now lead it
    number = (number * (1 + (10 << 8)) >> 8) & 0x00FF00FF00FF00FF;
    number = (number * (1 + (100 << 16)) >> 16) & 0x0000FFFF0000FFFF;
    *count = (uint32_t)(number * (1 + (UINT64_C(10000) << 32)) >> 32);
    return *at == '0' && length > 1 ? 0 : length;
}

// Whether ten bytes have the form YYYY-MM-DD; the date may still not exist.
static inline bool read_civil(const char *at, Civil *civil) {
    uint64_t pairs;
    const bool formed = read_pairs(at, "0000-00-", "9999-99-", &pairs);
    *civil = (Civil){100 * pair_at(pairs, 0) + pair_at(pairs, 2), pair_at(pairs, 5),
                     read_two_digits(at + 8)};
    return formed && civil->day >= 0;
}

#endif
