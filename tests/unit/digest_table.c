// The table of digests against the table of names.
#include "core/base/digest_table.h"

#include "core/stats/random.h"

#include "check.h"

// Past the size at which the slots move to large pages.
static void numbers_as_names_do(void) {
    Random random;
    gsl_rng *rng = random_start(&random, 1, 0, 0);
    DigestTable table = {0};
    Names names = {0};
    for (size_t i = 0; i < 300000; i++) {
        const uint64_t word = gsl_rng_uniform_int(rng, 2 * i + 1);
        const Digest digest = digest_word((Digest){0}, word);
        const size_t before = names_find(&names, KEY_OF(word));
        size_t number;
        CHECK(digest_table_find(&table, digest) == before);
        CHECK(digest_table_add(&table, digest, &number) == (before == NOT_FOUND));
        CHECK(number == names_add(&names, KEY_OF(word)));
    }
    digest_table_free(&table);
    names_free(&names);
}

static void tells_apart_by_each_of_96_bits(void) {
    DigestTable table = {0};
    for (int pass = 0; pass < 2; pass++)
        for (size_t bit = 0; bit <= 96; bit++) {
            const uint64_t one = bit < 96 ? UINT64_C(1) << bit % 64 : 0;
            const Digest digest = bit < 64 ? (Digest){one, 0} : (Digest){0, one};
            size_t number;
            CHECK(digest_table_add(&table, digest, &number) == (pass == 0));
            CHECK(number == bit);
        }
    digest_table_free(&table);
}

int main(void) {
    RUN(numbers_as_names_do);
    RUN(tells_apart_by_each_of_96_bits);
    return failed_tests > 0;
}
