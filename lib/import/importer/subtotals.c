#include "import/importer/subtotals.h"

#include <math.h>

static bool is_below(const void *item, const void *key) {
    return *(const double *)item < *(const double *)key;
}

// The figures are counts, so their sums are exact.
bool subtotals_accept(Subtotals *subtotals, double figure) {
    Doubles *breaks = &subtotals->breaks;
    const double before = subtotals->sum - figure;
    const size_t at = ARRAY_COUNT_BEFORE(breaks, is_below, &before);
    const bool starts_group = before == 0 || (at < breaks->count && breaks->items[at] == before);
    if (!(figure > 0 && starts_group))
        return false;
    ARRAY_PUSH(breaks, subtotals->sum);
    return true;
}

void subtotals_add_figure(Subtotals *subtotals, size_t binding, double figure) {
    ARRAY_EXTEND(&subtotals->totals, binding + 1);
    ARRAY_EXTEND(&subtotals->recent, binding + 1);
    subtotals->totals.items[binding] += figure;
    subtotals->recent.items[binding] += figure;
}

bool subtotals_has_sum(const Subtotals *subtotals, size_t binding, double figure) {
    return binding < subtotals->totals.count && figure != 0 &&
           fmin(fabs(figure - subtotals->totals.items[binding]),
                fabs(figure - subtotals->recent.items[binding])) <= 0.005 * fabs(figure);
}

void subtotals_end_group(Subtotals *subtotals) {
    for (size_t i = 0; i < subtotals->recent.count; i++)
        subtotals->recent.items[i] = 0;
}

void subtotals_clear(Subtotals *subtotals) {
    ARRAY_FREE(&subtotals->totals);
    ARRAY_FREE(&subtotals->recent);
    subtotals->sum = 0;
    ARRAY_FREE(&subtotals->breaks);
}
