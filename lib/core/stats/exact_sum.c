#include "core/stats/exact_sum.h"

#include <math.h>
#include <stddef.h>

#include "core/base/compiler.h"

// The first word's lowest bit is 2^LOWEST: that of a 53-bit fraction scaled to the least double.
enum { WORD_BITS = 32, FRACTION_BITS = 53, LOWEST = -1073 - FRACTION_BITS };

static void add_at(ExactSum *sum, size_t word, uint64_t amount) {
    for (; amount; word++) {
        amount += sum->words[word];
        sum->words[word] = (uint32_t)amount;
        amount >>= WORD_BITS;
    }
}

void exact_sum_add(ExactSum *sum, double term) {
    int exponent;
    const uint64_t fraction = (uint64_t)(frexp(term, &exponent) * 0x1p53);
    const size_t bit = (size_t)(exponent - FRACTION_BITS - LOWEST);
    add_at(sum, bit / WORD_BITS, (fraction & UINT32_MAX) << bit % WORD_BITS);
    add_at(sum, bit / WORD_BITS + 1, fraction >> WORD_BITS << bit % WORD_BITS);
}

double exact_sum_value(const ExactSum *sum) {
    double value = 0;
    for (int word = 0; word < (int)COUNT_OF(sum->words); word++)
        value += ldexp(sum->words[word], LOWEST + word * WORD_BITS);
    return value;
}
