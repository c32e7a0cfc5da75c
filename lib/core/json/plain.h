// The run of bytes that a JSON string holds as they are: ASCII other than control characters,
// quotes and backslashes.
#ifndef CORE_JSON_PLAIN_H
#define CORE_JSON_PLAIN_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "core/base/bits.h"
#include "core/base/compiler.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

static inline size_t plain_length_portable(const char *bytes, size_t length) {
    size_t at = 0;
    while (at < length && (signed char)bytes[at] >= ' ' && bytes[at] != '"' && bytes[at] != '\\')
        at++;
    return at;
}

#ifdef __SSE2__
// All ones in each byte that is plain. Flipping bit 1 swaps the quote with the space, and signed
// bytes past ASCII are negative, so one comparison finds all but the backslash.
static inline __m128i plain_bytes(__m128i block) {
    const __m128i flipped = _mm_xor_si128(block, _mm_set1_epi8(2));
    return _mm_andnot_si128(_mm_cmpeq_epi8(block, _mm_set1_epi8('\\')),
                            _mm_cmpgt_epi8(flipped, _mm_set1_epi8(' ')));
}

// A bit for each of 16 bytes that is plain.
static inline unsigned plain_bits(const char *bytes) {
    return (unsigned)_mm_movemask_epi8(plain_bytes(_mm_loadu_si128((const void *)bytes)));
}
#endif

static inline size_t plain_length(const char *bytes, size_t length) {
    size_t at = 0;
#ifdef __SSE2__
    for (unsigned stops; at + 16 <= length; at += 16)
        if ((stops = plain_bits(bytes + at) ^ 0xFFFF))
            return at + lowest_bit(stops);
#endif
    return at + plain_length_portable(bytes + at, length - at);
}

enum { PLAIN_RUN = 32 };

// A bit for each of PLAIN_RUN bytes that is not plain.
static inline uint32_t plain_stops_in_run_portable(const char *bytes) {
    uint32_t stops = 0;
    for (unsigned i = 0; i < PLAIN_RUN; i++)
        stops |= (uint32_t)!plain_length_portable(bytes + i, 1) << i;
    return stops;
}

static HOT_INLINE uint32_t plain_stops_in_run(const char *bytes) {
#ifdef __SSE2__
    return ~(plain_bits(bytes) | plain_bits(bytes + 16) << 16);
#else
    return plain_stops_in_run_portable(bytes);
#endif
}

// Eight bytes at once. A subtraction borrows into a byte's top bit if that byte was too small.
static inline bool word_is_plain(uint64_t word) {
    const uint64_t each = 0x0101010101010101;
    const uint64_t borrows =
        (word - ' ' * each) | ((word ^ '"' * each) - each) | ((word ^ '\\' * each) - each);
    return !((word | borrows) & 0x80 * each);
}

// For short texts that cannot be read past their end.
static inline bool is_plain(const char *bytes, size_t length) {
    if (length < 4)
        return plain_length_portable(bytes, length) == length;
    uint64_t word;
    if (length < 8) {
        uint32_t halves[2];
        memcpy(&halves[0], bytes, 4);
        memcpy(&halves[1], bytes + length - 4, 4);
        return word_is_plain((uint64_t)halves[0] << 32 | halves[1]);
    }
    for (size_t at = 0; at + 8 < length; at += 8) {
        memcpy(&word, bytes + at, 8);
        if (!word_is_plain(word))
            return false;
    }
    memcpy(&word, bytes + length - 8, 8);
    return word_is_plain(word);
}

#endif
