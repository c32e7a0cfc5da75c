#include "history/clean/plausibility.h"

static double count_of(Plausibility *plausibility, Group group, Date date) {
    const Timeline *timeline = served_counts_find(&plausibility->served_counts, group);
    return timeline ? timeline_at(timeline, date)[BASE_CUSTOMERS] : NAN;
}

double plausibility_served(Plausibility *plausibility, const Outage *outage, Text area) {
    if (!plausibility->served_counts.timelines.count) {
        const double system = plausibility->served;
        const bool has_own = area.length || !known(system);
        return has_own && known(outage->served) ? fmin(system, outage->served) : system;
    }
    const Date date = time_date(outage->start);
    const Group feeder = {area, TEXT("feeder"), outage->feeder};
    const double system = known_or(plausibility->served, count_of(plausibility, (Group){0}, date));
    const double own = area.length ? count_of(plausibility, (Group){.area = area}, date) : system;
    return fmin(fmin(system, known_or(own, outage->served)), count_of(plausibility, feeder, date));
}

double plausibility_cmi_limit(const Outage *outage) {
    if (!known(outage->cmi) || (!known(outage->minutes) && !time_given(outage->end)))
        return NAN;
    const double ms = outage_duration_ms(outage);
    const double rounding = fmod(ms, MS_PER_MINUTE) == 0 ? MS_PER_MINUTE : MS_PER_SECOND;
    const bool exceeds = outage->cmi > outage->customers * (ms + rounding) / MS_PER_MINUTE + 0.5;
    return exceeds ? outage->customers * ms / MS_PER_MINUTE : NAN;
}

void plausibility_note_date(Plausibility *plausibility, Text area, Date date) {
    if (!plausibility->active.count)
        plausibility->span = NO_SPAN;
    span_include(&plausibility->span, date);
    *date_map_at(&plausibility->active, date) = 1;
    if (!area.length)
        return;
    const size_t number = names_add(&plausibility->areas, area);
    ARRAY_EXTEND(&plausibility->active_in_area, number + 1);
    *date_map_at(&plausibility->active_in_area.items[number], date) = 1;
}

void plausibility_find_gaps(const Plausibility *plausibility, Gaps *gaps) {
    gaps_find(&plausibility->active, plausibility->span, NO_TEXT, gaps);
    if (gaps->count)
        return;
    size_t *order = names_sorted(&plausibility->areas);
    for (size_t i = 0; i < names_count(&plausibility->areas); i++)
        gaps_find(&plausibility->active_in_area.items[order[i]], plausibility->span,
                  names_key(&plausibility->areas, order[i]), gaps);
    free(order);
}
