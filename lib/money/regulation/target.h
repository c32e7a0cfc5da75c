// Limits on a year's normal SAIDI and SAIFI at a chosen false-positive rate (Thomson 3 and 4).
//
// A year may fail with the chance a, where alpha is a, a^2 or a^2 (2 - a) for the three schemes.
// z solves 1 - Phi2(z, z | rho) = a. The limit on the year's mean normal day is then
//     normal      mean + z sd / sqrt(365), with the mean and sd of the reference days
//     resampled   the same, with z from resampling.h
//     yearly      mean + t s sqrt(1 + 1/Y), where s is the sd of the Y reference years' daily
//                 means, and Student's t on Y - 1 degrees of freedom has the tail chance of z
#ifndef MONEY_REGULATION_TARGET_H
#define MONEY_REGULATION_TARGET_H

#include "money/regulation/normal_days.h"
#include "money/regulation/years.h"

// A scheme's value is the number of years that it looks at.
typedef enum { SCHEME_SINGLE = 1, SCHEME_TWO_IN_A_ROW, SCHEME_TWO_OF_THREE } Scheme;

typedef enum { LIMITS_NORMAL = 1, LIMITS_RESAMPLED, LIMITS_YEARLY } LimitKind;

enum { FEWEST_REFERENCE_YEARS = 3 }; // for yearly limits

typedef struct {
    Count days;
    double mean, sd, yearly_sd, daily_limit, annual_limit;
} IndexTarget;

typedef struct {
    Text area, period;
    PeriodLabel period_room;
    Count assessment_year;
    Scheme scheme;
    double alpha, yearly_alpha, rho, z, t;

    // Where the days depend on each other: alpha, with each z over sqrt(D (1 + 365 / days)).
    // normal_days.h defines D.
    double real_alpha;
    IndexTarget saidi, saifi;
    Text reason; // why there are no limits
    Date from;
    Span reference;
    Normalising normal;
    LimitKind limits;
    Count reference_years, resamples, seed, networks;
    double false_breaches_mean, false_breaches_sd;
    bool synthetic;
} Target;

typedef struct {
    Span reference;
    Scheme scheme;
    double alpha, z; // z, unless it is NaN, is fixed, and alpha follows from it
    bool is_joint;
    Normalising normal;
    LimitKind limits;
    Count resamples, seed, networks;
} TargetRules;

// Sets one target for each year that the scheme looks at. An earlier year of the assessment has
// the limits of the scheme of its own number.
void targets_of(const Series *series, const NormalSpan *reference, const TargetRules *rules,
                Target *targets);

typedef struct {
    Text area;
    Scheme scheme;
    LimitKind limits;
    double alpha, shift, shift_percent, power, joint_power;
} Power;

enum { POWER_SHIFTS = 31, POWER_POINTS = SCHEME_TWO_OF_THREE * POWER_SHIFTS };

// For each scheme, the chance of a breach once every year's mean is higher by d = 0, 0.01, ... 0.3
// daily sd. Under normal limits a year then fails with the chance 1 - Phi(z - d sqrt(365)); under
// yearly ones, with Student's tail chance at t - d sd / (s sqrt(1 + 1/Y)). The target has limits.
void powers_of(const Target *target, const NormalSpan *reference, const TargetRules *rules,
               Power *powers);

#endif
