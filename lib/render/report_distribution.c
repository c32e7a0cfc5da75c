// How the daily values are distributed, beside the curves that thresholds assume.
#include "render/report_parts.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

enum { FEWEST_DAYS = 20, MOST_BINS = 48, CURVE_POINTS = 120 };

// One normal distribution of ln SAIDI, or a mixture of two.
typedef struct {
    const char *name;
    double mean, sd;
    double tail_weight, tail_mean, tail_sd;
} Curve;

typedef struct {
    Span span;
    Doubles logs; // of the positive days, in ascending order
    Count zeros;
    double threshold; // NaN without one
    Curve curves[2];
    size_t curve_count;
} Distribution;

static double share_below(const Curve *curve, double log_value) {
    const double body = gsl_cdf_gaussian_P(log_value - curve->mean, curve->sd);
    if (curve->tail_weight == 0)
        return body;
    return (1 - curve->tail_weight) * body +
           curve->tail_weight * gsl_cdf_gaussian_P(log_value - curve->tail_mean, curve->tail_sd);
}

static double days_expected(const Distribution *days, const Curve *curve, double from, double to) {
    return (double)days->logs.count * (share_below(curve, to) - share_below(curve, from));
}

// Bins are a whole fraction of a decade wide, so that their edges fall on the powers of ten.
static double bin_width(const Doubles *logs) {
    const double decades = (logs->items[logs->count - 1] - logs->items[0]) / M_LN10;
    const double wanted = fmin(MOST_BINS / 2.0, 2 * cbrt((double)logs->count) + 2);
    return M_LN10 *
           (decades < wanted ? 1 / fmin(ceil(wanted / decades), 50) : ceil(decades / wanted));
}

static void add_curves(Chart *chart, const Distribution *days, double from, double to,
                       double width) {
    for (size_t c = 0; c < days->curve_count; c++) {
        const Curve *curve = &days->curves[c];
        Layer *layer =
            chart_layer(chart, c ? MARK_DASHES : MARK_LINE, c ? INK_RED : INK_BLUE, curve->name);
        for (int i = 0; i <= CURVE_POINTS; i++) {
            const double at = from + (to - from) * i / CURVE_POINTS;
            layer_add(layer,
                      (Point){exp(at), days_expected(days, curve, at - width / 2, at + width / 2)});
        }
    }
}

static void write_histogram(Report *report, const Distribution *days) {
    const Doubles *logs = &days->logs;
    Chart chart = {.title = "How many days had each SAIDI",
                   .x = {AXIS_LOG, "SAIDI of the day: minutes, on a logarithmic scale"},
                   .y.title = "Days"};
    Layer *bins = chart_layer(&chart, MARK_BINS, INK_PALE, "Days");
    Sheet sheet = {.is_folded = true};
    sheet_number_column(&sheet, "From", "min");
    sheet_number_column(&sheet, "To under", "min");
    sheet_number_column(&sheet, "Observed", "days");
    for (size_t c = 0; c < days->curve_count; c++)
        sheet_number_column(&sheet, days->curves[c].name, "days");

    const double width = bin_width(logs);
    const double first = floor(logs->items[0] / width + 1e-9);
    int bin = 0;
    for (size_t at = 0; at < logs->count; bin++) {
        const size_t start = at;
        while (at < logs->count && floor(logs->items[at] / width + 1e-9) <= first + bin)
            at++;
        const double from = (first + bin) * width;
        layer_add(bins, (Point){exp(from + width), (double)(at - start), exp(from)});
        sheet_cell(&sheet, FIGURE(exp(from), DECIMALS_BY_SIZE));
        sheet_cell(&sheet, FIGURE(exp(from + width), DECIMALS_BY_SIZE));
        sheet_cell(&sheet, FIGURE((double)(at - start), 0));
        for (size_t c = 0; c < days->curve_count; c++)
            sheet_cell(&sheet,
                       FIGURE(days_expected(days, &days->curves[c], from, from + width), 1));
    }
    add_curves(&chart, days, first * width, (first + bin) * width, width);
    if (days->threshold > 0)
        layer_add(chart_layer(&chart, MARK_RULES, INK_BLACK, "Threshold"),
                  (Point){days->threshold, NAN});
    report_chart(report, CHART_HISTOGRAM, &chart);
    page_sheet(&report->page, &sheet);
}

// Where the i-th smallest of n normal values is expected (Blom's approximation).
static double normal_score(size_t i, size_t n) {
    return gsl_cdf_ugaussian_Pinv(((double)i + 0.625) / ((double)n + 0.25));
}

static double log_quantile(const Curve *curve, double share) {
    double low = -800;
    double high = 800;
    for (int i = 0; i < 60; i++) {
        const double middle = (low + high) / 2;
        *(share_below(curve, middle) < share ? &low : &high) = middle;
    }
    return low;
}

static void write_quantile_table(Report *report, const Distribution *days) {
    static const double percents[] = {1, 5, 25, 50, 75, 90, 95, 99, 99.5};
    Sheet sheet = {.is_folded = true};
    sheet_text_column(&sheet, "Percentile of the days above zero");
    sheet_number_column(&sheet, "Observed", "min");
    for (size_t c = 0; c < days->curve_count; c++)
        sheet_number_column(&sheet, days->curves[c].name, "min");
    for (size_t i = 0; i < COUNT_OF(percents); i++) {
        const double share = percents[i] / 100;
        const double observed =
            gsl_stats_quantile_from_sorted_data(days->logs.items, 1, days->logs.count, share);
        sheet_cell(&sheet, SAY("%g", percents[i]));
        sheet_cell(&sheet, FIGURE(exp(observed), DECIMALS_BY_SIZE));
        for (size_t c = 0; c < days->curve_count; c++)
            sheet_cell(&sheet,
                       FIGURE(exp(log_quantile(&days->curves[c], share)), DECIMALS_BY_SIZE));
    }
    page_sheet(&report->page, &sheet);
}

static void write_quantile_plot(Report *report, const Distribution *days) {
    const size_t count = days->logs.count;
    Chart chart = {.title = "The days against a normal distribution (Q-Q plot)",
                   .note =
                       "Days that follow a curve lie along it. Those above it on the right are "
                       "larger than it expects, so a threshold taken from it is passed more often.",
                   .x = {AXIS_LINEAR, "Standard normal quantile"},
                   .y = {AXIS_LOG, "SAIDI of the day: minutes, on a logarithmic scale"}};
    Layer *specks = chart_layer(&chart, MARK_SPECKS, INK_BLACK, "Day");
    for (size_t i = 0; i < count; i++)
        layer_add(specks, (Point){normal_score(i, count), exp(days->logs.items[i])});
    for (size_t c = 0; c < days->curve_count; c++) {
        Layer *layer = chart_layer(&chart, c ? MARK_DASHES : MARK_THIN_LINE, c ? INK_RED : INK_BLUE,
                                   days->curves[c].name);
        for (int i = 0; i <= CURVE_POINTS; i++) {
            const double score = normal_score(0, count) * (1 - 2.0 * i / CURVE_POINTS);
            layer_add(layer, (Point){score, exp(log_quantile(&days->curves[c],
                                                             gsl_cdf_ugaussian_P(score)))});
        }
    }
    if (days->threshold > 0)
        layer_add(chart_layer(&chart, MARK_RULES, INK_GREY, "Threshold"),
                  (Point){NAN, days->threshold});
    report_chart(report, CHART_QQ, &chart);
    write_quantile_table(report, days);
}

static int compare_numbers(const void *a, const void *b) {
    return COMPARE(*(const double *)a, *(const double *)b);
}

// The days behind the threshold, if the records still hold them all; else every day.
static Distribution distribution_of(const Subject *subject, const Threshold *threshold) {
    const Series *series = subject->series;
    Distribution days = {.span = series->span, .threshold = NAN};
    if (threshold && span_days(threshold->history) &&
        series_count(series, threshold->history) == threshold->history_days) {
        days.span = threshold->history;
        days.threshold = threshold->value;
    }
    for (Date date = days.span.from; date <= days.span.to; date++) {
        Day day;
        if (!series_day(series, date, &day))
            continue;
        if (day.saidi > 0)
            ARRAY_PUSH(&days.logs, log(day.saidi));
        days.zeros += day.saidi == 0;
    }
    ARRAY_SORT(&days.logs, compare_numbers);
    return days;
}

void write_distribution(Report *report, const Subject *subject) {
    page_section(&report->page, "How the days are distributed");
    if (!subject->series)
        return;
    const Threshold *threshold = subject_threshold(subject);
    Distribution days = distribution_of(subject, threshold);
    const double *logs = days.logs.items;
    const size_t count = days.logs.count;
    if (count >= FEWEST_DAYS && logs[count - 1] - logs[0] > 1e-6) {
        days.curves[days.curve_count++] =
            (Curve){"Log-normal fit", gsl_stats_mean(logs, 1, count), gsl_stats_sd(logs, 1, count)};
        Arena *words = &report->words;
        page_paragraph(
            &report->page,
            SAY("These are the %s from %s%s.%s Their logarithms have a mean of %s and a standard "
                "deviation of %s.",
                phrase_count(words, (Count)count, "day"), phrase_span(words, days.span),
                known(days.threshold) ? SAY(", on which the threshold of %s minutes was fitted",
                                            FIGURE(days.threshold, 3))
                                      : "",
                days.zeros
                    ? SAY(" That leaves out %s at zero.", phrase_count(words, days.zeros, "day"))
                    : "",
                FIGURE(days.curves[0].mean, 3), FIGURE(days.curves[0].sd, 3)));
        write_histogram(report, &days);
        write_quantile_plot(report, &days);
    }
    ARRAY_FREE(&days.logs);
}
