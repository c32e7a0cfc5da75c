#include "money/regulation/terms.h"

#include "money/regulation/years.h"

enum { LONGEST_MONTH = 31 };

typedef struct {
    int32_t area, year; // year 0 for any
} AreaYear;

static double hours_in_year(const PeriodIndex *index) {
    if (index->complete && index->days != NO_COUNT)
        return 24.0 * (double)index->days;
    const int year = period_year(index->period);
    const bool is_split =
        index->period.length > 4; // its February is most likely in its second year
    return days_in_month(year + is_split, 2) == 29 ? 8784 : 8760;
}

bool outcome_of(const PeriodIndex *index, Outcome *outcome, Error *error) {
    const bool counted = index->days != NO_COUNT;
    const bool is_month = counted && index->complete && index->days <= LONGEST_MONTH; // "2010-11"
    const int year = period_year(index->period);
    if (!year || is_month || (index->rolling_months != NO_COUNT && index->rolling_months != 12))
        return FAIL(error, ERROR_DATA,
                    "period %.*s is not one year; give rel-index neither --period nor --rolling",
                    TEXT_ARGS(index->period));
    *outcome = (Outcome){.area = index->area,
                         .period = index->period,
                         .year = year,
                         .figure = NAN,
                         .figure_normal = NAN,
                         .mwh = index->served_mwh,
                         .partial = counted && 24.0 * (double)index->days < hours_in_year(index),
                         .synthetic = index->synthetic};
    return true;
}

// The prices are linear in time, so `count` interruptions cost as much as if each had the mean
// length.
static bool add_cost_of_kind(const PriceBook *book, Loss loss, double count, double minutes,
                             double *cost, Error *error) {
    if (!known(count) || !known(minutes) || !known(loss.kw))
        return FAIL(error, ERROR_ROW,
                    "pricing a year takes served_mwh and the six energy-weighted indices; give "
                    "every outage mwh, and rel-daily --served-mwh");
    if (count < 0 || minutes < 0 || loss.kw < 0 || (count == 0 && minutes > 0))
        return FAIL(error, ERROR_ROW, "the energy-weighted indices of kind %s are impossible",
                    interruption_kind_names[loss.kind - 1]);
    if (count == 0)
        return true;
    double each;
    loss.minutes = minutes / count;
    if (!price_book_cost(book, &loss, &each, error))
        return false;
    *cost += count * each;
    return true;
}

bool cost_of_indices(const PriceBook *book, const PeriodIndex *index, double *cost, Error *error) {
    const double counts[] = {index->energy_unplanned_count, index->energy_planned_count,
                             index->energy_fast_count, index->energy_delayed_count};
    const double minutes[] = {index->energy_unplanned_minutes, index->energy_planned_minutes, 0, 0};
    Loss loss = {
        .kw = index->served_mwh * 1000 / hours_in_year(index), .peak_kw = NAN, .customers = NAN};
    *cost = 0;
    for (loss.kind = KIND_UNPLANNED; loss.kind <= KIND_DELAYED; loss.kind++)
        if (!add_cost_of_kind(book, loss, counts[loss.kind - 1], minutes[loss.kind - 1], cost,
                              error))
            return false;
    return true;
}

static AreaYear open_key(IncentiveTerms *terms, Text *area, int year) {
    const size_t number = names_add(&terms->areas, area->length ? *area : TEXT(""));
    *area = area->length ? names_key(&terms->areas, number) : NO_TEXT;
    return (AreaYear){(int32_t)number, year};
}

static size_t find_key(const IncentiveTerms *terms, const Names *keys, Text area, int year) {
    const size_t number = names_find(&terms->areas, area.length ? area : TEXT(""));
    if (number == NOT_FOUND)
        return NOT_FOUND;
    const AreaYear key = {(int32_t)number, year};
    return names_find(keys, KEY_OF(key));
}

bool incentive_terms_add_baseline(IncentiveTerms *terms, const Baseline *given, Error *error) {
    Baseline baseline = *given;
    const int year = period_year(baseline.period);
    if (baseline.period.length && !year)
        return FAIL(error, ERROR_DATA, "period %.*s is not a year, such as 2022 or 2022-23",
                    TEXT_ARGS(baseline.period));
    const AreaYear key = open_key(terms, &baseline.area, year);
    if (names_add(&terms->baseline_keys, KEY_OF(key)) < terms->baselines.count)
        return FAIL(error, ERROR_DATA, "the baseline%s%.*s%s is defined twice", year ? " of " : "",
                    TEXT_ARGS(baseline.period), area_phrase(baseline.area).text);
    if (year)
        names_add(&terms->years_with_baseline, KEY_OF(year));
    baseline.period = NO_TEXT;
    ARRAY_PUSH(&terms->baselines, baseline);
    return true;
}

bool incentive_terms_add_outcome(IncentiveTerms *terms, const Outcome *given, Error *error) {
    Outcome outcome = *given;
    const AreaYear key = open_key(terms, &outcome.area, outcome.year);
    if (names_add(&terms->outcome_keys, KEY_OF(key)) < terms->outcomes.count)
        return FAIL(error, ERROR_DATA, "the index of %.*s%s is given twice",
                    TEXT_ARGS(outcome.period), area_phrase(outcome.area).text);
    outcome.period = arena_keep(&terms->periods, outcome.period);
    ARRAY_PUSH(&terms->outcomes, outcome);
    return true;
}

const Outcome *incentive_terms_outcome(const IncentiveTerms *terms, Text area, int year) {
    const size_t number = find_key(terms, &terms->outcome_keys, area, year);
    return number == NOT_FOUND ? NULL : &terms->outcomes.items[number];
}

static double own_term(const IncentiveTerms *terms, Text area, int year, TermKind kind) {
    const size_t number = find_key(terms, &terms->baseline_keys, area, year);
    return number == NOT_FOUND ? NAN : terms->baselines.items[number].term[kind];
}

double incentive_terms_term(const IncentiveTerms *terms, Text area, int year, TermKind kind) {
    return known_or(
        known_or(own_term(terms, area, year, kind), own_term(terms, area, 0, kind)),
        known_or(own_term(terms, NO_TEXT, year, kind), own_term(terms, NO_TEXT, 0, kind)));
}

bool incentive_terms_names_area(const IncentiveTerms *terms, Text area, int year) {
    return find_key(terms, &terms->baseline_keys, area, year) != NOT_FOUND ||
           find_key(terms, &terms->baseline_keys, area, 0) != NOT_FOUND;
}
