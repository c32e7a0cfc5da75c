#include "history/med/diagnosis.h"

// Days held against thresholds.
typedef struct {
    const Series *series;
    Span span;
    Count days, meds;
    double total, on_meds;
} Score;

static void score_threshold(void *context, const Threshold *threshold) {
    Score *score = context;
    const Limit limit = threshold_limit(threshold);
    Readings days = {0};
    readings_in(score->series, span_overlap(limit.governed, score->span), limit.measure, &days);
    for (size_t i = 0; i < days.count; i++) {
        const Flag med = limit_judge(&limit, days.items[i]);
        if (med == FLAG_UNKNOWN)
            continue;
        score->days++;
        score->total += days.items[i].value;
        score->meds += med == FLAG_YES;
        score->on_meds += med == FLAG_YES ? days.items[i].value : 0;
    }
    ARRAY_FREE(&days);
}

static double meds_per_year(const Score *score) {
    return MEAN_DAYS_PER_YEAR * ratio((double)score->meds, (double)score->days);
}

static void add_test(Comparison *comparison, const Series *series, const Trial *trial,
                     const Method *method, FitOptions options) {
    const ThresholdRules rules = {.method = method,
                                  .options = options,
                                  .measure = {trial->index},
                                  .history = trial->history,
                                  .year_start = trial->year_start,
                                  .catastrophic_k = NAN,
                                  .interval = {.confidence = NAN}};
    Score score = {series, trial->tested};
    thresholds_visit(series, &rules, (ThresholdVisitor){score_threshold, NULL, &score});
    comparison->tested_days = score.days;
    comparison->med_days = score.days ? score.meds : NO_COUNT;
    comparison->meds_per_year = meds_per_year(&score);
    comparison->med_percent = 100 * ratio(score.on_meds, score.total);
}

static Comparison try_method(const Series *series, const Trial *trial, const Readings *days,
                             const Method *method, ZeroRule zeros) {
    const FitOptions options = method_options(method, (FitOptions){NAN, NAN, zeros});
    Comparison comparison = {series->area, trial->index, text_of(method->name), options.zeros};
    comparison.value = comparison.caidi_gate = comparison.history_meds_per_year = NAN;
    comparison.meds_per_year = comparison.med_percent = NAN;
    comparison.med_days = NO_COUNT;
    if (method->has_gate && series->lacks_saifi) {
        comparison.reason = TEXT("the days lack SAIFI");
        return comparison;
    }
    Threshold threshold = method_fit(method, &options, days);
    threshold.index = trial->index;
    Score own = {series, trial->fitted};
    score_threshold(&own, &threshold);
    comparison.value = threshold.value;
    comparison.caidi_gate = threshold.caidi_gate;
    comparison.reason = threshold.reason;
    comparison.history_meds_per_year = meds_per_year(&own);
    add_test(&comparison, series, trial, method, options);
    return comparison;
}

void compare_methods(const Series *series, const Trial *trial, Comparisons *comparisons) {
    Readings days = {0};
    readings_in(series, trial->fitted, (Measure){trial->index}, &days);
    comparisons->count = 0;
    double quantile = NAN;
    const Method *method;
    for (size_t i = 0; (method = method_at(i)); i++) {
        const Comparison plain = try_method(series, trial, &days, method, 0);
        ARRAY_PUSH(comparisons, plain);
        quantile = method->fit == quantile_fit ? plain.value : quantile;
        for (ZeroRule zeros = ZEROS_MIN; method->fit == beta_fit && zeros <= ZEROS_CENSORED;
             zeros++)
            ARRAY_PUSH(comparisons, try_method(series, trial, &days, method, zeros));
    }
    for (size_t i = 0; i < comparisons->count; i++)
        comparisons->items[i].ratio = ratio(comparisons->items[i].value, quantile);
    ARRAY_FREE(&days);
}
