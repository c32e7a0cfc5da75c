// Two standard normal variables of correlation rho, held against limits.
#ifndef CORE_STATS_BIVARIATE_H
#define CORE_STATS_BIVARIATE_H

// 1 - Phi2(a, b | rho): the chance that the first is above a or the second above b. With m the
// lower limit, it is 1 - Phi(m) plus the integral, over angles u from 0 to acos(rho), of
//     exp(-(a^2 + b^2 - 2 a b cos u) / (2 sin^2 u)) / (2 pi).
double either_exceeds_own(double a, double b, double rho);

// The same with one limit for both.
static inline double either_exceeds(double z, double rho) {
    return either_exceeds_own(z, z, rho);
}

// The z for which that is `chance`.
double joint_limit(double chance, double rho);

#endif
