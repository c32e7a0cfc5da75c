// Thomson's Table 2 and Fumagalli's Figure 1, on the logarithms of the days above zero.
#include "history/med/diagnosis.h"

#include "core/stats/shapiro.h"

enum { MOST_BINS = 40, WHOLE_TAIL = 25, MIDDLE_POINTS = 100 };
#define TEST_LEVEL 0.05
#define FEW_ZEROS 0.05

// Fumagalli III.A: at least p of the values are at or below it, and at least 1 - p at or above.
static double percentile(const Doubles *sorted, double p) {
    const double place = p * (double)sorted->count;
    return (sorted->items[(size_t)ceil(place) - 1] + sorted->items[(size_t)floor(place)]) / 2;
}

static void describe_shape(Diagnosis *diagnosis, const Doubles *logs) {
    const double lower = doubles_quantile(logs, 0.25);
    const double upper = doubles_quantile(logs, 0.75);
    diagnosis->bowley = ratio(upper - 2 * doubles_quantile(logs, 0.5) + lower, upper - lower);
    const ShapiroWilk test = shapiro_wilk(logs);
    diagnosis->shapiro_w = test.w;
    diagnosis->shapiro_p = test.p;
    diagnosis->log_normal = known(test.p) ? flag_of(test.p >= TEST_LEVEL) : FLAG_UNKNOWN;
    const double mean = diagnosis->log_mean;
    const double sd = diagnosis->log_sd;
    diagnosis->z_minus_3 = (percentile(logs, 0.00135) - mean) / sd;
    diagnosis->z_minus_1 = (percentile(logs, 0.15865) - mean) / sd;
    diagnosis->z_median = (percentile(logs, 0.5) - mean) / sd;
    diagnosis->z_plus_1 = (percentile(logs, 0.84135) - mean) / sd;
    diagnosis->z_plus_3 = (percentile(logs, 0.99865) - mean) / sd;
}

static void describe_mixture(Diagnosis *diagnosis, const Sample *sample) {
    Mixture mixture;
    const MixtureFit fit = sample_mixture(sample, sample_starts(sample, false), &mixture);
    if (fit == MIXTURE_COLLAPSED)
        return;
    diagnosis->counts_as_intervals = fit == MIXTURE_OF_COUNTS;
    diagnosis->body_log_mean = mixture.body.mean;
    diagnosis->body_log_sd = mixture.body.sd;
    diagnosis->tail_weight = mixture.tail_weight;
    diagnosis->tail_log_mean = mixture.tail.mean;
    diagnosis->tail_log_sd = mixture.tail.sd;
}

static NumberList list_of(const Doubles *numbers) {
    return (NumberList){numbers->items, numbers->count};
}

static void add_histogram(Diagnosis *diagnosis, const Doubles *logs, Doubles *counts) {
    const size_t bins = (size_t)fmin(MOST_BINS, ceil(sqrt((double)logs->count)));
    diagnosis->bin_start = logs->items[0];
    diagnosis->bin_width = (logs->items[logs->count - 1] - logs->items[0]) / (double)bins;
    counts->count = 0;
    ARRAY_EXTEND(counts, bins);
    for (size_t i = 0; i < logs->count; i++) {
        const size_t bin = (size_t)((logs->items[i] - diagnosis->bin_start) / diagnosis->bin_width);
        counts->items[bin < bins ? bin : bins - 1]++;
    }
    diagnosis->bin_counts = list_of(counts);
}

// The ends are drawn whole, and the middle thinned.
static void add_qq_points(Diagnosis *diagnosis, const Doubles *logs, Plots *plots) {
    const size_t step = logs->count / MIDDLE_POINTS + 1;
    plots->qq_normal.count = plots->qq_log.count = 0;
    for (size_t i = 0; i < logs->count; i++)
        if (i < WHOLE_TAIL || i + WHOLE_TAIL >= logs->count || i % step == 0) {
            ARRAY_PUSH(&plots->qq_normal, normal_score(i, logs->count));
            ARRAY_PUSH(&plots->qq_log, logs->items[i]);
        }
    diagnosis->qq_normal = list_of(&plots->qq_normal);
    diagnosis->qq_log = list_of(&plots->qq_log);
}

// Thomson's order of preference (2.3), where the log-normal is rejected.
static Text suggestion(const Diagnosis *diagnosis) {
    if (diagnosis->log_normal == FLAG_YES)
        return diagnosis->zero_share <= FEW_ZEROS ? TEXT("beta") : TEXT("beta --zeros adjust");
    return known(diagnosis->tail_weight) ? TEXT("mixture") : TEXT("quantile");
}

static Diagnosis open_diagnosis(const Series *series, DailyIndex index, const Readings *days) {
    Diagnosis blank = {.area = series->area, .index = index, .covered = NO_SPAN};
    blank.bowley = blank.shapiro_w = blank.shapiro_p = blank.bin_start = blank.bin_width = NAN;
    blank.z_minus_3 = blank.z_minus_1 = blank.z_median = blank.z_plus_1 = blank.z_plus_3 = NAN;
    blank.body_log_mean = blank.body_log_sd = NAN;
    blank.tail_weight = blank.tail_log_mean = blank.tail_log_sd = NAN;
    blank.days = (Count)days->count;
    for (size_t i = 0; i < days->count; i++)
        span_include(&blank.covered, days->items[i].date);
    blank.synthetic = series->is_synthetic;
    return blank;
}

Diagnosis diagnose(const Series *series, DailyIndex index, Span span, Plots *plots) {
    Readings days = {0};
    readings_in(series, span, (Measure){index}, &days);
    Diagnosis diagnosis = open_diagnosis(series, index, &days);
    const Method *beta = method_of(beta_fit);
    const FitOptions options = method_options(beta, (FitOptions){NAN, NAN, ZEROS_ADJUST});
    const Threshold fit = method_fit(beta, &options, &days);
    diagnosis.zero_days = fit.zero_days;
    diagnosis.zero_share = ratio((double)fit.zero_days, (double)fit.history_days);
    diagnosis.log_mean = fit.log_mean;
    diagnosis.log_sd = fit.log_sd;
    diagnosis.reason = fit.reason;
    Sample sample;
    if (sample_open(&sample, &days)) {
        describe_shape(&diagnosis, &sample.logs);
        describe_mixture(&diagnosis, &sample);
        add_histogram(&diagnosis, &sample.logs, &plots->bin_counts);
        add_qq_points(&diagnosis, &sample.logs, plots);
    }
    if (known(fit.value) && diagnosis.log_normal != FLAG_UNKNOWN)
        diagnosis.suggested = suggestion(&diagnosis);
    sample_free(&sample);
    ARRAY_FREE(&days);
    return diagnosis;
}

void plots_free(Plots *plots) {
    ARRAY_FREE(&plots->bin_counts);
    ARRAY_FREE(&plots->qq_normal);
    ARRAY_FREE(&plots->qq_log);
}
