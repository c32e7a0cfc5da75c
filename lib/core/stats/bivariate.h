// Two standard normal variables of correlation rho, held against one limit z.
#ifndef CORE_STATS_BIVARIATE_H
#define CORE_STATS_BIVARIATE_H

// 1 - Phi2(z, z | rho): the chance that at least one is above z.
double either_exceeds(double z, double rho);

// The z for which that is `chance`.
double joint_limit(double chance, double rho);

#endif
