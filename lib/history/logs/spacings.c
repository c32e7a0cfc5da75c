#include "history/logs/spacings.h"

#include "core/base/memory.h"

void spacings_add(Spacings *spacings, int64_t ms) {
    const size_t number = names_add(&spacings->keys, KEY_OF(ms));
    if (number == spacings->counts.count)
        ARRAY_PUSH(&spacings->counts, (SpacingCount){ms});
    const Count count = ++spacings->counts.items[number].count;
    if (spacings->total++ == 0 || ms <= spacings->least_ms) {
        spacings->least_ms = ms;
        spacings->of_least = count;
    }
}

bool spacings_are_regular(const Spacings *spacings) {
    for (size_t i = 0; i < spacings->counts.count; i++)
        if (spacings->counts.items[i].ms % spacings->least_ms)
            return false;
    return true;
}

static int compare_spacings(const void *a, const void *b) {
    return COMPARE(((const SpacingCount *)a)->ms, ((const SpacingCount *)b)->ms);
}

// `rank` counts from 0.
static int64_t spacing_at(const SpacingCount *sorted, Count rank) {
    for (; rank >= sorted->count; sorted++)
        rank -= sorted->count;
    return sorted->ms;
}

int64_t spacings_median(const Spacings *spacings) {
    if (!spacings->total)
        return 0;
    const size_t count = spacings->counts.count;
    SpacingCount *sorted = memory_zeroed(count, sizeof *sorted);
    memcpy(sorted, spacings->counts.items, count * sizeof *sorted);
    array_sort(sorted, count, sizeof *sorted, compare_spacings);
    const int64_t sum =
        spacing_at(sorted, (spacings->total - 1) / 2) + spacing_at(sorted, spacings->total / 2);
    free(sorted);
    return sum / 2;
}

void spacings_clear(Spacings *spacings) {
    names_free(&spacings->keys);
    ARRAY_FREE(&spacings->counts);
    *spacings = (Spacings){0};
}
