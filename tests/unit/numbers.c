// Number text against libc, order-free sums, and the generator against its published vectors.
#include <float.h>
#include <gsl/gsl_randist.h>
#include <stdlib.h>

#include "check.h"
#include "core/json/number.h"
#include "core/stats/random.h"
#include "core/stats/sum.h"

static gsl_rng *rng;

// The digits are those of Python's repr.
static void known_numbers_are_shortest(void) {
    CHECK_STRING(number_string(0.1).text, "0.1");
    CHECK_STRING(number_string(0.1 + 0.2).text, "0.30000000000000004");
    CHECK_STRING(number_string(1.0 / 3).text, "0.3333333333333333");
    CHECK_STRING(number_string(-2200000).text, "-2200000");
    CHECK_STRING(number_string(-0.0).text, "0");
    CHECK_STRING(number_string(0.000015).text, "0.000015");
    CHECK_STRING(number_string(1.5e-7).text, "1.5e-7");
    CHECK_STRING(number_string(1e17).text, "100000000000000000");
    CHECK_STRING(number_string(1e23).text, "1e23");
    CHECK_STRING(number_string(DBL_MAX).text, "1.7976931348623157e308");
    CHECK_STRING(number_string(DBL_TRUE_MIN).text, "5e-324");
    CHECK_STRING(number_string(0x1p-24).text, "5.960464477539063e-8");
}

static void check_round_trip(double number) {
    char portable[NUMBER_LENGTH_MAX + 1];
    *number_format_portable(portable, number) = '\0';
    const NumberString fast = number_string(number);
    double read = NAN;
    CHECK_STRING(fast.text, portable);
    CHECK(strtod(fast.text, NULL) == number);
    CHECK(number_scan(fast.text, &read) && read == number);
}

static void every_number_reads_back_and_matches_the_portable_twin(void) {
    for (int exponent = -1074; exponent < 1024; exponent += abs(exponent) < 70 ? 1 : 7) {
        check_round_trip(ldexp(1, exponent));
        check_round_trip(nextafter(ldexp(1, exponent), 0));
    }
    for (int i = 0; i < 30000; i++) {
        check_round_trip(-exp(gsl_ran_flat(rng, -36, 40)));
        check_round_trip(floor(gsl_ran_flat(rng, 0, 1e7)) / pow(10, i % 9));
    }
}

static void a_sum_does_not_depend_on_order(void) {
    double terms[500];
    for (int trial = 0; trial < 100; trial++) {
        Sum forward = {0};
        Sum shuffled = {0};
        long double reference = 0;
        for (size_t i = 0; i < COUNT_OF(terms); i++) {
            sum_add(&forward, terms[i] = gsl_ran_lognormal(rng, 3, 3));
            reference += terms[i];
        }
        gsl_ran_shuffle(rng, terms, COUNT_OF(terms), sizeof *terms);
        for (size_t i = 0; i < COUNT_OF(terms); i++)
            sum_add(&shuffled, terms[i]);
        CHECK(sum_value(forward) == sum_value(shuffled));
        CHECK_NEAR(sum_value(forward), (double)reference, 1e-14 * (double)reference);
    }
}

static void decimal_amounts_add_up_exactly(void) {
    Sum sum = {0};
    for (int i = 0; i < 1000; i++)
        sum_add(&sum, 0.1);
    CHECK(sum_value(sum) == 100);
    sum_add(&sum, NAN);
    CHECK(isnan(sum_value(sum)));
}

// Random123's known answers for philox4x32-10.
static void philox_gives_its_known_answers(void) {
    const unsigned long of_zeros[] = {0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8};
    const unsigned long of_pi[] = {0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1};
    Random zeros;
    Random pi;
    random_start(&zeros, 0, 0, 0);
    random_start(&pi, 0x299f31d0a4093822, 0x13198a2e, 0x03707344);
    pi.counter[0] = 0x243f6a88;
    pi.counter[1] = 0x85a308d3;
    for (int i = 0; i < 4; i++)
        CHECK(gsl_rng_get(&zeros.rng) == of_zeros[i] && gsl_rng_get(&pi.rng) == of_pi[i]);
}

int main(void) {
    Random random;
    rng = random_start(&random, 754, 0, 0);
    RUN(known_numbers_are_shortest);
    RUN(every_number_reads_back_and_matches_the_portable_twin);
    RUN(a_sum_does_not_depend_on_order);
    RUN(decimal_amounts_add_up_exactly);
    RUN(philox_gives_its_known_answers);
    return failed_tests > 0;
}
