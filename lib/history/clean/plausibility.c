#include "history/clean/plausibility.h"

static double count_of(Audit *audit, Group group, Date date) {
    const Timeline *timeline = census_find(&audit->census, group);
    return timeline ? timeline_at(timeline, date)[BASE_CUSTOMERS] : NAN;
}

double audit_served(Audit *audit, const Outage *outage, Text area) {
    const Date date = time_date(outage->start);
    const Group feeder = {area, TEXT("feeder"), outage->feeder};
    const double system = known_or(audit->served, count_of(audit, (Group){0}, date));
    const double own = area.length ? count_of(audit, (Group){.area = area}, date) : system;
    return fmin(fmin(system, known_or(own, outage->served)), count_of(audit, feeder, date));
}

double audit_cmi_limit(const Outage *outage) {
    if (!known(outage->cmi) || (!known(outage->minutes) && !time_given(outage->end)))
        return NAN;
    const double ms = outage_duration_ms(outage);
    const double rounding = fmod(ms, MS_PER_MINUTE) == 0 ? MS_PER_MINUTE : MS_PER_SECOND;
    const bool exceeds = outage->cmi > outage->customers * (ms + rounding) / MS_PER_MINUTE + 0.5;
    return exceeds ? outage->customers * ms / MS_PER_MINUTE : NAN;
}

void audit_note_date(Audit *audit, Text area, Date date) {
    if (!audit->active.count)
        audit->span = NO_SPAN;
    span_include(&audit->span, date);
    *date_map_at(&audit->active, date) = 1;
    if (!area.length)
        return;
    const size_t number = names_add(&audit->areas, area);
    ARRAY_EXTEND(&audit->active_in_area, number + 1);
    *date_map_at(&audit->active_in_area.items[number], date) = 1;
}

void audit_find_gaps(const Audit *audit, Gaps *gaps) {
    gaps_find(&audit->active, audit->span, NO_TEXT, gaps);
    if (gaps->count)
        return;
    size_t *order = names_sorted(&audit->areas);
    for (size_t i = 0; i < names_count(&audit->areas); i++)
        gaps_find(&audit->active_in_area.items[order[i]], audit->span,
                  names_key(&audit->areas, order[i]), gaps);
    free(order);
}
