// Unit tests. A test is a function of CHECKs; main is `RUN(a); RUN(b); return failed_tests > 0;`.
#ifndef UNIT_CHECK_H
#define UNIT_CHECK_H

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static int failed_checks, failed_tests;

static inline bool check_that(bool holds, const char *text, const char *file, int line) {
    if (!holds && failed_checks++ < 10)
        printf("# %s:%d: %s\n", file, line, text);
    return holds;
}

static inline bool check_near(double got, double wanted, double tolerance, const char *text,
                              const char *file, int line) {
    const bool holds = check_that(fabs(got - wanted) <= tolerance, text, file, line);
    if (!holds && failed_checks <= 10)
        printf("#   got %.17g, wanted %.17g within %g\n", got, wanted, tolerance);
    return holds;
}

static inline bool check_string(const char *got, const char *wanted, const char *file, int line) {
    const bool holds = check_that(!strcmp(got, wanted), wanted, file, line);
    if (!holds && failed_checks <= 10)
        printf("#   got %s\n", got);
    return holds;
}

static inline void run_test(void (*test)(void), const char *name) {
    failed_checks = 0;
    test();
    failed_tests += failed_checks > 0;
    printf("%s %s\n", failed_checks ? "not ok" : "ok", name);
    fflush(stdout);
}

#define CHECK(condition) check_that(condition, #condition, __FILE__, __LINE__)
#define CHECK_STRING(got, wanted) check_string(got, wanted, __FILE__, __LINE__)
// The tolerance is absolute.
#define CHECK_NEAR(got, wanted, tolerance)                                                         \
    check_near(got, wanted, tolerance, #got, __FILE__, __LINE__)
#define RUN(test) run_test(test, #test)

#endif
