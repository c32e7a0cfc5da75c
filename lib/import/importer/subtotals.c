#include "import/importer/subtotals.h"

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

void subtotals_clear(Subtotals *subtotals) {
    subtotals->sum = 0;
    ARRAY_FREE(&subtotals->breaks);
}
