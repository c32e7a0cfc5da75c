// The root of a function of one number.
#ifndef CORE_STATS_ROOT_H
#define CORE_STATS_ROOT_H

typedef double Curve(double x, void *context);

// By Brent's method, to about 1e-14. NaN unless the curve is finite and changes sign in between.
double root_between(Curve *curve, void *context, double low, double high);

#endif
