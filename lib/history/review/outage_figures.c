#include "history/review/outage_figures.h"

SustainedPart outage_sustained_part(const Outage *outage, Boundary boundary) {
    if (outage_is_open(outage) || !boundary_is_sustained(boundary, outage_duration_ms(outage)))
        return (SustainedPart){0, 0};
    return (SustainedPart){outage_counted(outage, outage->customers),
                           outage_weighted_minutes(outage, outage->customers)};
}

OutageFigures outage_figures(const Outage *outage, Boundary boundary, double served) {
    const Date date = time_date(outage->start);
    if (outage_is_open(outage))
        return (OutageFigures){date, NAN, NAN, NAN, NAN};
    const double minutes = known_or(outage->minutes, outage_duration_ms(outage) / MS_PER_MINUTE);
    return (OutageFigures){date, minutes, minutes / 60,
                           outage_weighted_minutes(outage, outage->customers),
                           outage_sustained_part(outage, boundary).cmi / served};
}
