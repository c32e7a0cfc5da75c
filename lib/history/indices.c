#include "history/indices.h"

#include "stats/sum.h"

// These follow a day's SAIDI when it is capped or excluded; the counts follow its SAIFI.
#define DURATION_SUMS (SUM_BIT(SUM_CMI) | SUM_BIT(SUM_KVA_MINUTES) | SUM_BIT(SUM_COST))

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

static double part_kept(Flag med, double value, double threshold, MedTreatment treatment) {
    if (med != FLAG_YES)
        return med == FLAG_NO ? 1 : NAN;
    if (treatment == MEDS_EXCLUDE)
        return 0;
    return value <= threshold ? 1 : threshold / value;
}

NormalPart normal_part(const Series *series, const Day *day, const IndexRules *rules) {
    const Flag saifi_med = series->has_saifi_tags ? day->med_saifi : day->med;
    return (NormalPart){part_kept(day->med, day->saidi, day->t_med, rules->meds),
                        part_kept(saifi_med, day->saifi, day->t_med_saifi, rules->meds)};
}

static void add_day(Totals *totals, const Day *day, SumSet stated, NormalPart part) {
    for (SumKind kind = 0; kind < SUM_KINDS; kind++)
        if (stated & SUM_BIT(kind))
            sum_add(&totals->sums[kind],
                    day_sum(day, kind) *
                        (DURATION_SUMS & SUM_BIT(kind) ? part.duration : part.frequency));
    sum_add(&totals->saidi, day->saidi * part.duration);
    sum_add(&totals->saifi, day->saifi * part.frequency);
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

static Figures figures_of(const Amounts *amounts) {
    const double *sum = amounts->sum;
    return (Figures){
        .ci = sum[SUM_CI],
        .cmi = sum[SUM_CMI],
        .saidi = amounts->saidi,
        .saifi = amounts->saifi,
        .caidi = known_or(ratio(sum[SUM_CMI], sum[SUM_CI]), ratio(amounts->saidi, amounts->saifi)),
        .asai = 1 - amounts->saidi / (amounts->days * MINUTES_PER_DAY),
        .maifi = per(amounts, SUM_MOMENTARY_CI, BASE_CUSTOMERS),
        .maifi_e = per(amounts, SUM_MOMENTARY_EVENT_CI, BASE_CUSTOMERS),
        .asifi = per(amounts, SUM_KVA, BASE_KVA),
        .asidi = per(amounts, SUM_KVA_MINUTES, BASE_KVA),
        .cost = sum[SUM_COST],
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
    index->sustained_inclusive |= day->sustained_inclusive;
    index->synthetic |= day->synthetic;
}

PeriodIndex index_of(const Series *series, const Period *period, const IndexRules *rules) {
    PeriodIndex index = {.area = series->area,
                         .period = text_of(period->label.text),
                         .covered = NO_SPAN,
                         .rolling_months = rules->rolling_months,
                         .meds = rules->meds};
    Totals all = {0};
    Totals normal = {0};
    Sum bases[BASE_KINDS] = {0};
    for (Date date = period->span.from; date <= period->span.to; date++) {
        Day day;
        if (!series_day(series, date, &day))
            continue;
        describe_day(&index, &day);
        add_day(&all, &day, series->stated, (NormalPart){1, 1});
        add_day(&normal, &day, series->stated, normal_part(series, &day, rules));
        for (BaseKind kind = 0; kind < BASE_KINDS; kind++)
            sum_add(&bases[kind], day.base[kind]);
    }
    const Amounts all_amounts = amounts_of(&all, series->stated, bases, index.days);
    const Amounts normal_amounts = amounts_of(&normal, series->stated, bases, index.days);
    index.complete = index.days == span_days(period->span);
    index.served = all_amounts.base[BASE_CUSTOMERS];
    index.all = figures_of(&all_amounts);
    index.normal = figures_of(&normal_amounts);
    add_subsets(&index, &all_amounts);
    add_finnish_indices(&index, &all_amounts);
    return index;
}
