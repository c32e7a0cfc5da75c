#include "money/worth/damage.h"

static bool is_shorter(const void *point, const void *minutes) {
    return ((const CurvePoint *)point)->minutes < *(const double *)minutes;
}

static const char *unit_name(Basis basis) {
    if (!basis)
        return "per customer";
    return basis == BASIS_PEAK ? "per kW of peak demand" : "per kW of average demand";
}

bool curve_add(Curve *curve, const Damage *damage, Error *error) {
    const Basis basis = known(damage->per_kw) ? damage->basis : 0;
    if (curve->points.count && basis != curve->basis)
        return FAIL(error, ERROR_DATA,
                    "the damage function%s has points both %s and %s; give them all in one unit",
                    sector_phrase(damage->sector).text, unit_name(curve->basis), unit_name(basis));
    const size_t at = ARRAY_COUNT_BEFORE(&curve->points, is_shorter, &damage->minutes);
    if (at < curve->points.count && curve->points.items[at].minutes == damage->minutes)
        return FAIL(error, ERROR_DATA, "the damage at %.15g minutes%s is defined twice",
                    damage->minutes, sector_phrase(damage->sector).text);
    ARRAY_EXTEND(&curve->points, curve->points.count + 1);
    CurvePoint *points = curve->points.items;
    memmove(points + at + 1, points + at, (curve->points.count - 1 - at) * sizeof *points);
    points[at] = (CurvePoint){damage->minutes, known_or(damage->per_kw, damage->per_customer)};
    curve->basis = basis;
    curve->synthetic |= damage->synthetic;
    return true;
}

double curve_at(const Curve *curve, double minutes) {
    const CurvePoint *points = curve->points.items;
    const size_t last = curve->points.count - 1;
    if (last == 0 || minutes <= points[0].minutes)
        return points[0].cost;
    const size_t shorter = ARRAY_COUNT_BEFORE(&curve->points, is_shorter, &minutes);
    const CurvePoint right = points[shorter > last ? last : shorter];
    const CurvePoint left = points[(shorter > last ? last : shorter) - 1];
    const double slope = (right.cost - left.cost) / (right.minutes - left.minutes);
    return right.cost + slope * (minutes - right.minutes);
}

double curve_slope_per_hour(const Curve *curve) {
    double products = 0, squares = 0;
    for (size_t i = 0; i < curve->points.count; i++) {
        const double hours = curve->points.items[i].minutes / 60;
        products += hours * (curve->points.items[i].cost - curve_at(curve, 0));
        squares += hours * hours;
    }
    return squares > 0 ? products / squares : 0;
}

double curve_mean_per_hour(const Curve *curve, NumberList minutes) {
    double total = 0, count = 0;
    for (size_t i = 0; i < (minutes.count ? minutes.count : curve->points.count); i++) {
        const double length = minutes.count ? minutes.items[i] : curve->points.items[i].minutes;
        if (length > 0) {
            total += curve_at(curve, length) / (length / 60);
            count++;
        }
    }
    return ratio(total, count);
}
