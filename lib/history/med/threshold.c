#include "history/med/threshold.h"

Limit threshold_limit(const Threshold *threshold) {
    const Span given = threshold->governed;
    return (Limit){{given.from == NO_DATE ? FIRST_DATE : given.from,
                    given.to == NO_DATE ? LAST_DATE : given.to},
                   {threshold->index ? threshold->index : INDEX_SAIDI, threshold->unplanned,
                    threshold->mv_only},
                   threshold->value,
                   threshold->caidi_gate,
                   threshold->fallback_date};
}

static double measured(const Day *day, DailyIndex index, bool unplanned) {
    return unplanned ? day_unplanned(day, index) : day_index(day, index);
}

// An outage that runs over midnight is among the mv_outages of its first day only, so has_mv is
// preferred. 0 if there is none, and NaN if that is unknown.
static double mv_presence(const Day *day) {
    return day->has_mv ? day->has_mv == FLAG_YES : day_sum(day, SUM_MV_OUTAGES);
}

static double gate_caidi(const Day *day, Measure measure) {
    const double saidi = measured(day, INDEX_SAIDI, measure.unplanned);
    const double saifi = measured(day, INDEX_SAIFI, measure.unplanned);
    const double mv_outages = measure.mv_only ? mv_presence(day) : 1;
    if (saidi == 0 || saifi == 0 || mv_outages == 0)
        return 0;
    return known(mv_outages) ? saidi / saifi : NAN;
}

Reading reading_of(const Day *day, Measure measure) {
    return (Reading){day->date, measured(day, measure.index, measure.unplanned),
                     gate_caidi(day, measure),
                     measure.index == INDEX_SAIFI ? 1 / day->base[BASE_CUSTOMERS] : 0};
}

Flag limit_judge(const Limit *limit, Reading reading) {
    if (limit->fallback_date == reading.date)
        return FLAG_YES;
    if (!known(limit->value))
        return limit->fallback_date == NO_DATE ? FLAG_UNKNOWN : FLAG_NO;
    if (!known(reading.value))
        return FLAG_UNKNOWN;
    if (reading.value <= limit->value || !known(limit->caidi_gate))
        return flag_of(reading.value > limit->value);
    return known(reading.caidi) ? flag_of(reading.caidi > limit->caidi_gate) : FLAG_UNKNOWN;
}
