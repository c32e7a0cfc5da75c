// The run of bytes that a JSON string holds as they are: ASCII other than control characters,
// quotes and backslashes.
#ifndef STREAM_PLAIN_H
#define STREAM_PLAIN_H

#include <stddef.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

static inline size_t plain_length_portable(const char *bytes, size_t length) {
    size_t at = 0;
    while (at < length && (signed char)bytes[at] >= ' ' && bytes[at] != '"' && bytes[at] != '\\')
        at++;
    return at;
}

static inline size_t plain_length(const char *bytes, size_t length) {
    size_t at = 0;
#ifdef __SSE2__
    for (; at + 16 <= length; at += 16) {
        const __m128i block = _mm_loadu_si128((const void *)(bytes + at));
        const __m128i marks = _mm_or_si128(_mm_cmpeq_epi8(block, _mm_set1_epi8('"')),
                                           _mm_cmpeq_epi8(block, _mm_set1_epi8('\\')));
        // As signed bytes, those past ASCII are below the space too.
        const int stops =
            _mm_movemask_epi8(_mm_or_si128(marks, _mm_cmplt_epi8(block, _mm_set1_epi8(' '))));
        if (stops)
            return at + (size_t)__builtin_ctz((unsigned)stops);
    }
#endif
    return at + plain_length_portable(bytes + at, length - at);
}

#endif
