// Finds the bytes of delimited text that need a decision, a block at a time.
#ifndef IMPORT_TABULAR_STOPS_H
#define IMPORT_TABULAR_STOPS_H

#include "core/json/plain.h"

enum { STOP_BLOCK = 32 };

// A bit for each byte of a block.
typedef struct {
    uint32_t separators;
    uint32_t others; // line ends, and whatever else a JSON string cannot hold as it is
} Stops;

static inline Stops stops_in_portable(const char *block, char separator) {
    Stops stops = {0, 0};
    for (unsigned i = 0; i < STOP_BLOCK; i++)
        if (block[i] == separator)
            stops.separators |= UINT32_C(1) << i;
        else if (!plain_length_portable(block + i, 1))
            stops.others |= UINT32_C(1) << i;
    return stops;
}

static inline Stops stops_in(const char *block, char separator) {
#ifdef __SSE2__
    const __m128i wanted = _mm_set1_epi8(separator);
    const __m128i low = _mm_cmpeq_epi8(_mm_loadu_si128((const void *)block), wanted);
    const __m128i high = _mm_cmpeq_epi8(_mm_loadu_si128((const void *)(block + 16)), wanted);
    const uint32_t found = (uint32_t)_mm_movemask_epi8(low) | (uint32_t)_mm_movemask_epi8(high)
                                                                  << 16;
    return (Stops){found, (plain_stops(block) | plain_stops(block + 16) << 16) & ~found};
#else
    return stops_in_portable(block, separator);
#endif
}

// The position of the lowest bit, which must exist.
static inline unsigned first_stop(uint32_t stops) {
#ifdef __GNUC__
    return (unsigned)__builtin_ctz(stops);
#else
    unsigned position = 0;
    while (!(stops >> position & 1))
        position++;
    return position;
#endif
}

#endif
