// Limits on a year's normal SAIDI and SAIFI at a chosen false-positive rate (Thomson 3 and 4).
#ifndef MONEY_REGULATION_TARGET_H
#define MONEY_REGULATION_TARGET_H

#include "core/stats/moments.h"
#include "history/indices/normal.h"
#include "money/regulation/years.h"

// A scheme's value is the number of years that it looks at. An earlier year of the assessment
// falls back on the scheme of its own number.
typedef enum { SCHEME_SINGLE = 1, SCHEME_TWO_IN_A_ROW, SCHEME_TWO_OF_THREE } Scheme;

typedef enum { LIMITS_NORMAL = 1, LIMITS_RESAMPLED } LimitKind;

typedef struct {
    Count days;
    double mean, sd, daily_limit, annual_limit;
} IndexTarget;

typedef struct {
    Text area, period;
    PeriodLabel period_room;
    Count assessment_year;
    Scheme scheme;
    double alpha, yearly_alpha, rho, z;
    IndexTarget saidi, saifi;
    Text reason; // why there are no limits
    Date from;
    Span reference;
    Normalising normal;
    LimitKind limits;
    Count resamples, seed, networks;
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

// A day's normal values, each NaN if the day is left out for that index.
typedef struct {
    double saidi, saifi;
} NormalDay;

typedef ARRAY(NormalDay) NormalDays;

typedef struct {
    NormalDays days;
    Span covered;
    Count untagged; // days of the span that are not among `days`, for lack of a tag or a cap
} NormalSpan;

// The caller frees its days. Unless it is joint, SAIFI is left out throughout.
NormalSpan normal_span(const Series *series, Span span, const Normalising *rules, bool is_joint);

// The count, mean and sd of the days that are not left out; the limits are NaN.
IndexTarget normal_summary(const NormalDays *days, DailyIndex index);

// Sets one target for each year that the scheme looks at.
void targets_of(const Series *series, const NormalSpan *reference, const TargetRules *rules,
                Target *targets);

// For each scheme up to the rules', the z at which resampled years breach at the rate alpha.
// Each resample draws its own reference period too, so the error of its mean and sd is allowed for.
void resampled_z(const NormalDays *reference, const TargetRules *rules, double *z);

typedef struct {
    Text area;
    Scheme scheme;
    double alpha, shift, shift_percent, power, joint_power;
} Power;

// The chance of a breach once every year's mean is `shift` daily standard deviations higher.
Power power_of(const Target *target, const TargetRules *rules, Scheme scheme, double shift);

#endif
