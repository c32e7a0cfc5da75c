#include "show/report_parts/parts.h"

#include "history/indices/records.h"
#include "history/med/records.h"

// "2011-12" may be a year or a month; a month's days lie in or next to the month that it names.
static bool is_split_year(const PeriodIndex *index) {
    const char *label = index->period.bytes;
    const long first = strtol(label, NULL, 10);
    const long second = strtol(label + 5, NULL, 10);
    if (second != (first + 1) % 100)
        return false;
    return second < 1 || second > 12 || index->covered.from == NO_DATE ||
           span_days(index->covered) > 31 || date_to_civil(index->covered.from).month != second;
}

Cadence cadence_of(const PeriodIndex *index) {
    const Text label = index->period;
    if (index->rolling_months != NO_COUNT)
        return BY_ROLLING_WINDOW;
    if (text_is(label, "all"))
        return BY_WHOLE_SPAN;
    if (strstr(label.bytes, "-Q"))
        return BY_QUARTER;
    return label.length == 7 && label.bytes[4] == '-' && !is_split_year(index) ? BY_MONTH : BY_YEAR;
}

const char *period_name(Report *report, const PeriodIndex *index) {
    if (cadence_of(index) == BY_WHOLE_SPAN)
        return "the whole span";
    if (index->rolling_months != NO_COUNT)
        return SAY("the %s to %s", phrase_count(&report->words, index->rolling_months, "month"),
                   index->period.bytes);
    return index->period.bytes;
}

Rows subject_rows(Report *report, const Subject *subject, const RecordType *type) {
    return rows_where(&report->store, store_rows(&report->store, type), "area", subject->area);
}

// Keeps the rows in the order of their labels, which is that of their dates.
static void insert_index(Rows *rows, const PeriodIndex *index) {
    size_t at = rows->count++;
    for (; at > 0; at--) {
        const PeriodIndex *other = rows->items[at - 1];
        if (text_compare(other->period, index->period) <= 0)
            break;
        rows->items[at] = other;
    }
    rows->items[at] = index;
}

static void choose_period(const char *wanted, Subject *subject) {
    for (Cadence cadence = 0; cadence < CADENCES && !subject->current; cadence++) {
        const Rows rows = subject->indices[cadence];
        for (size_t i = 0; i < rows.count; i++)
            if (!wanted || text_is(row_text(rows, i, "period"), wanted)) {
                subject->current = rows.items[i];
                subject->before = i ? rows.items[i - 1] : NULL;
            }
    }
}

// No record states it, but a whole year begins on it, and a year that has another after it ends
// the day before.
static YearStart year_start_of(const Subject *subject) {
    const Rows years = subject->indices[BY_YEAR];
    Date first = NO_DATE;
    for (size_t i = 0; i < years.count; i++) {
        const PeriodIndex *year = years.items[i];
        if (year->period.length == 4)
            return (YearStart){1, 1};
        if (year->complete || i == 1)
            first = year->covered.from;
    }
    for (size_t i = 0; i < subject->thresholds.count; i++) {
        const Threshold *threshold = subject->thresholds.items[i];
        if (span_days(threshold->governed) == 365 && threshold->period.length > 3)
            first = threshold->governed.from;
    }
    if (first == NO_DATE && years.count)
        first = ((const PeriodIndex *)years.items[0])->covered.from;
    const Civil civil = date_to_civil(first == NO_DATE ? 0 : first);
    return (YearStart){civil.month, civil.month == 2 && civil.day == 29 ? 28 : civil.day};
}

bool subject_of(Report *report, Text area, Subject *subject, Error *error) {
    RecordStore *store = &report->store;
    *subject = (Subject){.area = area, .series = history_find(&store->history, area)};
    const Rows indices = subject_rows(report, subject, &index_type);
    for (Cadence cadence = 0; cadence < CADENCES; cadence++)
        subject->indices[cadence] = store_empty_rows(store, &index_type, indices.count);
    for (size_t i = 0; i < indices.count; i++)
        insert_index(&subject->indices[cadence_of(indices.items[i])], indices.items[i]);
    const Rows thresholds = subject_rows(report, subject, &threshold_type);
    subject->thresholds = store_empty_rows(store, &threshold_type, thresholds.count);
    for (size_t i = 0; i < thresholds.count; i++)
        if (((const Threshold *)thresholds.items[i])->index != INDEX_SAIFI)
            subject->thresholds.items[subject->thresholds.count++] = thresholds.items[i];
    subject->year_start = year_start_of(subject);
    choose_period(report->rules.period, subject);
    if (subject->current || !report->rules.period || (!indices.count && !subject->series))
        return true;
    error_set(error, ERROR_USAGE, "--period %s: no index record%s has that period",
              report->rules.period, area_phrase(area).text);
    if (indices.count)
        error_suffix(error, "; the last has %s",
                     row_text(indices, indices.count - 1, "period").bytes);
    return false;
}

Date subject_last_date(const Subject *subject) {
    const Span span = subject->series->span;
    const bool is_within = subject->current && span_holds(span, subject->current->covered.to);
    return is_within ? subject->current->covered.to : span.to;
}

Rows subject_periods(const Subject *subject, Cadence cadence) {
    const Rows rows = subject->indices[cadence];
    for (size_t i = 0; i + MOST_PERIODS < rows.count; i++)
        if (rows.items[i] == subject->current)
            return rows_first(rows_last(rows, rows.count - i), MOST_PERIODS);
    return rows_last(rows, MOST_PERIODS);
}

const Threshold *subject_threshold(const Subject *subject) {
    const Date date = subject_last_date(subject);
    for (size_t i = subject->thresholds.count; i-- > 0;) {
        const Threshold *threshold = subject->thresholds.items[i];
        if (known(threshold->value) && span_holds(threshold_limit(threshold).governed, date))
            return threshold;
    }
    return NULL;
}
