// Finds the bytes of delimited text that need a decision, a block at a time.
#ifndef IMPORT_TABULAR_STOPS_H
#define IMPORT_TABULAR_STOPS_H

#include "core/json/plain.h"

// The code for AVX2 and AVX-512 is built beside that for SSE2, and is run where the processor can.
#if defined(__GNUC__) && defined(__x86_64__) && defined(__SSE2__)
#define HAVE_X86_VECTORS
#define FOR_AVX2 __attribute__((target("avx2,bmi,bmi2,pclmul,popcnt")))
#define FOR_AVX512 __attribute__((target("avx2,bmi,bmi2,pclmul,popcnt,avx512bw,avx512vbmi2")))
#include <immintrin.h>
#endif

enum { STOP_BLOCK = 64 };

// A bit for each byte of a block.
typedef struct {
    uint64_t separators, quotes;
    uint64_t parity;  // an odd number of quotes stand up to here, this byte included
    uint64_t unplain; // as plain.h has it, so quotes, line ends and high bytes too
    uint64_t high;    // past ASCII
} Stops;

typedef Stops StopFinder(const char *block, char separator);

static inline Stops stops_in_portable(const char *block, char separator) {
    Stops stops = {0};
    uint64_t parity = 0;
    for (unsigned i = 0; i < STOP_BLOCK; i++) {
        const unsigned char byte = (unsigned char)block[i];
        parity ^= byte == '"';
        stops.separators |= (uint64_t)(block[i] == separator) << i;
        stops.quotes |= (uint64_t)(byte == '"') << i;
        stops.parity |= parity << i;
        stops.unplain |= (uint64_t)!plain_length_portable(block + i, 1) << i;
        stops.high |= (uint64_t)(byte >> 7) << i;
    }
    return stops;
}

#ifdef HAVE_X86_VECTORS
static inline uint64_t bits_sse2(__m128i bytes, unsigned at) {
    return (uint64_t)(unsigned)_mm_movemask_epi8(bytes) << at;
}

static inline void add_stops_sse2(Stops *stops, const char *block, unsigned at, char separator) {
    const __m128i bytes = _mm_loadu_si128((const void *)(block + at));
    stops->separators |= bits_sse2(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(separator)), at);
    stops->quotes |= bits_sse2(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('"')), at);
    stops->unplain &= ~bits_sse2(plain_bytes(bytes), at);
    stops->high |= bits_sse2(bytes, at);
}

static inline Stops stops_in_sse2(const char *block, char separator) {
    Stops stops = {.unplain = UINT64_MAX};
    add_stops_sse2(&stops, block, 0, separator);
    add_stops_sse2(&stops, block, 16, separator);
    add_stops_sse2(&stops, block, 32, separator);
    add_stops_sse2(&stops, block, 48, separator);
    stops.parity = stops.quotes;
    for (unsigned shift = 1; shift < STOP_BLOCK; shift *= 2)
        stops.parity ^= stops.parity << shift;
    return stops;
}

static inline bool can_run_avx2(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("pclmul") &&
           __builtin_cpu_supports("popcnt");
}

FOR_AVX2 static inline uint64_t bits_avx2(__m256i first, __m256i second) {
    return (uint32_t)_mm256_movemask_epi8(first) | (uint64_t)(uint32_t)_mm256_movemask_epi8(second)
                                                       << 32;
}

FOR_AVX2 static inline __m256i equal_avx2(__m256i bytes, char byte) {
    return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(byte));
}

// As plain_bytes does.
FOR_AVX2 static inline __m256i plain_avx2(__m256i bytes) {
    const __m256i flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8(2));
    return _mm256_andnot_si256(equal_avx2(bytes, '\\'),
                               _mm256_cmpgt_epi8(flipped, _mm256_set1_epi8(' ')));
}

// A carry-less product with all ones.
FOR_AVX2 static inline uint64_t running_parity(uint64_t bits) {
    return (uint64_t)_mm_cvtsi128_si64(
        _mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)bits), _mm_set1_epi8(-1), 0));
}

FOR_AVX2 static inline Stops stops_in_avx2(const char *block, char separator) {
    const __m256i first = _mm256_loadu_si256((const void *)block);
    const __m256i second = _mm256_loadu_si256((const void *)(block + 32));
    const uint64_t quotes = bits_avx2(equal_avx2(first, '"'), equal_avx2(second, '"'));
    return (Stops){bits_avx2(equal_avx2(first, separator), equal_avx2(second, separator)), quotes,
                   running_parity(quotes), ~bits_avx2(plain_avx2(first), plain_avx2(second)),
                   bits_avx2(first, second)};
}

static inline bool can_run_avx512(void) {
    return can_run_avx2() && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512vbmi2");
}

FOR_AVX512 static inline uint64_t equal_avx512(__m512i bytes, char byte) {
    return _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(byte));
}

// Signed bytes past ASCII are negative, and so below the space.
FOR_AVX512 static inline Stops stops_in_avx512(const char *block, char separator) {
    const __m512i bytes = _mm512_loadu_si512(block);
    const uint64_t quotes = equal_avx512(bytes, '"');
    const uint64_t below_space = _mm512_cmplt_epi8_mask(bytes, _mm512_set1_epi8(' '));
    return (Stops){equal_avx512(bytes, separator), quotes, running_parity(quotes),
                   below_space | quotes | equal_avx512(bytes, '\\'), _mm512_movepi8_mask(bytes)};
}
#endif

#endif
