#include "money/regulation/target.h"

#include <gsl/gsl_statistics_double.h>

#include "core/stats/bivariate.h"
#include "core/stats/random.h"
#include "core/stats/root.h"
#include "history/med/threshold.h"

// False if it is unknown.
static bool normal_value(const Series *series, const Day *day, DailyIndex index,
                         const Normalising *rules, double *value) {
    const NormalPart part = normal_part(series, day, index, rules);
    *value = part.is_left_out ? NAN : day_index(day, index) * part.kept_weighted;
    return part.is_left_out || known(*value);
}

NormalSpan normal_span(const Series *series, Span span, const Normalising *rules, bool is_joint) {
    NormalSpan found = {.covered = NO_SPAN};
    span = span_overlap(span, series->span);
    for (Date date = span.from; date <= span.to; date++) {
        Day day;
        NormalDay normal = {NAN, NAN};
        if (!series_day(series, date, &day))
            continue;
        if (normal_value(series, &day, INDEX_SAIDI, rules, &normal.saidi) &&
            (!is_joint || normal_value(series, &day, INDEX_SAIFI, rules, &normal.saifi))) {
            ARRAY_PUSH(&found.days, normal);
            span_include(&found.covered, date);
        } else {
            found.untagged++;
        }
    }
    return found;
}

IndexTarget normal_summary(const NormalDays *days, DailyIndex index) {
    Doubles values = {0};
    for (size_t i = 0; i < days->count; i++) {
        const double value = index == INDEX_SAIDI ? days->items[i].saidi : days->items[i].saifi;
        if (known(value))
            ARRAY_PUSH(&values, value);
    }
    const Moments moments = moments_of(values.items, values.count);
    const IndexTarget summary = {(Count)values.count, moments.mean, moments.sd, NAN, NAN};
    ARRAY_FREE(&values);
    return summary;
}

// Over the days that are normal in both.
static double correlation(const NormalDays *days) {
    Doubles saidi = {0};
    Doubles saifi = {0};
    for (size_t i = 0; i < days->count; i++)
        if (known(days->items[i].saidi) && known(days->items[i].saifi)) {
            ARRAY_PUSH(&saidi, days->items[i].saidi);
            ARRAY_PUSH(&saifi, days->items[i].saifi);
        }
    const double rho =
        saidi.count > 1 ? gsl_stats_correlation(saidi.items, 1, saifi.items, 1, saidi.count) : NAN;
    ARRAY_FREE(&saidi);
    ARRAY_FREE(&saifi);
    return isfinite(rho) ? fmax(-1, fmin(1, rho)) : NAN;
}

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
    if (!reference->days.count)
        return reference->untagged ? TEXT("no reference day is tagged")
                                   : TEXT("the reference period has no days");
    if (!(target->saidi.sd > 0) || (is_joint && !(target->saifi.sd > 0 && known(target->rho))))
        return TEXT("the normal days of the reference period do not vary");
    return NO_TEXT;
}

static Target describe_reference(const Series *series, const NormalSpan *reference,
                                 const TargetRules *rules) {
    const bool resamples = rules->limits == LIMITS_RESAMPLED;
    Target target = {.area = series->area,
                     .scheme = rules->scheme,
                     .alpha = known(rules->z) ? NAN : rules->alpha,
                     .yearly_alpha = NAN,
                     .rho = correlation(&reference->days),
                     .z = NAN,
                     .saidi = normal_summary(&reference->days, INDEX_SAIDI),
                     .saifi = normal_summary(&reference->days, INDEX_SAIFI),
                     .from = rules->reference.to < LAST_DATE ? rules->reference.to + 1 : NO_DATE,
                     .reference = reference->covered,
                     .normal = rules->normal,
                     .limits = rules->limits,
                     .resamples = resamples ? rules->resamples : NO_COUNT,
                     .seed = resamples ? rules->seed : NO_COUNT,
                     .networks = rules->networks,
                     .synthetic = series->is_synthetic};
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

// Thomson's equation 2.
static void set_limit(IndexTarget *index, double z) {
    index->daily_limit = index->mean + z * index->sd / sqrt(DAYS_PER_YEAR);
    index->annual_limit = DAYS_PER_YEAR * index->daily_limit;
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
    double z[SCHEME_TWO_OF_THREE] = {NAN, NAN, NAN};
    if (has_limits && rules->limits == LIMITS_RESAMPLED)
        resampled_z(&reference->days, rules, z);
    for (Scheme year = SCHEME_SINGLE; year <= rules->scheme && year <= COUNT_OF(z); year++) {
        Target *target = &targets[year - 1];
        *target = common;
        target->assessment_year = year;
        if (has_limits && rules->limits == LIMITS_NORMAL)
            set_normal_z(target, year, rules->z);
        else if (isfinite(z[year - 1]))
            target->z = z[year - 1];
        else if (has_limits)
            target->reason = TEXT("too few reference days differ for them to be resampled");
        set_limit(&target->saidi, target->z);
        set_limit(&target->saifi, target->z);
        count_false_breaches(target);
    }
}

static double breach_chance(const TargetRules *rules, Scheme scheme, double rho, double shift) {
    const double z =
        known(rules->z) ? rules->z : joint_limit(scheme_yearly_chance(scheme, rules->alpha), rho);
    return scheme_breach_chance(scheme, either_exceeds(z - shift * sqrt(DAYS_PER_YEAR), rho));
}

Power power_of(const Target *target, const TargetRules *rules, Scheme scheme, double shift) {
    return (Power){target->area,
                   scheme,
                   known(rules->z) ? NAN : rules->alpha,
                   shift,
                   100 * shift * ratio(target->saidi.sd, target->saidi.mean),
                   breach_chance(rules, scheme, 1, shift),
                   known(target->rho) ? breach_chance(rules, scheme, target->rho, shift) : NAN};
}

enum { RESAMPLING_PROCESS = 201 };

// Sums of the values less a centre, which keeps the variance's digits.
typedef struct {
    double count, sum, squares;
} Running;

typedef struct {
    Running saidi, saifi;
} Draw;

static inline void add_value(Running *running, double value) {
    if (!known(value))
        return;
    running->count++;
    running->sum += value;
    running->squares += value * value;
}

static Draw draw_days(const NormalDays *days, NormalDay centre, size_t count, gsl_rng *rng) {
    Draw draw = {0};
    for (size_t i = 0; i < count; i++) {
        const NormalDay day = days->items[gsl_rng_uniform_int(rng, days->count)];
        add_value(&draw.saidi, day.saidi - centre.saidi);
        add_value(&draw.saifi, day.saifi - centre.saifi);
    }
    return draw;
}

// The least z at which the year would comply; none would do if the reference does not vary.
static double z_needed(Running reference, Running year) {
    const double mean = reference.sum / reference.count;
    const double variance = (reference.squares - mean * reference.sum) / (reference.count - 1);
    if (!(variance > 1e-9 * reference.squares / reference.count))
        return INFINITY;
    return known_or((year.sum / year.count - mean) / sqrt(variance / DAYS_PER_YEAR), INFINITY);
}

void resampled_z(const NormalDays *reference, const TargetRules *rules, double *z) {
    const NormalDay centre = {normal_summary(reference, INDEX_SAIDI).mean,
                              normal_summary(reference, INDEX_SAIFI).mean};
    Doubles needed[SCHEME_TWO_OF_THREE] = {0};
    for (Count resample = 0; resample < rules->resamples; resample++) {
        Random random;
        gsl_rng *rng =
            random_start(&random, (uint64_t)rules->seed, (uint32_t)resample, RESAMPLING_PROCESS);
        const Draw base = draw_days(reference, centre, reference->count, rng);
        double latest = NAN;
        double worst_before = NAN;
        for (size_t back = 0; back < rules->scheme; back++) {
            const Draw year = draw_days(reference, centre, (size_t)DAYS_PER_YEAR, rng);
            const double saifi = rules->is_joint ? z_needed(base.saifi, year.saifi) : -INFINITY;
            const double both = fmax(z_needed(base.saidi, year.saidi), saifi);
            if (back == 0)
                latest = both;
            else
                worst_before = fmax(worst_before, both);
            ARRAY_PUSH(&needed[back], fmin(latest, worst_before)); // fmin and fmax pass over NaN
        }
    }
    for (size_t back = 0; back < rules->scheme; back++) {
        doubles_sort(&needed[back]);
        z[back] = doubles_quantile(&needed[back], 1 - rules->alpha);
        ARRAY_FREE(&needed[back]);
    }
}
