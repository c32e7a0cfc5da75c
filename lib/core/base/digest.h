// 128 bits of XXH3 that stand for some content, so that the content need not be kept. Two different
// contents share them by chance less than once in 10^20 for a billion. Not for security.
#ifndef CORE_BASE_DIGEST_H
#define CORE_BASE_DIGEST_H

#include <stdint.h>
#define XXH_INLINE_ALL // most pieces are so short that a call costs as much as the hash
#include <xxhash.h>

#include "core/base/text.h"

typedef struct {
    uint64_t low, high;
} Digest;

// Starting from (Digest){0}, each call adds one piece; the order of the pieces matters.
static inline Digest digest_text(Digest digest, Text text) {
    const XXH128_hash_t hash = XXH3_128bits_withSeed(text.bytes, text.length, digest.low);
    return (Digest){hash.low64 ^ digest.high, hash.high64 + digest.high};
}

static inline Digest digest_word(Digest digest, uint64_t word) {
    return digest_text(digest, (Text){(const char *)&word, sizeof word});
}

static inline bool digest_equal(Digest a, Digest b) {
    return a.low == b.low && a.high == b.high;
}

// Of a set of parts, whatever their order.
static inline Digest digest_join(Digest a, Digest b) {
    return (Digest){a.low + b.low, a.high + b.high};
}

#endif
