// A customer damage function: cost against the length of an interruption.
#ifndef MONEY_WORTH_DAMAGE_H
#define MONEY_WORTH_DAMAGE_H

#include "core/base/array.h"
#include "money/worth/price.h"

typedef struct {
    double minutes, cost;
} CurvePoint;

// Starts zeroed.
typedef struct {
    ARRAY(CurvePoint) points; // by minutes
    Basis basis;              // 0 if its costs are per customer
    double last_added;        // the minutes of the point that came last
    bool synthetic;
} Curve;

// Two points in a row at one length, with different costs, are a jump from the first to the
// second. Fails on any other repeat of a length, or if the other points are in another unit.
MUST_CHECK bool curve_add(Curve *curve, const Damage *damage, Error *error);

// Linear between the points, the first cost before them, the last slope after them. At a jump it
// is the cost after the jump. The curve must have a point.
double curve_at(const Curve *curve, double minutes);

// The same, but at a jump the cost before it.
double curve_just_before(const Curve *curve, double minutes);

// The combined model's price of energy (3.7, 3.8): the slope of the least-squares line that starts
// from c(0), which is sum(h (c(h) - c(0))) / sum(h^2) over the points' hours h.
double curve_slope_per_hour(const Curve *curve);

// That line's greatest relative error, over the points whose cost is above 0.
Misfit curve_misfit(const Curve *curve);

// The mean of c(h) / h at some lengths, or with none given at the points past 0: equation 3.6
// without its load factor. NaN if there is no such point.
double curve_mean_per_hour(const Curve *curve, NumberList minutes);

#endif
