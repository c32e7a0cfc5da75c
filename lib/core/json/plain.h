// The run of bytes that a JSON string holds as they are: ASCII other than control characters,
// quotes and backslashes.
#ifndef CORE_JSON_PLAIN_H
#define CORE_JSON_PLAIN_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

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
// A bit for each of 16 bytes that is not plain. As signed bytes, those past ASCII are below the
// space too.
static inline unsigned plain_stops(const char *bytes) {
    const __m128i block = _mm_loadu_si128((const void *)bytes);
    const __m128i marks = _mm_or_si128(_mm_cmpeq_epi8(block, _mm_set1_epi8('"')),
                                       _mm_cmpeq_epi8(block, _mm_set1_epi8('\\')));
    return (unsigned)_mm_movemask_epi8(
        _mm_or_si128(marks, _mm_cmplt_epi8(block, _mm_set1_epi8(' '))));
}
#endif

static inline size_t plain_length(const char *bytes, size_t length) {
    size_t at = 0;
#ifdef __SSE2__
    for (unsigned stops; at + 16 <= length; at += 16)
        if ((stops = plain_stops(bytes + at)))
            return at + (size_t)__builtin_ctz(stops);
#endif
    return at + plain_length_portable(bytes + at, length - at);
}

enum { PLAIN_RUN_LIMIT = 32 };

// Whether the run has just this length, which is below the limit. It reads that many bytes.
static inline bool plain_run_is(const char *bytes, size_t length) {
#ifdef __SSE2__
    const uint32_t stops = plain_stops(bytes) | plain_stops(bytes + 16) << 16;
    return stops << (31 - length) == UINT32_C(1) << 31;
#else
    return plain_length_portable(bytes, PLAIN_RUN_LIMIT) == length;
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
