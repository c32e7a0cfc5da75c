// 128 bits that stand for some content, so that the content need not be kept. Two different
// contents share them by chance less than once in 10^20 for a billion. Not for security.
#ifndef CORE_BASE_DIGEST_H
#define CORE_BASE_DIGEST_H

#include <stdint.h>

#include "core/base/text.h"

typedef struct {
    uint64_t low, high;
} Digest;

// Starting from (Digest){0}, each call adds one piece; the order of the pieces matters.
Digest digest_word(Digest digest, uint64_t word);
Digest digest_text(Digest digest, Text text);

// Of a set of parts, whatever their order.
static inline Digest digest_join(Digest a, Digest b) {
    return (Digest){a.low + b.low, a.high + b.high};
}

#endif
