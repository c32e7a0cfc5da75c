#include "core/base/digest.h"

// The output function of SplitMix64: a bijection in which each bit affects all the others.
static uint64_t scramble(uint64_t word) {
    word += 0x9E3779B97F4A7C15U;
    word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9U;
    word = (word ^ word >> 27) * 0x94D049BB133111EBU;
    return word ^ word >> 31;
}

Digest digest_word(Digest digest, uint64_t word) {
    const uint64_t low = scramble(digest.low ^ word);
    const uint64_t high = scramble(digest.high + low);
    return (Digest){low ^ high, high};
}

Digest digest_text(Digest digest, Text text) {
    digest = digest_word(digest, text.length);
    for (size_t at = 0; at < text.length; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, text.bytes + at,
               text.length - at < sizeof word ? text.length - at : sizeof word);
        digest = digest_word(digest, word);
    }
    return digest;
}
