// The bucket sort against qsort, on keys that are spread, bunched and tied.
#include "core/base/keyed.h"

#include "core/stats/random.h"

#include "check.h"

static int compare_pairs(const void *left, const void *right) {
    const KeyedPair *a = left;
    const KeyedPair *b = right;
    return a->key != b->key ? COMPARE(a->key, b->key) : COMPARE(a->value, b->value);
}

static void agrees_with_qsort(void) {
    Random random;
    gsl_rng *rng = random_start(&random, 1, 0, 0);
    for (size_t count = 0; count < 70000; count = 2 * count + 1)
        for (unsigned long most_shift = 1; most_shift <= 64; most_shift *= 4) {
            KeyedPairs ours = {0}, theirs = {0};
            for (size_t i = 0; i < count; i++) {
                const uint64_t word = (uint64_t)gsl_rng_get(rng) << 32 | gsl_rng_get(rng);
                const KeyedPair pair = {word >> gsl_rng_uniform_int(rng, most_shift), word % 97};
                ARRAY_PUSH(&ours, pair);
                ARRAY_PUSH(&theirs, pair);
            }
            keyed_sort(&ours);
            ARRAY_SORT(&theirs, compare_pairs);
            CHECK(!count || !memcmp(ours.items, theirs.items, count * sizeof *ours.items));
            ARRAY_FREE(&ours);
            ARRAY_FREE(&theirs);
        }
}

int main(void) {
    RUN(agrees_with_qsort);
    return failed_tests > 0;
}
