#include "model/planning/calibration.h"

#include "core/base/memory.h"
#include "model/planning/feeder_factors.h"
#include "model/planning/shrinkage.h"

// A feeder without faults is left out if even at a third of the system's factor, no fault in the
// whole history would have a chance below e^-7, or 0.1%.
#define MOST_EXPECTED_WITHOUT_FAULT 21.0

// How far a feeder's rate factor may go from the system's, and a repair factor from 1.
#define RATE_RANGE 1000.0
#define REPAIR_RANGE 20.0
#define SETTLED 1e-9
#define REACHED 0.01

enum { MOST_ROUNDS = 200, MOST_NAMED_FEEDERS = 5 };

// A fault adds x to its feeder's SAIFI, and y to its SAIDI.
typedef struct {
    Count faults;
    double sum_x, sum_xx, sum_y;
    double sum_yy; // of y^2 / x, over the faults whose x is above 0
    double counted_y;

    bool is_fitted;
    FeederIndices modelled;
    NoisyRatio rate, length;
    double wanted_saifi, wanted_caidi;
} FeederEvidence;

typedef struct {
    NetworkFit *fit;
    FaultHistory *history;
    FeederFactors factors;
    FeederEvidence *feeders;
    size_t count;
    double years, repair_factor;
    CommonLevel rates, lengths;
} CalibrationWork;

static void note_case(FeederCases *cases, Count count, Text feeder) {
    if (!cases->count)
        cases->feeder = feeder;
    cases->count += count;
}

static Text feeder_name(const CalibrationWork *work, size_t feeder) {
    return work->fit->is_pooled ? NO_TEXT : names_key(&work->factors.given->feeders, feeder);
}

// An OpenDSS model has "Relay.north" where the history has "North".
static bool is_alike(Text name, Text modelled) {
    const char *dot = memchr(modelled.bytes, '.', modelled.length);
    return text_equal_ignoring_case(name, modelled) ||
           (dot && name.length && is_letter(modelled.bytes[0]) &&
            text_equal_ignoring_case(name,
                                     text_between(dot + 1, modelled.bytes + modelled.length)));
}

static size_t only_alike(const CalibrationWork *work, Text name) {
    size_t found = NOT_FOUND, count = 0;
    for (size_t i = 0; i < work->count; i++)
        if (is_alike(name, feeder_name(work, i)) && count++ == 0)
            found = i;
    return count == 1 ? found : NOT_FOUND;
}

// NOT_FOUND unless the model has the feeder, and something can fail there.
static size_t match_feeder(const CalibrationWork *work, Text name) {
    size_t feeder = work->fit->is_pooled ? 0 : names_find(&work->factors.given->feeders, name);
    if (feeder == NOT_FOUND)
        feeder = only_alike(work, name);
    return feeder != NOT_FOUND && work->factors.feeders.items[feeder].saifi > 0 ? feeder
                                                                                : NOT_FOUND;
}

static void add_fault(CalibrationWork *work, const PastFault *fault, size_t number) {
    FeederEvidence *feeder = &work->feeders[number];
    const double served = known_or(fault_history_served(work->history, fault),
                                   work->factors.feeders.items[number].customers);
    const double x = fault->ci / served, y = fault->cmi / served;
    if (x > 1)
        note_case(&work->fit->crowded, 1, feeder_name(work, number));
    feeder->faults += x > 0;
    feeder->sum_x += x;
    feeder->sum_xx += x * x;
    feeder->sum_y += y;
    feeder->sum_yy += x > 0 ? y * y / x : 0;
    feeder->counted_y += x > 0 ? y : 0;
}

static bool fail_without_faults(const CalibrationWork *work, Error *error) {
    if (!work->fit->unknown.count)
        return FAIL(error, ERROR_DATA,
                    "the history has no sustained, unplanned outage of any customer, so there is "
                    "nothing to fit to");
    if (work->fit->is_pooled)
        return FAIL(error, ERROR_DATA,
                    "no fault in the network interrupts anyone; give its sections failure rates");
    error_set(
        error, ERROR_DATA,
        "no outage is on a feeder of the network: the first is on \"%.*s\", and the network has",
        TEXT_ARGS(work->fit->unknown.feeder));
    size_t named = 0;
    for (size_t i = 0; i < work->count && named <= MOST_NAMED_FEEDERS; i++)
        if (work->factors.feeders.items[i].saifi > 0 && named++ < MOST_NAMED_FEEDERS)
            error_suffix(error, "%s \"%.*s\"", named > 1 ? "," : "",
                         TEXT_ARGS(feeder_name(work, i)));
    error_suffix(error,
                 "%s; give each feeder's first switch a feeder field with the outages' name for it",
                 named > MOST_NAMED_FEEDERS ? " and more"
                 : named                    ? ""
                                            : " none that can fail");
    return false;
}

static bool gather_evidence(CalibrationWork *work, Error *error) {
    const FaultHistory *history = work->history;
    size_t *matches = memory_zeroed(names_count(&history->feeders), sizeof *matches);
    for (size_t i = 0; i < names_count(&history->feeders); i++) {
        matches[i] = match_feeder(work, names_key(&history->feeders, i));
        work->fit->is_used[i] = matches[i] != NOT_FOUND;
    }
    bool has_faults = false;
    for (size_t i = 0; i < history->faults.count; i++) {
        const PastFault *fault = &history->faults.items[i];
        if (matches[fault->feeder] == NOT_FOUND) {
            note_case(&work->fit->unknown, fault->rows,
                      names_key(&history->feeders, fault->feeder));
        } else {
            add_fault(work, fault, matches[fault->feeder]);
            has_faults |= fault->ci > 0;
        }
    }
    free(matches);
    return has_faults || fail_without_faults(work, error);
}

// The observed sizes of faults over those of the model.
static double fault_size_factor(const CalibrationWork *work) {
    double observed = 0, expected = 0;
    for (size_t i = 0; i < work->count; i++) {
        observed += work->feeders[i].sum_xx / work->factors.feeders.items[i].fault_size;
        expected += work->feeders[i].sum_x;
    }
    return observed / expected;
}

// Gives each feeder its ratio of SAIFI, and returns the mean ratio of those that have faults.
static double compare_rates(CalibrationWork *work) {
    const double size_factor = fault_size_factor(work);
    double observed = 0, expected = 0;
    for (size_t i = 0; i < work->count; i++) {
        const FactoredFeeder *model = &work->factors.feeders.items[i];
        FeederEvidence *feeder = &work->feeders[i];
        feeder->modelled = (FeederIndices){model->saifi, model->saidi};
        if (!(model->saifi > 0))
            continue;
        feeder->rate = (NoisyRatio){feeder->sum_x / (work->years * model->saifi),
                                    work->years * model->saifi / (size_factor * model->fault_size)};
        observed += feeder->rate.ratio * feeder->rate.size;
        expected += feeder->faults ? feeder->rate.size : 0;
    }
    return observed / expected;
}

static void shrink_rates(CalibrationWork *work) {
    const double rough_level = compare_rates(work);
    ARRAY(NoisyRatio) ratios = {0};
    for (size_t i = 0; i < work->count; i++) {
        FeederEvidence *feeder = &work->feeders[i];
        if (!feeder->faults && rough_level * feeder->rate.size > MOST_EXPECTED_WITHOUT_FAULT) {
            note_case(&work->fit->silent, 1, feeder_name(work, i));
            feeder->rate.size = 0;
        }
        feeder->is_fitted = feeder->rate.size > 0;
        if (feeder->is_fitted)
            ARRAY_PUSH(&ratios, feeder->rate);
    }
    work->rates = shrinkage_fit_counts(ratios.items, ratios.count);
    for (size_t i = 0; i < work->count; i++) {
        FeederEvidence *feeder = &work->feeders[i];
        work->factors.feeders.items[i].rate_factor = shrinkage_estimate(work->rates, feeder->rate);
        feeder->wanted_saifi = work->factors.feeders.items[i].rate_factor * feeder->modelled.saifi;
    }
    ARRAY_FREE(&ratios);
}

static double modelled_caidi(const CalibrationWork *work, size_t feeder) {
    return ratio(work->factors.feeders.items[feeder].saidi,
                 work->factors.feeders.items[feeder].saifi);
}

// Gives each feeder with faults its ratio of CAIDI, and returns their mean by size.
static double compare_lengths(CalibrationWork *work) {
    double sum = 0, sizes = 0;
    for (size_t i = 0; i < work->count; i++) {
        FeederEvidence *feeder = &work->feeders[i];
        const double observed = ratio(feeder->sum_y, feeder->sum_x) / modelled_caidi(work, i);
        feeder->length =
            known(observed) ? (NoisyRatio){observed, feeder->sum_x * feeder->sum_x / feeder->sum_xx}
                            : (NoisyRatio){0};
        sum += feeder->length.ratio * feeder->length.size;
        sizes += feeder->length.size;
    }
    return ratio(sum, sizes);
}

// Multiplies a factor by wanted over present, within its range. True if that changes it.
static bool adjust(double *factor, double wanted_over_present, double centre, double range) {
    const double before = *factor;
    if (isfinite(wanted_over_present))
        *factor = fmax(centre / range, fmin(centre * range, before * wanted_over_present));
    return fabs(*factor / before - 1) > SETTLED;
}

// CAIDI grows with the repair times, but at most in step, so these rounds never overshoot.
static bool fit_system_repairs(CalibrationWork *work, Error *error) {
    work->repair_factor = 1;
    for (size_t round = 0;; round++) {
        for (size_t i = 0; i < work->count; i++)
            work->factors.feeders.items[i].repair_factor = work->repair_factor;
        if (!feeder_factors_update(&work->factors, error))
            return false;
        const double mean = compare_lengths(work);
        if (round == MOST_ROUNDS || !adjust(&work->repair_factor, mean, 1, REPAIR_RANGE))
            return true;
    }
}

// Of one fault's length over its feeder's modelled CAIDI. NaN unless some feeder has two faults.
static double length_variance(const CalibrationWork *work) {
    double squares = 0, freedom = 0;
    for (size_t i = 0; i < work->count; i++) {
        const FeederEvidence *feeder = &work->feeders[i];
        if (feeder->faults < 2 || feeder->length.size == 0)
            continue;
        squares += (feeder->sum_yy - feeder->counted_y * feeder->counted_y / feeder->sum_x) /
                   pow(modelled_caidi(work, i), 2);
        freedom += feeder->sum_x - feeder->sum_xx / feeder->sum_x;
    }
    return ratio(fmax(squares, 0), freedom);
}

static void shrink_lengths(CalibrationWork *work) {
    ARRAY(NoisyRatio) ratios = {0};
    for (size_t i = 0; i < work->count; i++)
        if (work->feeders[i].length.size > 0)
            ARRAY_PUSH(&ratios, work->feeders[i].length);
    work->lengths = shrinkage_fit_means(ratios.items, ratios.count, length_variance(work));
    for (size_t i = 0; i < work->count; i++)
        work->feeders[i].wanted_caidi =
            shrinkage_estimate(work->lengths, work->feeders[i].length) * modelled_caidi(work, i);
    ARRAY_FREE(&ratios);
}

// The rate factors move only where one feeder's faults interrupt another's customers.
static bool fit_feeders(CalibrationWork *work, Error *error) {
    bool has_moved = true;
    for (size_t round = 0; has_moved && round < MOST_ROUNDS; round++) {
        has_moved = false;
        for (size_t i = 0; i < work->count; i++) {
            FactoredFeeder *model = &work->factors.feeders.items[i];
            const FeederEvidence *feeder = &work->feeders[i];
            if (!feeder->is_fitted)
                continue;
            has_moved |= adjust(&model->rate_factor, feeder->wanted_saifi / model->saifi,
                                work->rates.level, RATE_RANGE);
            has_moved |= adjust(&model->repair_factor,
                                feeder->wanted_caidi / modelled_caidi(work, i), 1, REPAIR_RANGE);
        }
        if (!feeder_factors_update(&work->factors, error))
            return false;
    }
    return true;
}

static Calibration blank_result(const CalibrationWork *work) {
    return (Calibration){.span = fault_history_span(work->history),
                         .years = work->years,
                         .rate_weight = NAN,
                         .repair_weight = NAN,
                         .rate_strength = NAN,
                         .repair_strength = NAN,
                         .synthetic = work->history->synthetic || work->factors.network.synthetic};
}

static Calibration feeder_result(const CalibrationWork *work, size_t number) {
    const FactoredFeeder *model = &work->factors.feeders.items[number];
    const FeederEvidence *feeder = &work->feeders[number];
    const double years = feeder->is_fitted ? work->years : NAN;
    Calibration result = blank_result(work);
    result.feeder = feeder_name(work, number);
    result.customers = model->customers;
    result.faults = feeder->faults;
    result.rate_factor = model->rate_factor;
    result.repair_factor = model->repair_factor;
    result.rate_weight = shrinkage_weight(work->rates, feeder->rate);
    result.repair_weight = shrinkage_weight(work->lengths, feeder->length);
    result.observed = (FeederIndices){feeder->sum_x / years, feeder->sum_y / years};
    result.modelled = feeder->modelled;
    result.calibrated = (FeederIndices){model->saifi, model->saidi};
    return result;
}

// Takes a further share into a mean.
static void blend(FeederIndices *mean, FeederIndices term, double share) {
    mean->saifi += share * (term.saifi - mean->saifi);
    mean->saidi += share * (term.saidi - mean->saidi);
}

static void add_to_system(Calibration *system, const Calibration *feeder) {
    system->customers += feeder->customers;
    system->faults += feeder->faults;
    blend(&system->observed, feeder->observed, feeder->customers / system->customers);
    blend(&system->modelled, feeder->modelled, feeder->customers / system->customers);
    blend(&system->calibrated, feeder->calibrated, feeder->customers / system->customers);
}

static bool is_reached(const FeederEvidence *feeder, FeederIndices calibrated) {
    return fabs(calibrated.saifi / feeder->wanted_saifi - 1) <= REACHED &&
           fabs(calibrated.saidi / calibrated.saifi / feeder->wanted_caidi - 1) <= REACHED;
}

static void list_results(CalibrationWork *work) {
    NetworkFit *fit = work->fit;
    Calibration system = blank_result(work);
    system.rate_factor = work->rates.level;
    system.repair_factor = work->repair_factor;
    system.rate_strength =
        isinf(work->rates.strength) ? NAN : work->rates.strength * work->rates.level;
    system.repair_strength = isinf(work->lengths.strength) ? NAN : work->lengths.strength;
    ARRAY_PUSH(&fit->results, system);
    for (size_t i = 0; i < work->count; i++) {
        const Calibration result = feeder_result(work, i);
        if (work->feeders[i].is_fitted)
            add_to_system(fit->results.items, &result);
        if (work->feeders[i].is_fitted && !is_reached(&work->feeders[i], result.calibrated))
            note_case(&fit->unreached, 1, result.feeder);
        if (result.customers > 0 && !fit->is_pooled)
            ARRAY_PUSH(&fit->results, result);
    }
}

static bool fit_factors(CalibrationWork *work, Error *error) {
    if (!gather_evidence(work, error))
        return false;
    if (work->years <= 0)
        return FAIL(error, ERROR_DATA, "every day of the history is a major event day");
    shrink_rates(work);
    if (!fit_system_repairs(work, error))
        return false;
    shrink_lengths(work);
    return fit_feeders(work, error);
}

bool calibration_fit(NetworkFit *fit, const Layout *layout, FaultHistory *history, Error *error) {
    const Names *named = &history->feeders;
    *fit = (NetworkFit){.is_used = memory_zeroed(names_count(named), sizeof(bool)),
                        .is_pooled = names_count(named) == 1 && !names_key(named, 0).length};
    CalibrationWork work = {fit, history, .years = fault_history_years(history)};
    bool done =
        feeder_factors_start(&work.factors, layout, fit->is_pooled, history->boundary, error);
    work.count = work.factors.feeders.count;
    work.feeders = memory_zeroed(work.count, sizeof *work.feeders);
    done = done && fit_factors(&work, error);
    if (done) {
        list_results(&work);
        network_copy(&fit->network, layout->network);
        feeder_factors_apply(&work.factors, &fit->network);
    }
    free(work.feeders);
    feeder_factors_free(&work.factors);
    return done;
}
