#include "history/indices/indices.h"

#include "core/stats/sum.h"

// These follow a day's SAIDI when it is capped or excluded; the counts follow its SAIFI.
#define DURATION_SUMS (SUM_BIT(SUM_CMI) | SUM_BIT(SUM_KVA_MINUTES) | SUM_BIT(SUM_COST))
#define WEIGHTED_SUMS SUM_BITS(SUM_CI, SUM_CMI)

typedef struct {
    Sum sums[SUM_KINDS], saidi, saifi;
} Totals;

// A period's sums, NaN where they are unknown, and its mean bases.
typedef struct {
    double sum[SUM_KINDS], base[BASE_KINDS], saidi, saifi, days;
} Amounts;

void index_periods(const Series *series, const IndexRules *rules, Periods *periods) {
    const YearStart start = rules->year_start;
    periods->count = 0;
    if (rules->period == PERIOD_ALL) {
        ARRAY_PUSH(periods, (Period){period_label(start, PERIOD_ALL, 0), series->span});
        return;
    }
    const int step = period_months(rules->period);
    const int length = rules->rolling_months == NO_COUNT ? step : (int)rules->rolling_months;
    const Month last = reporting_month(start, series->span.to);
    for (Month month = reporting_month(start, series->span.from) / step * step; month <= last;
         month += step) {
        const Span span = months_span(start, month + step - length, month + step - 1);
        if (series_count(series, span))
            ARRAY_PUSH(periods, (Period){period_label(start, rules->period, month), span});
    }
}

static void add_day(Totals *totals, const Day *day, SumSet stated, double duration,
                    double frequency) {
    for (SumKind kind = 0; kind < SUM_KINDS; kind++)
        if (stated & SUM_BIT(kind))
            sum_add(&totals->sums[kind],
                    day_sum(day, kind) * (DURATION_SUMS & SUM_BIT(kind) ? duration : frequency));
    sum_add(&totals->saidi, day->saidi * duration);
    sum_add(&totals->saifi, day->saifi * frequency);
}

// An index is its sum over the day-weighted mean of customers served (IEEE 1366), or else the
// sum of the daily index.
static Amounts amounts_of(const Totals *totals, SumSet stated, const Sum *bases, Count days) {
    Amounts amounts = {.days = (double)days};
    for (SumKind kind = 0; kind < SUM_KINDS; kind++)
        amounts.sum[kind] = stated & SUM_BIT(kind) ? sum_value(totals->sums[kind]) : NAN;
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
        amounts.base[kind] = sum_value(bases[kind]) / amounts.days;
    const double served = amounts.base[BASE_CUSTOMERS];
    amounts.saidi = known_or(amounts.sum[SUM_CMI] / served, sum_value(totals->saidi));
    amounts.saifi = known_or(amounts.sum[SUM_CI] / served, sum_value(totals->saifi));
    return amounts;
}

static double per(const Amounts *amounts, SumKind sum, BaseKind base) {
    return amounts->sum[sum] / amounts->base[base];
}

// Only customers and their minutes are known apart for planned outages, so only they are weighted.
static Figures figures_of(const Amounts *amounts, const Amounts *weighted) {
    const double *sum = weighted->sum;
    return (Figures){
        .ci = sum[SUM_CI],
        .cmi = sum[SUM_CMI],
        .saidi = weighted->saidi,
        .saifi = weighted->saifi,
        .caidi =
            known_or(ratio(sum[SUM_CMI], sum[SUM_CI]), ratio(weighted->saidi, weighted->saifi)),
        .asai = 1 - weighted->saidi / (amounts->days * MINUTES_PER_DAY),
        .maifi = per(amounts, SUM_MOMENTARY_CI, BASE_CUSTOMERS),
        .maifi_e = per(amounts, SUM_MOMENTARY_EVENT_CI, BASE_CUSTOMERS),
        .asifi = per(amounts, SUM_KVA, BASE_KVA),
        .asidi = per(amounts, SUM_KVA_MINUTES, BASE_KVA),
        .cost = amounts->sum[SUM_COST],
    };
}

static Subset subset_of(double ci, double cmi, double served) {
    return (Subset){cmi / served, ci / served, ratio(cmi, ci)};
}

static void add_subsets(PeriodIndex *index, const Amounts *all) {
    const double *sum = all->sum;
    index->planned = subset_of(sum[SUM_PLANNED_CI], sum[SUM_PLANNED_CMI], index->served);
    index->unplanned = subset_of(sum[SUM_CI] - sum[SUM_PLANNED_CI],
                                 sum[SUM_CMI] - sum[SUM_PLANNED_CMI], index->served);
    index->no_supply = subset_of(sum[SUM_CI] - sum[SUM_SUPPLY_CI],
                                 sum[SUM_CMI] - sum[SUM_SUPPLY_CMI], index->served);
}

// Kivikko's section 2.3: weighted by substations, and by annual energy (equations 2.5, 2.6).
static void add_finnish_indices(PeriodIndex *index, const Amounts *all) {
    index->t_saifi = per(all, SUM_SUBSTATIONS, BASE_SUBSTATIONS);
    index->t_saidi = per(all, SUM_SUBSTATION_MINUTES, BASE_SUBSTATIONS);
    index->served_mwh = all->base[BASE_MWH];
    index->energy_unplanned_minutes = per(all, SUM_UNPLANNED_MWH_MINUTES, BASE_MWH);
    index->energy_unplanned_count = per(all, SUM_UNPLANNED_MWH, BASE_MWH);
    index->energy_planned_minutes = per(all, SUM_PLANNED_MWH_MINUTES, BASE_MWH);
    index->energy_planned_count = per(all, SUM_PLANNED_MWH, BASE_MWH);
    index->energy_delayed_count = per(all, SUM_DELAYED_MWH, BASE_MWH);
    index->energy_fast_count = per(all, SUM_FAST_MWH, BASE_MWH);
    index->lv_outages = all->sum[SUM_LV_OUTAGES];
    index->mv_outages = all->sum[SUM_MV_OUTAGES];
}

static void count_med(Count *count, Flag med) {
    if (*count != NO_COUNT)
        *count = med == FLAG_UNKNOWN ? NO_COUNT : *count + (med == FLAG_YES);
}

// A setting of the days is the period's only if they all have the same.
static void keep_if_common(double *common, double value, bool first) {
    *common = first || *common == value ? value : NAN;
}

static void describe_day(PeriodIndex *index, const Day *day) {
    const bool first = index->days++ == 0;
    span_include(&index->covered, day->date);
    count_med(&index->med_days, day->med);
    count_med(&index->med_days_saifi, day->med_saifi);
    keep_if_common(&index->t_med, day->t_med, first);
    keep_if_common(&index->t_med_saifi, day->t_med_saifi, first);
    keep_if_common(&index->sustained_minutes, day->sustained_minutes, first);
    if (day_has_own_normal(day))
        index->meds = first || index->meds == day->meds ? day->meds : 0;
    index->sustained_inclusive |= day->sustained_inclusive;
    index->synthetic |= day->synthetic;
}

enum { ALL, WEIGHTED, NORMAL, NORMAL_WEIGHTED, VIEWS };

static void add_to_views(Totals *views, const Series *series, const Day *day,
                         const Normalising *rules) {
    const NormalPart minutes = normal_part(series, day, INDEX_SAIDI, rules);
    const NormalPart counts = normal_part(series, day, INDEX_SAIFI, rules);
    const SumSet stated = series->stated;
    add_day(&views[ALL], day, stated, 1, 1);
    add_day(&views[NORMAL], day, stated, minutes.kept, counts.kept);
    add_day(&views[WEIGHTED], day, stated & WEIGHTED_SUMS, minutes.weighted, counts.weighted);
    add_day(&views[NORMAL_WEIGHTED], day, stated & WEIGHTED_SUMS, minutes.kept_weighted,
            counts.kept_weighted);
}

PeriodIndex index_of(const Series *series, const Period *period, const IndexRules *rules) {
    PeriodIndex index = {.area = series->area,
                         .period = text_of(period->label.text),
                         .covered = NO_SPAN,
                         .rolling_months = rules->rolling_months,
                         .meds = rules->normal.meds,
                         .saifi_meds = series->has_saifi_tags ? rules->normal.saifi_meds : 0,
                         .planned_weight = rules->normal.planned_weight};
    Totals views[VIEWS] = {0};
    Sum bases[BASE_KINDS] = {0};
    for (Date date = period->span.from; date <= period->span.to; date++) {
        Day day;
        if (!series_day(series, date, &day))
            continue;
        describe_day(&index, &day);
        add_to_views(views, series, &day, &rules->normal);
        for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
            sum_add(&bases[kind], day.base[kind]);
    }
    Amounts amounts[VIEWS];
    for (int view = 0; view < VIEWS; view++)
        amounts[view] = amounts_of(&views[view], series->stated, bases, index.days);
    index.complete = index.days == span_days(period->span);
    index.served = amounts[ALL].base[BASE_CUSTOMERS];
    index.all = figures_of(&amounts[ALL], &amounts[WEIGHTED]);
    index.normal = figures_of(&amounts[NORMAL], &amounts[NORMAL_WEIGHTED]);
    add_subsets(&index, &amounts[ALL]);
    add_finnish_indices(&index, &amounts[ALL]);
    return index;
}
