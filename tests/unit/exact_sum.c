#include "core/stats/exact_sum.h"

#include <float.h>

#include "check.h"
#include "core/stats/random.h"

static void one_term_comes_back(void) {
    const double terms[] = {0, 1, 0.1, 1e-300, 0x1p-1074, DBL_MIN, DBL_MAX, 12345.678e100};
    for (size_t i = 0; i < sizeof terms / sizeof *terms; i++) {
        ExactSum sum = {0};
        exact_sum_add(&sum, terms[i]);
        CHECK(exact_sum_value(&sum) == terms[i]);
    }
}

static void small_terms_are_not_lost(void) {
    ExactSum sum = {0};
    exact_sum_add(&sum, 0x1p60);
    for (int i = 0; i < 4096; i++)
        exact_sum_add(&sum, 0.25);
    CHECK(exact_sum_value(&sum) == 0x1p60 + 1024);
}

static void order_does_not_matter(void) {
    enum { TERMS = 10000 };
    static double terms[TERMS];
    Random random;
    gsl_rng *rng = random_start(&random, 1, 0, 0);
    ExactSum forwards = {0}, backwards = {0};
    double plain = 0;
    for (size_t i = 0; i < TERMS; i++) {
        plain += terms[i] = exp(100 * gsl_rng_uniform(rng) - 50);
        exact_sum_add(&forwards, terms[i]);
    }
    for (size_t i = TERMS; i--;)
        exact_sum_add(&backwards, terms[i]);
    CHECK(exact_sum_value(&forwards) == exact_sum_value(&backwards));
    CHECK_NEAR(exact_sum_value(&forwards) / plain, 1, 1e-12);
}

int main(void) {
    RUN(one_term_comes_back);
    RUN(small_terms_are_not_lost);
    RUN(order_does_not_matter);
    return failed_tests > 0;
}
