// One block of customers, with one start and one end.
#ifndef HISTORY_OUTAGE_OUTAGE_H
#define HISTORY_OUTAGE_OUTAGE_H

#include "core/base/quantity.h"
#include "core/calendar/zone.h"
#include "core/stats/sum.h"

typedef enum { VOLTAGE_LOW = 1, VOLTAGE_MEDIUM, VOLTAGE_HIGH } Voltage;
typedef enum { RECLOSE_FAST = 1, RECLOSE_DELAYED } Reclose;

// What goes out and comes back with the customers. Each is a member of Outage.
#define OUTAGE_WEIGHTS(X) X(kva) X(kw) X(peak_kw) X(mwh) X(substations)

typedef struct {
    Text id;
    Time start, end;
    double minutes, customers, cmi;
    Text feeder, cause;
    Voltage voltage;
    Reclose reclose;
    Flag planned, supply, med, repeat;
    bool synthetic, steps_done;
    double operations;
    Text customer, sector;
    double kva, kw, peak_kw, mwh, substations, served, cost;
    Text source, source_sheet;
    Count source_line, joined_rows;
} Outage;

// Rows of one id that start further apart than this are taken for a number that was used again.
enum { SAME_OUTAGE_DAYS = 30 };

// Where momentary ends and sustained begins.
typedef struct {
    double minutes;
    bool inclusive;      // exactly that long is sustained
    double fast_seconds; // a momentary outage up to this long is a fast reclosing
} Boundary;

// Gives start and end the zone's clock.
MUST_CHECK bool outage_place(Outage *outage, Zone *zone, Error *error);

// The usual outage, whose length is told by its start and end alone.
static inline bool outage_is_timed(const Outage *outage) {
    return time_given(outage->end) && !known(outage->minutes) && !known(outage->cmi);
}

MUST_CHECK bool outage_check_fully(const Outage *outage, Error *error);

// Whether its duration can be known and is not negative. Call it after any outage_place.
MUST_CHECK static inline bool outage_check(const Outage *outage, Error *error) {
    return (!known(outage->cmi) && outage->start.kind == outage->end.kind &&
            time_instant(outage->start) <= time_instant(outage->end)) ||
           outage_check_fully(outage, error);
}

// Ends an open outage at a time. Where either lacks an offset, they are on the same clock.
// False, and it stays open, if the time is not given or is before its start.
bool outage_end_at(Outage *outage, Time time);

// The rest are for an outage that is checked and, but for the first, not open.

static inline bool outage_is_open(const Outage *outage) {
    return !time_given(outage->end) && !known(outage->minutes) && !known(outage->cmi);
}

// In whole ms: from `minutes`, else from `end`, else cmi / customers.
static inline double outage_duration_ms(const Outage *outage) {
    if (known(outage->minutes))
        return rint(outage->minutes * MS_PER_MINUTE);
    if (time_given(outage->end))
        return (double)(time_instant(outage->end) - time_instant(outage->start));
    return outage->customers > 0 ? rint(outage->cmi * MS_PER_MINUTE / outage->customers) : 0;
}

// weight x minutes, for a weight such as customers or kVA. Where `cmi` is given the minutes are
// the customers' mean, so that restoration in steps counts alike for every weight.
static inline double outage_weighted_minutes(const Outage *outage, double weight) {
    if (known(outage->cmi) && outage->customers > 0)
        return outage->cmi * (weight / outage->customers);
    // Through whole ms where that is exact: 3 x 0.1 is not 0.3, but 3 x 6000 / 60000 is.
    const double ms = outage_duration_ms(outage);
    if (known(outage->minutes) && outage->minutes != ms / MS_PER_MINUTE)
        return weight * outage->minutes;
    return weight * ms / MS_PER_MINUTE;
}

// What a sustained outage adds to a count of customers, or of another weight. A re-interruption
// adds nothing to it, though its minutes count.
static inline double outage_counted(const Outage *outage, double weight) {
    return outage->repeat == FLAG_YES ? 0 : weight;
}

// Its customer-minutes, as a term of a sum. A tick is a customer-millisecond, so the usual outage
// needs no division.
static HOT_INLINE Sum outage_cmi_term(const Outage *outage) {
    return outage_is_timed(outage) ? (Sum){outage->customers * outage_duration_ms(outage), 0}
                                   : sum_of(outage_weighted_minutes(outage, outage->customers));
}

static inline bool boundary_is_sustained(Boundary boundary, double duration_ms) {
    if (duration_ms > boundary.minutes * MS_PER_MINUTE + 1) // most need no rounding
        return true;
    const double boundary_ms = rint(boundary.minutes * MS_PER_MINUTE);
    return duration_ms > boundary_ms || (boundary.inclusive && duration_ms == boundary_ms);
}

// Its start plus its length, which is `end` unless `minutes` says otherwise.
Time outage_finish(const Outage *outage);

// Of a momentary outage.
Reclose outage_reclose(const Outage *outage, Boundary boundary);

#endif
