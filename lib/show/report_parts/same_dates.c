#include "show/report_parts/same_dates.h"

#include "cli/inputs/reviewed_days.h"
#include "history/review/records.h"
#include "money/regulation/records.h"

Normalising subject_normalising(const Subject *subject) {
    const PeriodIndex *current = subject->current;
    if (!current)
        return (Normalising){MEDS_EXCLUDE, SAIFI_MEDS_OWN, NAN};
    return (Normalising){current->meds ? current->meds : MEDS_EXCLUDE, current->saifi_meds,
                         current->planned_weight};
}

Span subject_year_so_far(const Subject *subject) {
    const Date last = subject_last_date(subject);
    const int year = reporting_year(subject->year_start, last);
    return (Span){years_span(subject->year_start, year, year).from, last};
}

bool subject_year_before(const Subject *subject, Span span, PeriodIndex *before) {
    const Span earlier = same_span_before(span, 1);
    if (!span_days(span) || series_count(subject->series, earlier) != span_days(earlier))
        return false;
    const Normalising rules = subject_normalising(subject);
    *before = span_index(subject->series, earlier, &rules);
    return true;
}

// Targets that contradict each other give no limit here; rel-comply says what is wrong with them.
static void find_limits(Report *report, const Subject *subject, int year, double *limits) {
    const Rows targets = subject_rows(report, subject, &target_type);
    Standard standard = {0};
    Error error;
    bool is_sound = targets.count > 0;
    for (size_t i = 0; is_sound && i < targets.count; i++)
        is_sound = standard_add(&standard, targets.items[i], subject->year_start, &error);
    review_limits(is_sound ? &standard : NULL, subject->series, subject->year_start, year, limits);
    ARRAY_FREE(&standard.named);
}

Outlook subject_outlook(Report *report, const Subject *subject, ReviewIndex index) {
    const Date last = subject_last_date(subject);
    const int year = reporting_year(subject->year_start, last);
    double limits[REVIEW_INDEX_END];
    find_limits(report, subject, year, limits);
    const OutlookRules rules = {subject->year_start, 5, 0.8, subject_normalising(subject)};
    OutlookSet set;
    outlooks_of(subject->series, last, &rules, limits, &set);
    Outlook outlook = set.by_index[index];
    outlook.period = text_of(SAY("%s", set.label.text));
    const Rows given = subject_rows(report, subject, &outlook_type);
    for (size_t i = 0; i < given.count; i++) {
        const Outlook *record = given.items[i];
        if (record->index == index && record->as_of == last &&
            (known(record->limit) || !known(outlook.limit)))
            outlook = *record;
    }
    if (last == years_span(subject->year_start, year, year).to)
        outlook.expected = NAN;
    return outlook;
}
