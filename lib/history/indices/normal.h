// What is left of a day once major event days are dealt with and planned outages weighted.
//
// With x the day's SAIDI or SAIFI and T its threshold, the factor that is kept is
//     1                    on a normal day
//     0                    on a major event day that is excluded
//     min(1, T / x)        on one that is capped
//     cmi_normal / cmi     on a day that has its own normal sums (for SAIFI, ci_normal / ci),
//                          whatever its tags and the treatment say
// With p the planned share of x and w the weight of planned outages, the weighted factor is
// 1 - (1 - w) p. If only unplanned outages were judged, the planned share is kept whole.
#ifndef HISTORY_INDICES_NORMAL_H
#define HISTORY_INDICES_NORMAL_H

#include "history/outage/series.h"

// The days on which SAIFI is treated: by its own threshold, where the series has one, or SAIDI's.
typedef enum { SAIFI_MEDS_OWN = 1, SAIFI_MEDS_SAIDI } SaifiMeds;

typedef struct {
    MedTreatment meds;
    SaifiMeds saifi_meds;
    double planned_weight; // NaN counts as 1
} Normalising;

// Factors on a day's SAIDI and its other sums of minutes, or on its SAIFI and its other counts.
// They are NaN where the day's tags do not tell.
typedef struct {
    double kept;          // 1, or less on a major event day
    double weighted;      // for the weight on planned outages alone
    double kept_weighted; // for both
    bool is_left_out;     // it is no day of the series, rather than a smaller one
    bool is_uneven;       // some of its outages are kept at another factor than others
} NormalPart;

NormalPart normal_part(const Series *series, const Day *day, DailyIndex index,
                       const Normalising *rules);

// Whether the weight on planned outages cannot be applied to the day's own normal sums.
bool normal_hides_planned(const Day *day, const Normalising *rules);

#endif
