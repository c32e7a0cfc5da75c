#include "history/threshold.h"

static const Method methods[] = {
    {"beta", beta_fit},
};

const Method *method_at(size_t position) {
    return position < COUNT_OF(methods) ? &methods[position] : NULL;
}

Threshold threshold_blank(void) {
    return (Threshold){.value = NAN,
                       .governed = NO_SPAN,
                       .history = NO_SPAN,
                       .history_days = NO_COUNT,
                       .zero_days = NO_COUNT,
                       .k = NAN,
                       .log_mean = NAN,
                       .log_sd = NAN};
}

static Threshold fit_on(const Series *series, const ThresholdRules *rules, Span history) {
    Threshold threshold = threshold_blank();
    threshold.area = series->area;
    threshold.index = rules->index;
    threshold.method = text_of(rules->method->name);
    threshold.zero_days = 0;
    Doubles values = {0};
    history = span_overlap(history, series->span);
    for (Date date = history.from; date <= history.to; date++) {
        Day day;
        if (!series_day(series, date, &day))
            continue;
        ARRAY_PUSH(&values, day_index(&day, rules->index));
        span_include(&threshold.history, date);
        threshold.zero_days += day_index(&day, rules->index) == 0;
    }
    threshold.history_days = (Count)values.count;
    rules->method->fit(&(Sample){values.items, values.count}, &rules->options, &threshold);
    ARRAY_FREE(&values);
    return threshold;
}

static void visit_year(const Series *series, const ThresholdRules *rules, int year,
                       ThresholdVisitor visitor) {
    const Span governed = years_span(rules->year_start, year, year);
    const Span history = rules->history == HISTORY_SAME
                             ? governed
                             : years_span(rules->year_start, year - rules->years, year - 1);
    if (series_count(series, history) && span_days(governed)) {
        const PeriodLabel label = year_label(rules->year_start, year);
        Threshold threshold = fit_on(series, rules, history);
        threshold.period = text_of(label.text);
        threshold.governed = governed;
        visitor.threshold(visitor.context, &threshold);
    } else if (series_count(series, governed)) {
        visitor.no_history(visitor.context, series, year);
    }
}

void thresholds_visit(const Series *series, const ThresholdRules *rules, ThresholdVisitor visitor) {
    const int first = reporting_year(rules->year_start, series->span.from);
    const int last = reporting_year(rules->year_start, series->span.to);
    if (rules->history != HISTORY_ALL) {
        for (int year = first; year <= last + (rules->history == HISTORY_BEFORE); year++)
            visit_year(series, rules, year, visitor);
        return;
    }
    Threshold threshold = fit_on(series, rules, series->span);
    threshold.period = TEXT("all");
    threshold.governed = years_span(rules->year_start, first, last + 1);
    visitor.threshold(visitor.context, &threshold);
}
