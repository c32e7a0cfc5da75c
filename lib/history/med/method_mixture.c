// Thomson's method (2.2, 2.3): ln T is the p+ quantile of two normals fitted to ln x.
#include "core/stats/binned_mixture.h"
#include "history/med/method.h"

// How far from a whole number a count may be, when it comes from a rounded SAIFI.
#define COUNT_ROUNDING 0.01

static int compare_bins(const void *first, const void *second) {
    const Bin *a = first, *b = second;
    return a->low != b->low ? COMPARE(a->low, b->low) : COMPARE(a->high, b->high);
}

static void merge_equal_bins(Bins *bins) {
    ARRAY_SORT(bins, compare_bins);
    size_t kept = 0;
    for (size_t i = 0; i < bins->count; i++)
        if (kept && !compare_bins(&bins->items[kept - 1], &bins->items[i]))
            bins->items[kept - 1].count++;
        else
            bins->items[kept++] = bins->items[i];
    bins->count = kept;
}

// A count c of customers stands for ln((c - 1/2) / served) to ln((c + 1/2) / served). Where the
// days do not say how many are served, the least day is tried as one customer. False unless every
// day is a whole count.
static bool bin_counts(const Sample *sample, Bins *bins) {
    const double least = sample->values.items[sample->values.count - sample->logs.count];
    for (size_t i = 0; i < sample->days->count; i++) {
        const Reading day = sample->days->items[i];
        if (day.value == 0)
            continue;
        const double one = known_or(day.one_customer, least);
        const double count = round(day.value / one);
        if (!(count >= 1 && fabs(day.value / one - count) <= COUNT_ROUNDING))
            return false;
        ARRAY_PUSH(bins, (Bin){log((count - 0.5) * one), log((count + 0.5) * one), 1});
    }
    merge_equal_bins(bins);
    return true;
}

MixtureStarts sample_starts(const Sample *sample, bool lower_start) {
    const bool is_saifi = sample->days->items[0].one_customer != 0;
    return lower_start || is_saifi ? ALL_STARTS : UPPER_STARTS;
}

MixtureFit sample_mixture(const Sample *sample, MixtureStarts starts, Mixture *mixture) {
    if (mixture_fit_sorted(&sample->logs, starts, mixture))
        return MIXTURE_OF_VALUES;
    Bins bins = {0};
    const bool fitted =
        bin_counts(sample, &bins) && mixture_fit_binned(&bins, &sample->logs, mixture);
    ARRAY_FREE(&bins);
    return fitted ? MIXTURE_OF_COUNTS : MIXTURE_COLLAPSED;
}

void mixture_fit(const Sample *sample, const FitOptions *options, Threshold *threshold) {
    const double chance = chance_on_positive_days(sample, options, threshold);
    if (!known(chance))
        return;
    Mixture mixture;
    const MixtureStarts starts = sample_starts(sample, options->lower_start);
    const MixtureFit fit = sample_mixture(sample, starts, &mixture);
    threshold->lower_start = starts == ALL_STARTS;
    if (fit == MIXTURE_COLLAPSED) {
        threshold->reason = TEXT("the mixture collapses onto a few days, or onto equal ones");
        return;
    }
    threshold->counts_as_intervals = fit == MIXTURE_OF_COUNTS;
    threshold->log_mean = mixture.body.mean;
    threshold->log_sd = mixture.body.sd;
    threshold->tail_weight = mixture.tail_weight;
    threshold->tail_log_mean = mixture.tail.mean;
    threshold->tail_log_sd = mixture.tail.sd;
    threshold->log_likelihood = mixture.log_likelihood;
    threshold->value = exp(mixture_exceeded_with(&mixture, chance));
}
