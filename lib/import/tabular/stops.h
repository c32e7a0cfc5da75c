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

enum { QUOTED_BLOCK = 64 };

// Likewise for a row with quotes, which are not among the others.
typedef struct {
    uint64_t separators, quotes, others;
} QuotedStops;

static inline QuotedStops quoted_stops_in_portable(const char *block, char separator) {
    QuotedStops stops = {0, 0, 0};
    for (unsigned i = 0; i < QUOTED_BLOCK; i++)
        if (block[i] == separator)
            stops.separators |= UINT64_C(1) << i;
        else if (block[i] == '"')
            stops.quotes |= UINT64_C(1) << i;
        else if (!plain_length_portable(block + i, 1))
            stops.others |= UINT64_C(1) << i;
    return stops;
}

#ifdef __SSE2__
static inline void add_quoted_stops(QuotedStops *stops, const char *block, unsigned at,
                                    char separator) {
    const __m128i bytes = _mm_loadu_si128((const void *)(block + at));
    const __m128i others = _mm_or_si128(_mm_cmplt_epi8(bytes, _mm_set1_epi8(' ')),
                                        _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\\')));
    stops->separators |=
        (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(separator))) << at;
    stops->quotes |= (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('"'))) << at;
    stops->others |= (uint64_t)_mm_movemask_epi8(others) << at;
}
#endif

// The separator is not a quote.
static inline QuotedStops quoted_stops_in(const char *block, char separator) {
#ifdef __SSE2__
    QuotedStops stops = {0, 0, 0};
    add_quoted_stops(&stops, block, 0, separator);
    add_quoted_stops(&stops, block, 16, separator);
    add_quoted_stops(&stops, block, 32, separator);
    add_quoted_stops(&stops, block, 48, separator);
    stops.others &= ~stops.separators;
    return stops;
#else
    return quoted_stops_in_portable(block, separator);
#endif
}

// Each bit is set if an odd number of bits are, up to and including it.
static inline uint64_t running_parity(uint64_t bits) {
    bits ^= bits << 1;
    bits ^= bits << 2;
    bits ^= bits << 4;
    bits ^= bits << 8;
    bits ^= bits << 16;
    return bits ^ bits << 32;
}

// The position of the lowest bit, which must exist.
static inline unsigned first_stop(uint64_t stops) {
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(stops);
#else
    unsigned position = 0;
    while (!(stops >> position & 1))
        position++;
    return position;
#endif
}

#endif
