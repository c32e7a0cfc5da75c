// Finds the bytes of delimited text that need a decision, a block at a time.
#ifndef TABULAR_STOPS_H
#define TABULAR_STOPS_H

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { STOP_BLOCK = 16 };

// A bit for each separator, quote, control character and byte past ASCII.
static inline unsigned stops_in_portable(const char *block, char separator) {
    unsigned stops = 0;
    for (unsigned i = 0; i < STOP_BLOCK; i++)
        stops |= (unsigned)(block[i] == separator || block[i] == '"' || (signed char)block[i] < ' ')
                 << i;
    return stops;
}

static inline unsigned stops_in(const char *block, char separator) {
#ifdef __SSE2__
    const __m128i bytes = _mm_loadu_si128((const void *)block);
    const __m128i marks = _mm_or_si128(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(separator)),
                                       _mm_cmpeq_epi8(bytes, _mm_set1_epi8('"')));
    return (unsigned)_mm_movemask_epi8(
        _mm_or_si128(marks, _mm_cmplt_epi8(bytes, _mm_set1_epi8(' '))));
#else
    return stops_in_portable(block, separator);
#endif
}

// The position of the lowest bit, which must exist.
static inline unsigned first_stop(unsigned stops) {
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
