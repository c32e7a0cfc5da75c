// Words as sets of bits.
#ifndef CORE_BASE_BITS_H
#define CORE_BASE_BITS_H

#include <stdint.h>

// The position of the lowest bit that is set, which must exist.
static inline unsigned lowest_bit(uint64_t bits) {
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(bits);
#else
    unsigned position = 0;
    while (!(bits >> position & 1))
        position++;
    return position;
#endif
}

// The same, but some position or other if no bit is set.
static inline unsigned lowest_bit_or_any(uint64_t bits) {
    return lowest_bit(bits | UINT64_C(1) << 63);
}

static inline unsigned count_bits(uint64_t bits) {
#ifdef __GNUC__
    return (unsigned)__builtin_popcountll(bits);
#else
    unsigned count = 0;
    for (; bits; bits &= bits - 1)
        count++;
    return count;
#endif
}

#endif
