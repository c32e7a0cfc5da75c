#include "history/med/schedule.h"

typedef struct {
    const Series *series;
    const ThresholdRules *rules;
    ThresholdVisitor visitor;
    DateMap catastrophic;
    Readings history, governed;
    ARRAY(DateString) left_out;
    ARRAY(Text) left_out_texts;
} Schedule;

static void read_history(Schedule *schedule, Span span) {
    Readings *days = &schedule->history;
    readings_in(schedule->series, span, schedule->rules->measure, days);
    schedule->left_out.count = 0;
    size_t kept = 0;
    for (size_t i = 0; i < days->count; i++)
        if (date_map_get(&schedule->catastrophic, days->items[i].date))
            ARRAY_PUSH(&schedule->left_out, date_string(days->items[i].date));
        else
            days->items[kept++] = days->items[i];
    days->count = kept;
}

// By the beta method whatever the method, since an empirical quantile so far out is the largest
// day, catastrophic or not.
static void mark_catastrophic(Schedule *schedule, Span history, Span judged) {
    const ThresholdRules *rules = schedule->rules;
    if (!known(rules->catastrophic_k))
        return;
    read_history(schedule, history);
    const Method *beta = method_of(beta_fit);
    const FitOptions options = method_options(beta, (FitOptions){rules->catastrophic_k, NAN});
    const double limit = method_fit(beta, &options, &schedule->history).value;
    Readings *days = &schedule->governed;
    readings_in(schedule->series, judged, rules->measure, days);
    for (size_t i = 0; i < days->count; i++)
        if (days->items[i].value > limit)
            *date_map_at(&schedule->catastrophic, days->items[i].date) = 1;
}

static TextList dates_left_out(Schedule *schedule) {
    schedule->left_out_texts.count = 0;
    for (size_t i = 0; i < schedule->left_out.count; i++)
        ARRAY_PUSH(&schedule->left_out_texts, text_of(schedule->left_out.items[i].text));
    const size_t count = schedule->left_out_texts.count;
    return (TextList){count ? schedule->left_out_texts.items : NULL, count};
}

// Valid until the history is read again.
static Threshold fit_on(Schedule *schedule, Span history) {
    const ThresholdRules *rules = schedule->rules;
    read_history(schedule, history);
    const Readings *days = &schedule->history;
    Threshold threshold = method_fit(rules->method, &rules->options, days);
    threshold.area = schedule->series->area;
    threshold.index = rules->measure.index;
    threshold.unplanned = rules->measure.unplanned;
    threshold.mv_only = rules->measure.mv_only;
    threshold.fallback = rules->fallback;
    threshold.catastrophic_k = rules->catastrophic_k;
    threshold.catastrophic_dates = dates_left_out(schedule);
    if (days->count)
        threshold.history = (Span){days->items[0].date, days->items[days->count - 1].date};
    if (known(rules->interval.confidence) && known(threshold.value))
        interval_add(&threshold, rules->method, &rules->options, days, &rules->interval);
    return threshold;
}

// Fumagalli V: the largest gated day, unless it is a major event day already. The first of equals.
static Date fallback_date(Schedule *schedule, const Threshold *threshold) {
    Readings *days = &schedule->governed;
    readings_in(schedule->series, threshold->governed, schedule->rules->measure, days);
    Reading largest = {NO_DATE, 0};
    for (size_t i = 0; i < days->count; i++)
        if (days->items[i].caidi > threshold->caidi_gate && days->items[i].value > largest.value)
            largest = days->items[i];
    return largest.value > threshold->value ? NO_DATE : largest.date;
}

static void govern_year(Schedule *schedule, Threshold threshold, int year) {
    const YearStart start = schedule->rules->year_start;
    const PeriodLabel label = year_label(start, year);
    threshold.period = text_of(label.text);
    threshold.governed = years_span(start, year, year);
    if (threshold.fallback)
        threshold.fallback_date = fallback_date(schedule, &threshold);
    if (span_days(threshold.governed))
        schedule->visitor.threshold(schedule->visitor.context, &threshold);
}

static void visit_fixed(Schedule *schedule, int first, int last) {
    const ThresholdRules *rules = schedule->rules;
    mark_catastrophic(schedule, rules->history.span, rules->history.span);
    Threshold threshold = fit_on(schedule, rules->history.span);
    if (rules->fallback) {
        for (int year = first; year <= last; year++)
            govern_year(schedule, threshold, year);
        return;
    }
    threshold.period = TEXT("all");
    threshold.governed = years_span(rules->year_start, first, last);
    schedule->visitor.threshold(schedule->visitor.context, &threshold);
}

static void visit_on_itself(Schedule *schedule, int year) {
    const Span span = years_span(schedule->rules->year_start, year, year);
    if (!series_count(schedule->series, span))
        return;
    mark_catastrophic(schedule, span, span);
    govern_year(schedule, fit_on(schedule, span), year);
}

static void visit_on_earlier_years(Schedule *schedule, int year) {
    const ThresholdRules *rules = schedule->rules;
    const Span governed = years_span(rules->year_start, year, year);
    const Span history = years_span(rules->year_start, year - rules->history.years, year - 1);
    const bool has_history = series_count(schedule->series, history) > 0;
    if (has_history)
        govern_year(schedule, fit_on(schedule, history), year);
    else if (schedule->visitor.no_history && series_count(schedule->series, governed))
        schedule->visitor.no_history(schedule->visitor.context, schedule->series, year);
    mark_catastrophic(schedule, has_history ? history : governed, governed);
}

void thresholds_visit(const Series *series, const ThresholdRules *rules, ThresholdVisitor visitor) {
    Schedule schedule = {series, rules, visitor};
    const int first = reporting_year(rules->year_start, series->span.from);
    const int after = reporting_year(rules->year_start, series->span.to) + 1;
    if (rules->history.kind == HISTORY_FIXED)
        visit_fixed(&schedule, first, after);
    for (int year = first; year <= after; year++)
        if (rules->history.kind == HISTORY_SAME)
            visit_on_itself(&schedule, year);
        else if (rules->history.kind == HISTORY_BEFORE)
            visit_on_earlier_years(&schedule, year);
    date_map_free(&schedule.catastrophic);
    ARRAY_FREE(&schedule.history);
    ARRAY_FREE(&schedule.governed);
    ARRAY_FREE(&schedule.left_out);
    ARRAY_FREE(&schedule.left_out_texts);
}
