// A customer damage function: cost against the length of an interruption.
#ifndef WORTH_CURVE_H
#define WORTH_CURVE_H

#include "base/array.h"
#include "worth/price.h"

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

#endif
