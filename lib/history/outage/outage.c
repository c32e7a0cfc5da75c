#include "history/outage/outage.h"

RARELY_CALLED static bool blame_time(Error *error, Text field, Time time) {
    error_name_value(error, field, text_of(time_string(time).text));
    return false;
}

bool outage_place(Outage *outage, Zone *zone, Error *error) {
    if (!zone_place(zone, &outage->start, NULL, error))
        return blame_time(error, TEXT("start"), outage->start);
    if (time_given(outage->end) && !zone_place(zone, &outage->end, &outage->start, error))
        return blame_time(error, TEXT("end"), outage->end);
    return true;
}

bool outage_check_fully(const Outage *outage, Error *error) {
    if (outage->cmi > 0 && outage->customers == 0)
        return FAIL(error, ERROR_ROW, "cmi is above 0, but customers is 0");
    if (known(outage->minutes) || !time_given(outage->end))
        return true;
    if (!times_comparable(outage->start, outage->end))
        error_set(error, ERROR_ROW,
                  "only one of start and end has an offset; give the zone with --tz");
    else if (time_instant(outage->end) < time_instant(outage->start))
        error_set(error, ERROR_ROW, "before the start, %s%s", time_string(outage->start).text,
                  outage->start.kind == TIME_NAIVE
                      ? "; if the clocks went back then, give the zone with --tz"
                      : "");
    else
        return true;
    return blame_time(error, TEXT("end"), outage->end);
}

Reclose outage_reclose(const Outage *outage, Boundary boundary) {
    if (outage->reclose)
        return outage->reclose;
    const bool fast = outage_duration_ms(outage) <= rint(boundary.fast_seconds * MS_PER_SECOND);
    return fast ? RECLOSE_FAST : RECLOSE_DELAYED;
}

bool outage_end_at(Outage *outage, Time time) {
    if (!time_given(time))
        return false;
    if (!times_comparable(outage->start, time))
        time = (Time){time.wall_ms, outage->start.offset_minutes, outage->start.kind};
    if (time_instant(time) < time_instant(outage->start))
        return false;
    outage->end = time;
    return true;
}

Time outage_finish(const Outage *outage) {
    if (time_given(outage->end) && !known(outage->minutes))
        return outage->end;
    const int64_t room = time_at_midnight(LAST_DATE + 1).wall_ms - 1 - outage->start.wall_ms;
    return time_plus(outage->start, (int64_t)fmin(outage_duration_ms(outage), (double)room));
}
