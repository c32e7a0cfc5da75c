// The reliability indices of a period, from its days (IEEE 1366).
//
// CI and CMI are the period's customers interrupted and customer-minutes, N is the mean over its
// days of the customers served, and D is the number of its days.
//     SAIDI = CMI / N      SAIFI = CI / N      CAIDI = CMI / CI      ASAI = 1 - SAIDI / (1440 D)
//     MAIFI = sum(operations x customers) / N and MAIFI_E = sum(customers) / N, of momentaries
//     ASIFI = sum(kVA) / kVA served            ASIDI = sum(kVA x minutes) / kVA served
// The T- and energy indices are the last two with substations or annual energy in place of kVA.
// A normal figure first multiplies each day's sums by the factor in normal.h.
#ifndef HISTORY_INDICES_INDICES_H
#define HISTORY_INDICES_INDICES_H

#include "core/calendar/period.h"
#include "history/indices/normal.h"

typedef struct {
    PeriodKind period;
    YearStart year_start;
    Count rolling_months; // NO_COUNT for plain periods
    Normalising normal;
} IndexRules;

typedef struct {
    PeriodLabel label;
    Span span;
} Period;

typedef ARRAY(Period) Periods;

// The figures that exist both for all days and for normal ones.
typedef struct {
    double ci, cmi, saidi, saifi, caidi, asai, maifi, maifi_e, asifi, asidi, cost;
} Figures;

typedef struct {
    double saidi, saifi, caidi;
} Subset;

typedef struct {
    Text area, period;
    Span covered;
    Count days, rolling_months, med_days, med_days_saifi;
    bool complete, sustained_inclusive, synthetic;
    MedTreatment meds;
    SaifiMeds saifi_meds;
    double planned_weight, served, served_mwh, t_med, t_med_saifi, sustained_minutes;
    Figures all, normal;
    Subset planned, unplanned, no_supply;
    double t_saifi, t_saidi;
    double energy_unplanned_minutes, energy_unplanned_count;
    double energy_planned_minutes, energy_planned_count;
    double energy_delayed_count, energy_fast_count, lv_outages, mv_outages;
} PeriodIndex;

// Replaces `periods` by those in which the series has a day.
void index_periods(const Series *series, const IndexRules *rules, Periods *periods);

// Its texts are the series' and the period's.
PeriodIndex index_of(const Series *series, const Period *period, const IndexRules *rules);

#endif
