#include "money/worth/damage.h"

static bool is_shorter(const void *point, const void *minutes) {
    return ((const CurvePoint *)point)->minutes < *(const double *)minutes;
}

static bool is_no_longer(const void *point, const void *minutes) {
    return ((const CurvePoint *)point)->minutes <= *(const double *)minutes;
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
    const double cost = known_or(damage->per_kw, damage->per_customer);
    const size_t at = ARRAY_COUNT_BEFORE(&curve->points, is_no_longer, &damage->minutes);
    const size_t repeats = at - ARRAY_COUNT_BEFORE(&curve->points, is_shorter, &damage->minutes);
    const bool is_jump = repeats == 1 && curve->last_added == damage->minutes &&
                         curve->points.items[at - 1].cost != cost && damage->responses == NO_COUNT;
    if (repeats && !is_jump)
        return FAIL(error, ERROR_DATA,
                    "the damage at %.15g minutes%s is defined twice; a jump is two different costs "
                    "in a row",
                    damage->minutes, sector_phrase(damage->sector).text);
    ARRAY_EXTEND(&curve->points, curve->points.count + 1);
    CurvePoint *points = curve->points.items;
    memmove(points + at + 1, points + at, (curve->points.count - 1 - at) * sizeof *points);
    points[at] = (CurvePoint){damage->minutes, cost};
    curve->last_added = damage->minutes;
    curve->basis = basis;
    curve->synthetic |= damage->synthetic;
    return true;
}

// Between a point and the one before it; at a jump, the slope that led up to the jump.
static double slope_before(const CurvePoint *points, size_t right) {
    if (right && points[right - 1].minutes == points[right].minutes)
        right--;
    if (right == 0)
        return 0;
    const CurvePoint left = points[right - 1];
    return (points[right].cost - left.cost) / (points[right].minutes - left.minutes);
}

// Along the line that ends at the point `right`, or at the last if there is none so far on.
static double along(const Curve *curve, size_t right, double minutes) {
    const CurvePoint *points = curve->points.items;
    right = right < curve->points.count ? right : curve->points.count - 1;
    return points[right].cost + slope_before(points, right) * (minutes - points[right].minutes);
}

double curve_just_before(const Curve *curve, double minutes) {
    return along(curve, ARRAY_COUNT_BEFORE(&curve->points, is_shorter, &minutes), minutes);
}

double curve_at(const Curve *curve, double minutes) {
    const size_t reached = ARRAY_COUNT_BEFORE(&curve->points, is_no_longer, &minutes);
    if (reached && curve->points.items[reached - 1].minutes == minutes)
        return curve->points.items[reached - 1].cost;
    return along(curve, reached, minutes);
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

Misfit curve_misfit(const Curve *curve) {
    const double start = curve_at(curve, 0), slope = curve_slope_per_hour(curve);
    Misfit worst = {NAN, NAN};
    for (size_t i = 0; i < curve->points.count; i++) {
        const CurvePoint point = curve->points.items[i];
        const double share = ratio(start + slope * point.minutes / 60, point.cost) - 1;
        if (fabs(share) > known_or(fabs(worst.share), -1))
            worst = (Misfit){share, point.minutes};
    }
    return worst;
}

double curve_mean_per_hour(const Curve *curve, NumberList minutes) {
    double total = 0, count = 0;
    for (size_t i = 0; i < (minutes.count ? minutes.count : curve->points.count); i++) {
        const double length = minutes.count ? minutes.items[i] : curve->points.items[i].minutes;
        if (length > 0) {
            const double cost =
                minutes.count ? curve_at(curve, length) : curve->points.items[i].cost;
            total += cost / (length / 60);
            count++;
        }
    }
    return ratio(total, count);
}
