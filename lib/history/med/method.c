#include "history/med/method.h"

#include "history/med/records.h"

#include <gsl/gsl_cdf.h>

static const Method methods[] = {
    {"beta", beta_fit, 2.5, NAN, ZEROS_CENSORED},
    {"sigma", sigma_fit, 3, NAN},
    {"bootstrap", bootstrap_fit, NAN, 3},
    {"quantile", quantile_fit, 2.5, NAN},
    {"mixture", mixture_fit, 2.5, NAN},
    {"two-step", two_step_fit, 3, NAN, .has_gate = true},
    {"box-cox", box_cox_fit, 2.5, NAN, ZEROS_ADJUST},
};

const Method *method_at(size_t position) {
    return position < COUNT_OF(methods) ? &methods[position] : NULL;
}

const Method *method_of(Fit *fit) {
    const Method *method = methods;
    while (method->fit != fit)
        method++;
    return method;
}

FitOptions method_options(const Method *method, FitOptions given) {
    if (!known(given.k) && !known(given.per_year))
        given =
            (FitOptions){method->k, method->per_year, given.zeros, given.gate, given.lower_start};
    if (!known(given.k))
        given.k = gsl_cdf_ugaussian_Qinv(given.per_year / DAYS_PER_YEAR);
    if (!known(given.per_year))
        given.per_year = DAYS_PER_YEAR * gsl_cdf_ugaussian_Q(given.k);
    if (!given.zeros && method->last_zero_rule)
        given.zeros = ZEROS_DROP;
    return given;
}

void readings_in(const Series *series, Span span, Measure measure, Readings *days) {
    days->count = 0;
    span = span_overlap(span, series->span);
    Day day;
    for (Date date = span.from; date <= span.to; date++)
        if (series_day(series, date, &day))
            ARRAY_PUSH(days, reading_of(&day, measure));
}

bool sample_open(Sample *sample, const Readings *days) {
    *sample = (Sample){.days = days};
    for (size_t i = 0; i < days->count; i++)
        ARRAY_PUSH(&sample->values, days->items[i].value);
    doubles_sort(&sample->values);
    Doubles *logs = &sample->logs;
    for (size_t i = 0; i < sample->values.count; i++)
        if (sample->values.items[i] > 0)
            ARRAY_PUSH(logs, log(sample->values.items[i]));
    return logs->count >= 2 && logs->items[0] < logs->items[logs->count - 1];
}

void sample_free(Sample *sample) {
    ARRAY_FREE(&sample->values);
    ARRAY_FREE(&sample->logs);
}

static Text why_unfit(const Sample *sample) {
    if (!sample->values.count)
        return TEXT("the history has no days");
    if (sample->logs.count < 2)
        return TEXT("fewer than two days are above zero");
    return TEXT("the days above zero are all equal");
}

Threshold method_fit(const Method *method, const FitOptions *options, const Readings *days) {
    Threshold threshold = BLANK(Threshold, threshold_type);
    threshold.method = text_of(method->name);
    threshold.zeros = options->zeros;
    threshold.k = options->k;
    if (!method->has_gate) { // its k is among the gated days alone
        threshold.per_year = options->per_year;
        threshold.chance = options->per_year / DAYS_PER_YEAR;
    }
    Sample sample;
    // A gate can tell days of equal value apart.
    if (sample_open(&sample, days) || (method->has_gate && sample.logs.count >= 2))
        method->fit(&sample, options, &threshold);
    else
        threshold.reason = why_unfit(&sample);
    if (!text_given(threshold.reason) && !isfinite(threshold.value)) {
        threshold.value = NAN;
        threshold.reason = TEXT("the fit gives no finite value");
    }
    threshold.history_days = (Count)days->count;
    threshold.zero_days = (Count)(days->count - sample.logs.count);
    sample_free(&sample);
    return threshold;
}
