// Christie's bootstrap method, an order statistic: T is the m-th largest day, where
// m = round(per_year x days / 365.25) is the number of major event days that the history should
// hold.
#include "history/med/method.h"

void bootstrap_fit(const Sample *sample, const FitOptions *options, Threshold *threshold) {
    const size_t days = sample->values.count;
    const size_t rank = (size_t)round(options->per_year * (double)days / MEAN_DAYS_PER_YEAR);
    threshold->k = NAN;
    threshold->rank = (Count)rank;
    if (rank == 0)
        threshold->reason = TEXT("the history is too short to hold one major event day");
    else if (rank > sample->logs.count)
        threshold->reason = TEXT("the day of that rank is zero");
    else
        threshold->value = sample->values.items[days - rank];
}
