// Limits and power from years that are drawn from the reference days.
//
// Each resample draws a reference period and three years of single days, with replacement, keeping
// a day's SAIDI and SAIFI together. A year needs
//     z = (its mean - the drawn reference's mean) / (the drawn reference's sd / sqrt(365))
// to comply, and under the joint test the greater of the two indices' z. So the error of the
// reference's mean and sd is allowed for, and the skew of the days.
#ifndef MONEY_REGULATION_RESAMPLING_H
#define MONEY_REGULATION_RESAMPLING_H

#include "money/regulation/target.h"

// For each scheme up to the rules', the 1 - alpha quantile of the least z that gives no breach.
void resampled_z(const NormalDays *reference, const TargetRules *rules, double *z);

// For each scheme and each of `count` shifts, in daily sd, the share of the resamples that are in
// breach at the scheme's z: chances[(scheme - 1) * count + i].
void resampled_power(const NormalDays *reference, const TargetRules *rules, const double *shifts,
                     size_t count, double *chances);

#endif
