#include "history/outage/gaps.h"

#include <math.h>

// With fewer active days there is no telling what is usual, but a run of over a year is still odd.
enum { LEAST_ACTIVE_DAYS = 10, YEAR_DAYS = 366 };

// Real outages cluster by season, so quiet runs are longer than for independent days. The bar
// is set far below the usual 5% for that reason.
static const double improbable = 1e-5;

// The number of runs this long to expect, if each day is empty with a chance that is learnt from
// the days outside the run. With a flat prior, e empty days in n give the beta-binomial
// P(run) = prod over i < length of (e + 1 + i) / (n + 2 + i).
static double expected_runs(int32_t length, int32_t active, int32_t days) {
    const double outside = days - length;
    const double empty = outside - active;
    return active * exp(lgamma(empty + 1 + length) - lgamma(empty + 1) -
                        lgamma(outside + 2 + length) + lgamma(outside + 2));
}

static bool is_improbable(int32_t length, int32_t active, int32_t days) {
    return (active >= LEAST_ACTIVE_DAYS || (active > 1 && length > YEAR_DAYS)) &&
           expected_runs(length, active, days) < improbable;
}

static int compare_starts(const void *a, const void *b) {
    return COMPARE(((const Span *)a)->from, ((const Span *)b)->from);
}

static int compare_longest_first(const void *a, const void *b) {
    const int order = COMPARE(span_days(*(const Span *)b), span_days(*(const Span *)a));
    return order ? order : compare_starts(a, b);
}

void gaps_find(const DateMap *active, Span span, Text area, Gaps *gaps) {
    ARRAY(Span) runs = {0};
    int32_t days = span_days(span);
    int32_t active_days = 0;
    for (Date date = span.from; days && date <= span.to; date++) {
        if (date_map_get(active, date))
            active_days++;
        else if (runs.count && runs.items[runs.count - 1].to == date - 1)
            runs.items[runs.count - 1].to = date;
        else
            ARRAY_PUSH(&runs, (Span){date, date});
    }
    // Each gap found is taken out, so that it does not make the next look usual.
    ARRAY_SORT(&runs, compare_longest_first);
    size_t found = 0;
    while (found < runs.count && is_improbable(span_days(runs.items[found]), active_days, days))
        days -= span_days(runs.items[found++]);
    runs.count = found;
    ARRAY_SORT(&runs, compare_starts);
    for (size_t i = 0; i < found; i++)
        ARRAY_PUSH(gaps, (Gap){runs.items[i], area});
    ARRAY_FREE(&runs);
}
