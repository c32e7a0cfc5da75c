#include "history/review/compare.h"

#include "history/review/share_table.h"

// The present span's table, and then those that it is held against, the latest first.
typedef struct {
    const CompareRules *rules;
    Variance blank;
    ARRAY(ShareTable) tables;
    Text why_no_previous; // given if the second table is missing or does not cover the same dates
} TablesCompared;

static Span compared_span(Span data, const CompareRules *rules) {
    const Date to = rules->to == NO_DATE ? data.to : rules->to;
    const Month month = reporting_month(rules->year_start, to);
    const int length = rules->period == COMPARE_MONTH     ? 1
                       : rules->period == COMPARE_QUARTER ? 3
                                                          : 12;
    Span span = {months_span(rules->year_start, month / length * length, month).from, to};
    if (rules->period == COMPARE_YEAR)
        span.from = same_date_before(to, 1) + 1;
    if (rules->period == COMPARE_ALL)
        span.from = data.from <= to ? data.from : to;
    const Span covered = span_overlap(span, data);
    return span_days(covered) ? covered : span;
}

static double figure_in(const ShareTable *table, Text label, ReviewIndex index) {
    return text_given(label) ? share_table_find(table, label, index).part
                             : review_figure(&table->system, index);
}

static Text why_unknown(const ShareTable *table, ReviewIndex index) {
    return known(review_figure(&table->system, index))
               ? TEXT("the shares do not give it for every day")
               : review_why_unknown(&table->system, index);
}

// A difference within rounding is none.
static double change_between(double current, double previous) {
    return fabs(current - previous) <= 1e-12 * fabs(previous) ? 0 : current - previous;
}

static void set_change(Variance *variance, double current, double previous) {
    variance->current = current;
    variance->previous = previous;
    variance->change = change_between(current, previous);
    variance->change_percent = 100 * ratio(variance->change, previous);
}

static void add_mean(Variance *variance, const TablesCompared *compared, Text label) {
    const ShareTable *tables = compared->tables.items;
    double sum = 0;
    variance->years = 0;
    for (size_t back = 1; back < compared->tables.count && (Count)back <= compared->rules->years;
         back++) {
        const double figure = figure_in(&tables[back], label, variance->index);
        if (tables[back].system.complete && known(figure)) {
            sum += figure;
            variance->years++;
        }
    }
    variance->mean = ratio(sum, (double)variance->years);
}

static Count years_running(const TablesCompared *compared, Text label, ReviewIndex index) {
    size_t back = 0;
    for (; back < compared->tables.count; back++) {
        const ShareTable *table = &compared->tables.items[back];
        const Count rank = share_table_find(table, label, index).rank;
        if (rank == NO_COUNT || rank > compared->rules->worst || (back && !table->system.complete))
            break;
    }
    return (Count)back;
}

// `label` is a share's, or not given for the system.
static Variance variance_of(const TablesCompared *compared, Text label, ReviewIndex index) {
    const ShareTable *tables = compared->tables.items;
    Variance variance = compared->blank;
    variance.index = index;
    const bool has_previous = !text_given(compared->why_no_previous);
    set_change(&variance, figure_in(&tables[0], label, index),
               has_previous ? figure_in(&tables[1], label, index) : NAN);
    if (!known(variance.current))
        variance.reason = why_unknown(&tables[0], index);
    else if (!known(variance.previous))
        variance.reason = has_previous ? why_unknown(&tables[1], index) : compared->why_no_previous;
    if (!variance.earlier_run)
        add_mean(&variance, compared, label);
    if (!text_given(label))
        return variance;
    share_label_split(label, &variance.by, &variance.value);
    const ShareFigure figure = share_table_find(&tables[0], label, index);
    variance.own = figure.own;
    variance.rank = figure.rank;
    if (!variance.earlier_run)
        variance.years_running = years_running(compared, label, index);
    return variance;
}

static int largest_change_first(const void *left, const void *right) {
    const Variance *a = left;
    const Variance *b = right;
    int order = text_compare(a->by, b->by);
    if (!order)
        order = COMPARE(known_or(fabs(b->change), -1), known_or(fabs(a->change), -1));
    if (!order)
        order = COMPARE(known_or(b->current, -1), known_or(a->current, -1));
    return order ? order : text_compare(a->value, b->value);
}

// Every value that adds to `current`, `previous` or `mean`, so that each of the three adds up.
static void add_shares(const TablesCompared *compared, ReviewIndex index, Variances *variances) {
    Names labels = {0};
    for (size_t back = 0; back < compared->tables.count && (Count)back <= compared->rules->years;
         back++) {
        const Names *own = &compared->tables.items[back].labels;
        for (size_t i = 0; i < names_count(own); i++)
            names_add(&labels, names_key(own, i));
    }
    for (size_t i = 0; i < names_count(&labels); i++) {
        Variance variance = variance_of(compared, names_key(&labels, i), index);
        if (variance.earlier_run && text_is(variance.by, "date"))
            continue;
        variance.by = arena_keep(&variances->texts, variance.by);
        variance.value = arena_keep(&variances->texts, variance.value);
        ARRAY_PUSH(&variances->rows, variance);
    }
    names_free(&labels);
}

// A day's part of the span's index, which is over the span's mean of customers served.
static double day_part(const Series *series, Date date, const PeriodIndex *whole, ReviewIndex index,
                       const Normalising *rules) {
    const PeriodIndex day = span_index(series, (Span){date, date}, rules);
    return review_figure(&day, index) * known_or(day.served / whole->served, 1);
}

static void add_dates(const TablesCompared *compared, const Series *now, const Series *before,
                      ReviewIndex index, Variances *variances) {
    const ShareTable *tables = compared->tables.items;
    const Normalising *rules = &compared->rules->normal;
    Variance variance = compared->blank;
    variance.index = index;
    variance.by = TEXT("date");
    for (Date date = variance.span.from; date <= variance.span.to; date++) {
        set_change(&variance, day_part(now, date, &tables[0].system, index, rules),
                   day_part(before, date, &tables[1].system, index, rules));
        if (!known(variance.change) || variance.change == 0)
            continue;
        variance.value = arena_keep(&variances->texts, text_of(date_string(date).text));
        ARRAY_PUSH(&variances->rows, variance);
    }
}

// `before` is NULL unless the days of an earlier run are to be compared.
static void add_variances(TablesCompared *compared, const Series *now, const Series *before,
                          Variances *variances) {
    for (ReviewIndex index = REVIEW_SAIDI; index <= REVIEW_SAIFI_NORMAL; index++) {
        const Variance system = variance_of(compared, NO_TEXT, index);
        ARRAY_PUSH(&variances->rows, system);
        const size_t first = variances->rows.count;
        if (known(system.current))
            add_shares(compared, index, variances);
        if (before && known(system.change))
            add_dates(compared, now, before, index, variances);
        array_sort(variances->rows.items + first, variances->rows.count - first, sizeof system,
                   largest_change_first);
    }
    for (size_t i = 0; i < compared->tables.count; i++)
        share_table_free(&compared->tables.items[i]);
    ARRAY_FREE(&compared->tables);
}

static TablesCompared start_comparing(DaysAndShares now, Span span, const CompareRules *rules) {
    TablesCompared compared = {.rules = rules,
                               .blank = {.area = now.series->area,
                                         .span = span,
                                         .mean = NAN,
                                         .own = NAN,
                                         .years = NO_COUNT,
                                         .rank = NO_COUNT,
                                         .years_running = NO_COUNT,
                                         .synthetic = now.series->is_synthetic}};
    ARRAY_PUSH(&compared.tables, share_table_of(now, span, rules));
    return compared;
}

void compare_years(DaysAndShares now, const CompareRules *rules, Variances *variances) {
    const Span span = compared_span(now.series->span, rules);
    TablesCompared compared = start_comparing(now, span, rules);
    for (int back = 1; same_span_before(span, back).to >= now.series->span.from; back++)
        ARRAY_PUSH(&compared.tables, share_table_of(now, same_span_before(span, back), rules));
    if (!compared.tables.items[0].system.complete)
        compared.why_no_previous = TEXT("the data lacks some of these dates");
    else if (compared.tables.count < 2 || !compared.tables.items[1].system.complete)
        compared.why_no_previous = TEXT("the year before lacks some or all of these dates");
    add_variances(&compared, now.series, NULL, variances);
}

static bool have_same_dates(const Series *a, const Series *b, Span span) {
    for (Date date = span.from; date <= span.to; date++)
        if (series_count(a, (Span){date, date}) != series_count(b, (Span){date, date}))
            return false;
    return true;
}

static Span span_of_both(const Series *now, const Series *before, const CompareRules *rules) {
    const Span both = before ? span_overlap(now->span, before->span) : NO_SPAN;
    return compared_span(span_days(both) ? both : now->span, rules);
}

void compare_runs(DaysAndShares now, DaysAndShares before, const CompareRules *rules,
                  Variances *variances) {
    const Span span = span_of_both(now.series, before.series, rules);
    TablesCompared compared = start_comparing(now, span, rules);
    compared.blank.earlier_run = true;
    if (!before.series)
        compared.why_no_previous = TEXT("the earlier run lacks this area");
    else if (!have_same_dates(now.series, before.series, span))
        compared.why_no_previous = TEXT("the two runs do not have the same dates");
    else
        ARRAY_PUSH(&compared.tables, share_table_of(before, span, rules));
    add_variances(&compared, now.series, before.series, variances);
}

static bool day_differs(const Series *now, const Series *before, Date date,
                        const Normalising *rules) {
    const PeriodIndex a = span_index(now, (Span){date, date}, rules);
    const PeriodIndex b = span_index(before, (Span){date, date}, rules);
    for (ReviewIndex index = REVIEW_SAIDI; index <= REVIEW_SAIFI_NORMAL; index++)
        if (fabs(change_between(review_figure(&a, index), review_figure(&b, index))) > 0)
            return true;
    return false;
}

ChangedDates changed_outside(const Series *now, const Series *before, const CompareRules *rules) {
    const Span compared = span_of_both(now, before, rules);
    const Span both = span_overlap(now->span, before->span);
    ChangedDates changed = {0, NO_SPAN};
    for (Date date = both.from; date <= both.to; date++)
        if (!span_holds(compared, date) && day_differs(now, before, date, &rules->normal)) {
            changed.count++;
            span_include(&changed.span, date);
        }
    return changed;
}

void variances_free(Variances *variances) {
    ARRAY_FREE(&variances->rows);
    arena_free(&variances->texts);
}
