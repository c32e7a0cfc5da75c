#include "money/regulation/target.h"

#include <gsl/gsl_cdf.h>

#include "core/stats/bivariate.h"
#include "core/stats/root.h"
#include "history/med/threshold.h"
#include "money/regulation/resampling.h"

#define SHIFTS_PER_SD 100.0

// A variance ratio below this moves the real rate by less than the skew of the days does.
#define NOTABLE_RATIO 1.25

// The chance of a breach if each year fails with this chance (Thomson's Table 3).
static double scheme_breach_chance(Scheme scheme, double yearly) {
    if (scheme == SCHEME_SINGLE)
        return yearly;
    return yearly * yearly * (scheme == SCHEME_TWO_OF_THREE ? 2 - yearly : 1);
}

// In a = sqrt(alpha) t, a^2 (2 - a) = alpha is of the same scale for any alpha.
static double two_of_three_excess(double t, void *root_alpha) {
    return t * t * (2 - *(double *)root_alpha * t) - 1;
}

// The inverse of scheme_breach_chance.
static double scheme_yearly_chance(Scheme scheme, double alpha) {
    double root = sqrt(alpha);
    if (scheme == SCHEME_TWO_OF_THREE)
        return root * root_between(two_of_three_excess, &root, 0.5, 1);
    return scheme == SCHEME_SINGLE ? alpha : root;
}

static Text why_no_limits(const Target *target, const NormalSpan *reference, bool is_joint) {
    if (!reference->days.count && reference->unfitted)
        return TEXT("no SAIFI threshold could be fitted; its record says why");
    if (!reference->days.count)
        return reference->untagged ? TEXT("no reference day is tagged")
                                   : TEXT("the reference period has no days");
    if (!(target->saidi.sd > 0) || (is_joint && !(target->saifi.sd > 0 && known(target->rho))))
        return TEXT("the normal days of the reference period do not vary");
    if (target->limits != LIMITS_YEARLY)
        return NO_TEXT;
    if (target->reference_years < FEWEST_REFERENCE_YEARS)
        return TEXT("yearly limits need three reference years of tagged days");
    if (!(target->saidi.yearly_sd > 0) || (is_joint && !(target->saifi.yearly_sd > 0)))
        return TEXT("the means of the reference years do not vary");
    return NO_TEXT;
}

static IndexTarget describe_index(const NormalSpan *reference, DailyIndex index, bool is_yearly) {
    const NormalSummary days = normal_summary(&reference->days, index);
    const double yearly_sd = is_yearly ? normal_yearly_spread(reference, index).sd : NAN;
    return (IndexTarget){days.days, days.moments.mean, days.moments.sd, yearly_sd, NAN, NAN};
}

static Target describe_reference(const Series *series, const NormalSpan *reference,
                                 const TargetRules *rules) {
    const bool resamples = rules->limits == LIMITS_RESAMPLED;
    const bool is_yearly = rules->limits == LIMITS_YEARLY;
    Target target = {.area = series->area,
                     .scheme = rules->scheme,
                     .alpha = known(rules->z) ? NAN : rules->alpha,
                     .yearly_alpha = NAN,
                     .real_alpha = NAN,
                     .rho = normal_correlation(&reference->days),
                     .z = NAN,
                     .t = NAN,
                     .saidi = describe_index(reference, INDEX_SAIDI, is_yearly),
                     .saifi = describe_index(reference, INDEX_SAIFI, is_yearly),
                     .from = rules->reference.to < LAST_DATE ? rules->reference.to + 1 : NO_DATE,
                     .reference = reference->covered,
                     .reference_years =
                         is_yearly ? normal_yearly_spread(reference, INDEX_SAIDI).years : NO_COUNT,
                     .normal = rules->normal,
                     .limits = rules->limits,
                     .resamples = resamples ? rules->resamples : NO_COUNT,
                     .seed = resamples ? rules->seed : NO_COUNT,
                     .networks = rules->networks,
                     .synthetic = series->is_synthetic};
    target.normal.meds = reference->meds;
    if (!series->has_saifi_tags)
        target.normal.saifi_meds = SAIFI_MEDS_SAIDI;
    if (!rules->is_joint)
        target.saifi.days = NO_COUNT;
    target.reason = why_no_limits(&target, reference, rules->is_joint);
    return target;
}

// One index alone is two in perfect step.
static double rho_of(const Target *target) {
    return known_or(target->rho, 1);
}

static void set_normal_z(Target *target, Scheme scheme, double fixed_z) {
    if (known(fixed_z)) {
        target->z = fixed_z;
        target->yearly_alpha = either_exceeds(fixed_z, rho_of(target));
        target->alpha = scheme_breach_chance(scheme, target->yearly_alpha);
    } else {
        target->yearly_alpha = scheme_yearly_chance(scheme, target->alpha);
        target->z = joint_limit(target->yearly_alpha, rho_of(target));
    }
}

static double student_of(const Target *target, double z) {
    return gsl_cdf_tdist_Qinv(gsl_cdf_ugaussian_Q(z), (double)target->reference_years - 1);
}

// The standard error of a new year's mean about the reference's, under yearly limits.
static double prediction_error(const Target *target, const IndexTarget *index) {
    return index->yearly_sd * sqrt(1 + 1 / (double)target->reference_years);
}

static void set_limit(const Target *target, IndexTarget *index) {
    index->daily_limit =
        index->mean + (known(target->t) ? target->t * prediction_error(target, index)
                                        : target->z * index->sd / sqrt(DAYS_PER_YEAR));
    index->annual_limit = DAYS_PER_YEAR * index->daily_limit;
}

static double deflated_z(const Target *target, const IndexTarget *index, double variance_ratio) {
    return target->z / sqrt(variance_ratio * (1 + DAYS_PER_YEAR / (double)index->days));
}

static double real_alpha(const Target *target, Scheme scheme, const double *ratios) {
    if (fmax(ratios[0], ratios[1]) < NOTABLE_RATIO)
        return NAN;
    const double saidi = deflated_z(target, &target->saidi, ratios[0]);
    const double saifi = known(target->rho) ? deflated_z(target, &target->saifi, ratios[1]) : saidi;
    return scheme_breach_chance(scheme, either_exceeds_own(saidi, saifi, rho_of(target)));
}

// The number of compliant networks in breach is binomial.
static void count_false_breaches(Target *target) {
    const double networks = target->networks == NO_COUNT ? NAN : (double)target->networks;
    target->false_breaches_mean = networks * target->alpha;
    target->false_breaches_sd = sqrt(networks * target->alpha * (1 - target->alpha));
}

void targets_of(const Series *series, const NormalSpan *reference, const TargetRules *rules,
                Target *targets) {
    const Target common = describe_reference(series, reference, rules);
    const bool has_limits = !text_given(common.reason);
    const double ratios[] = {normal_variance_ratio(reference, INDEX_SAIDI),
                             normal_variance_ratio(reference, INDEX_SAIFI)};
    double z[SCHEME_TWO_OF_THREE] = {NAN, NAN, NAN};
    if (has_limits && rules->limits == LIMITS_RESAMPLED)
        resampled_z(&reference->days, rules, z);
    for (Scheme year = SCHEME_SINGLE; year <= rules->scheme && year <= COUNT_OF(z); year++) {
        Target *target = &targets[year - 1];
        *target = common;
        target->assessment_year = year;
        if (has_limits && rules->limits != LIMITS_RESAMPLED)
            set_normal_z(target, year, rules->z);
        else if (isfinite(z[year - 1]))
            target->z = z[year - 1];
        else if (has_limits)
            target->reason = TEXT("too few reference days differ for them to be resampled");
        if (known(target->z) && rules->limits == LIMITS_YEARLY)
            target->t = student_of(target, target->z);
        else if (known(target->z))
            target->real_alpha = real_alpha(target, year, ratios);
        set_limit(target, &target->saidi);
        set_limit(target, &target->saifi);
        count_false_breaches(target);
    }
}

// The standard normal score whose tail chance is that of the index failing after the shift.
static double shifted_z(const Target *target, const IndexTarget *index, double z, double shift) {
    if (target->limits != LIMITS_YEARLY)
        return z - shift * sqrt(DAYS_PER_YEAR);
    const double t = student_of(target, z) - shift * index->sd / prediction_error(target, index);
    const double tail = gsl_cdf_tdist_Q(fabs(t), (double)target->reference_years - 1);
    return copysign(gsl_cdf_ugaussian_Qinv(fmax(tail, 1e-300)), t);
}

// Fills chances as resampled_power does, under any kind of limits.
static void power_curves(const Target *target, const NormalSpan *reference,
                         const TargetRules *rules, const double *shifts, double *chances) {
    if (rules->limits == LIMITS_RESAMPLED) {
        resampled_power(&reference->days, rules, shifts, POWER_SHIFTS, chances);
        return;
    }
    const double rho = rules->is_joint ? target->rho : 1;
    const IndexTarget *second = rules->is_joint ? &target->saifi : &target->saidi;
    for (Scheme scheme = SCHEME_SINGLE; scheme <= SCHEME_TWO_OF_THREE; scheme++) {
        const double z = known(rules->z)
                             ? rules->z
                             : joint_limit(scheme_yearly_chance(scheme, rules->alpha), rho);
        for (size_t i = 0; i < POWER_SHIFTS; i++)
            *chances++ = scheme_breach_chance(
                scheme, either_exceeds_own(shifted_z(target, &target->saidi, z, shifts[i]),
                                           shifted_z(target, second, z, shifts[i]), rho));
    }
}

void powers_of(const Target *target, const NormalSpan *reference, const TargetRules *rules,
               Power *powers) {
    double shifts[POWER_SHIFTS], alone[POWER_POINTS], joint[POWER_POINTS];
    for (size_t i = 0; i < POWER_SHIFTS; i++)
        shifts[i] = (double)i / SHIFTS_PER_SD;
    TargetRules saidi_alone = *rules;
    saidi_alone.is_joint = false;
    power_curves(target, reference, &saidi_alone, shifts, alone);
    if (rules->is_joint)
        power_curves(target, reference, rules, shifts, joint);
    for (size_t i = 0; i < POWER_POINTS; i++) {
        const double shift = shifts[i % POWER_SHIFTS];
        powers[i] =
            (Power){target->area,  (Scheme)(SCHEME_SINGLE + i / POWER_SHIFTS),
                    rules->limits, known(rules->z) ? NAN : rules->alpha,
                    shift,         100 * shift * ratio(target->saidi.sd, target->saidi.mean),
                    alone[i],      rules->is_joint ? joint[i] : NAN};
    }
}
