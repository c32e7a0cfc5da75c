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
    bool synthetic;
} Curve;

// Fails if the curve has a point at those minutes, or its others are in another unit.
MUST_CHECK bool curve_add(Curve *curve, const Damage *damage, Error *error);

// Linear between the points, the first cost before them, the last slope after them.
// The curve must have a point.
double curve_at(const Curve *curve, double minutes);

// The slope per hour of the least-squares line through the points that starts from the curve's
// value at 0: the combined model's price of energy (3.7, 3.8).
double curve_slope_per_hour(const Curve *curve);

// The mean of cost over hours at some lengths, or with none given at the points past 0: equation
// 3.6 without its load factor. NaN if there is no such point.
double curve_mean_per_hour(const Curve *curve, NumberList minutes);

#endif
