// How daily SAIDI is distributed, beside the curves that thresholds assume.
#include "show/report_parts/parts.h"

#include <gsl/gsl_cdf.h>

#include "history/med/records.h"

enum { FEWEST_DAYS = 20, CURVE_POINTS = 120 };

// One normal distribution of ln SAIDI, or a mixture of two.
typedef struct {
    const char *name;
    double mean, sd;
    double tail_weight, tail_mean, tail_sd;
} FittedDensity;

typedef struct {
    const Diagnosis *diagnosis;
    double positive_days;
    double threshold; // NaN unless it was fitted on just these days
    FittedDensity curves[2];
    size_t curve_count;
} Distribution;

static double share_below(const FittedDensity *curve, double log_value) {
    const double body = gsl_cdf_gaussian_P(log_value - curve->mean, curve->sd);
    if (curve->tail_weight == 0)
        return body;
    return (1 - curve->tail_weight) * body +
           curve->tail_weight * gsl_cdf_gaussian_P(log_value - curve->tail_mean, curve->tail_sd);
}

// The curve's value at a standard normal score, by bisection over the logarithms of all doubles.
static double value_at_score(const FittedDensity *curve, double score) {
    const double share = gsl_cdf_ugaussian_P(score);
    double low = -750;
    double high = 750;
    for (int i = 0; i < 60; i++) {
        const double middle = (low + high) / 2;
        *(share_below(curve, middle) < share ? &low : &high) = middle;
    }
    return exp(low);
}

// In a bin that starts at that logarithm.
static double days_expected(const Distribution *days, const FittedDensity *curve, double from) {
    return days->positive_days *
           (share_below(curve, from + days->diagnosis->bin_width) - share_below(curve, from));
}

static Layer *curve_layer(Chart *chart, const Distribution *days, size_t curve) {
    return chart_layer(chart, curve ? MARK_DASHES : MARK_LINE, curve ? INK_RED : INK_BLUE,
                       days->curves[curve].name);
}

static void add_observed_and_fitted(HtmlTable *table, const Distribution *days, const char *unit) {
    html_table_number_column(table, "Observed", unit);
    for (size_t c = 0; c < days->curve_count; c++)
        html_table_number_column(table, days->curves[c].name, unit);
}

static void write_histogram(Report *report, const Distribution *days) {
    const NumberList counts = days->diagnosis->bin_counts;
    const double start = days->diagnosis->bin_start;
    const double width = days->diagnosis->bin_width;
    Chart chart = {.title = "How many days had each SAIDI",
                   .x = {AXIS_LOG, "SAIDI of the day: minutes, on a logarithmic scale"},
                   .y.title = "Days"};
    Layer *bins = chart_layer(&chart, MARK_BINS, INK_PALE, "Days");
    HtmlTable table = {.is_folded = true};
    html_table_number_column(&table, "From", "min");
    html_table_number_column(&table, "To", "min");
    add_observed_and_fitted(&table, days, "days");
    for (size_t i = 0; i < counts.count; i++) {
        const double from = start + width * (double)i;
        layer_add(bins, (Point){exp(from + width), counts.items[i], exp(from)});
        html_table_cell(&table, FIGURE(exp(from), DECIMALS_BY_SIZE));
        html_table_cell(&table, FIGURE(exp(from + width), DECIMALS_BY_SIZE));
        html_table_cell(&table, FIGURE(counts.items[i], 0));
        for (size_t c = 0; c < days->curve_count; c++)
            html_table_cell(&table, FIGURE(days_expected(days, &days->curves[c], from), 1));
    }
    for (size_t c = 0; c < days->curve_count; c++) {
        Layer *layer = curve_layer(&chart, days, c);
        for (int i = 0; i <= CURVE_POINTS; i++) {
            const double at = start + width * (double)counts.count * i / CURVE_POINTS;
            layer_add(layer,
                      (Point){exp(at), days_expected(days, &days->curves[c], at - width / 2)});
        }
    }
    if (days->threshold > 0)
        layer_add(chart_layer(&chart, MARK_RULES, INK_BLACK, "Threshold"),
                  (Point){days->threshold, NAN});
    report_chart(report, CHART_HISTOGRAM, &chart);
    page_table(&report->page, &table);
}

// The first and last points, and one for each half a standard deviation between.
static void write_quantile_table(Report *report, const Distribution *days) {
    const NumberList scores = days->diagnosis->qq_normal;
    HtmlTable table = {.title = "Some of the points in this chart", .is_folded = true};
    html_table_number_column(&table, "Normal quantile", NULL);
    add_observed_and_fitted(&table, days, "min");
    for (size_t i = 0; i < scores.count; i++) {
        const double score = scores.items[i];
        if (i > 0 && i + 1 < scores.count && floor(2 * score) == floor(2 * scores.items[i - 1]))
            continue;
        html_table_cell(&table, FIGURE(score, 2));
        html_table_cell(&table, FIGURE(exp(days->diagnosis->qq_log.items[i]), DECIMALS_BY_SIZE));
        for (size_t c = 0; c < days->curve_count; c++)
            html_table_cell(&table,
                            FIGURE(value_at_score(&days->curves[c], score), DECIMALS_BY_SIZE));
    }
    page_table(&report->page, &table);
}

static void write_quantile_plot(Report *report, const Distribution *days) {
    const NumberList scores = days->diagnosis->qq_normal;
    Chart chart = {.title = "The days against a normal distribution (Q-Q plot)",
                   .note =
                       "Days that follow a curve lie along it. Those above it on the right are "
                       "larger than it expects, so a threshold taken from it is passed more often.",
                   .x = {AXIS_LINEAR, "Standard normal quantile"},
                   .y = {AXIS_LOG, "SAIDI of the day: minutes, on a logarithmic scale"}};
    const double first = scores.items[0];
    const double last = scores.items[scores.count - 1];
    for (size_t c = 0; c < days->curve_count; c++) {
        Layer *layer = curve_layer(&chart, days, c);
        for (int i = 0; i <= CURVE_POINTS; i++) {
            const double score = first + (last - first) * i / CURVE_POINTS;
            layer_add(layer, (Point){score, value_at_score(&days->curves[c], score)});
        }
    }
    Layer *specks = chart_layer(&chart, MARK_SPECKS, INK_BLACK, "Day");
    for (size_t i = 0; i < scores.count; i++)
        layer_add(specks, (Point){scores.items[i], exp(days->diagnosis->qq_log.items[i])});
    if (days->threshold > 0)
        layer_add(chart_layer(&chart, MARK_RULES, INK_BLACK, "Threshold"),
                  (Point){NAN, days->threshold});
    report_chart(report, CHART_QQ, &chart);
    write_quantile_table(report, days);
}

static bool can_be_drawn(const Diagnosis *diagnosis) {
    return diagnosis->bin_counts.count && diagnosis->bin_width > 1e-9 &&
           known(diagnosis->bin_start + diagnosis->log_mean) && diagnosis->log_sd > 0 &&
           diagnosis->qq_normal.count && diagnosis->qq_normal.count == diagnosis->qq_log.count &&
           span_days(diagnosis->covered) && diagnosis->zero_days >= 0 &&
           diagnosis->days >= diagnosis->zero_days + FEWEST_DAYS;
}

static bool was_fitted_on(const Threshold *threshold, const Diagnosis *diagnosis) {
    return threshold && !threshold->unplanned && threshold->history_days == diagnosis->days &&
           threshold->history.from == diagnosis->covered.from &&
           threshold->history.to == diagnosis->covered.to;
}

static void write_fit(Report *report, const Diagnosis *fit, const Threshold *threshold) {
    if (!can_be_drawn(fit))
        return;
    Distribution days = {fit, (double)(fit->days - fit->zero_days),
                         was_fitted_on(threshold, fit) ? threshold->value : NAN};
    days.curves[days.curve_count++] = (FittedDensity){"Log-normal fit", fit->log_mean, fit->log_sd};
    if (known(fit->tail_weight + fit->body_log_mean + fit->tail_log_mean) && fit->body_log_sd > 0 &&
        fit->tail_log_sd > 0)
        days.curves[days.curve_count++] =
            (FittedDensity){"Mixture of two", fit->body_log_mean, fit->body_log_sd,
                            fit->tail_weight, fit->tail_log_mean, fit->tail_log_sd};
    Arena *words = &report->words;
    const char *text =
        SAY("These are the %s from %s%s.", phrase_count(words, fit->days, "day"),
            phrase_span(words, fit->covered),
            known(days.threshold) ? SAY(", on which the threshold of %s minutes was fitted",
                                        FIGURE(days.threshold, 3))
                                  : "");
    if (fit->zero_days)
        text = SAY("%s The charts leave out the %s at zero.", text,
                   phrase_count(words, fit->zero_days, "day"));
    page_paragraph(&report->page,
                   SAY("%s The logarithms have a mean of %s and a standard deviation of %s.", text,
                       FIGURE(fit->log_mean, 3), FIGURE(fit->log_sd, 3)));
    write_histogram(report, &days);
    write_quantile_plot(report, &days);
}

// The days behind the threshold, if the records hold them; else the five years up to the last.
static void write_fit_of_days(Report *report, const Subject *subject, const Threshold *threshold) {
    const int year = reporting_year(subject->year_start, subject_last_date(subject));
    Span span = years_span(subject->year_start, year - 4, year);
    if (threshold && span_days(threshold->history) &&
        series_count(subject->series, threshold->history) >= threshold->history_days)
        span = threshold->history;
    Plots plots = {0};
    const Diagnosis diagnosis = diagnose(subject->series, INDEX_SAIDI, span, &plots);
    write_fit(report, &diagnosis, threshold);
    plots_free(&plots);
}

void write_distribution(Report *report, const Subject *subject) {
    const Rows diagnoses = subject_rows(report, subject, &diagnosis_type);
    const Rows of_saidi = rows_where(&report->store, diagnoses, "index", TEXT("saidi"));
    const Threshold *threshold = subject->series ? subject_threshold(subject) : NULL;
    page_section(&report->page, "How the days are distributed");
    if (of_saidi.count)
        write_fit(report, of_saidi.items[0], threshold);
    else if (subject->series)
        write_fit_of_days(report, subject, threshold);
    HtmlTable table =
        report_html_table(report, rows_first(diagnoses, MOST_ROWS), diagnoses.count,
                          "index days zero_share log_mean log_sd bowley shapiro_w shapiro_p "
                          "log_normal suggested reason");
    table.title = diagnosis_type.view.title;
    html_table_remark(&table, &report->words,
                      "W and p are those of the Shapiro-Wilk test on the logarithms.");
    page_table(&report->page, &table);
}
