#include "model/network/parts.h"

// Spreadsheets hold a total beside the rate that it was worked out from, rounded, and fill unused
// cells with 0. So a 0 gives way, and of two rates within 2% the first holds.
static bool reconcile(double *rate, double other) {
    if (!known(*rate) || (*rate == 0 && known(other)))
        *rate = other;
    return !known(other) || other == 0 || fabs(*rate - other) <= 0.02 * *rate;
}

// Events a year, or NaN if not given. `name` is what the two fields' names start with.
static bool section_frequency(const Section *section, Frequency frequency, const char *name,
                              double *per_year, Error *error) {
    const double by_length = frequency.per_km_year == 0 ? 0 : frequency.per_km_year * section->km;
    *per_year = frequency.per_year;
    if (known(frequency.per_km_year) && !known(by_length) && !(*per_year > 0))
        return FAIL(error, ERROR_DATA, "section \"%.*s\" has %s_per_km_year but no km",
                    TEXT_ARGS(section->id), name);
    return reconcile(per_year, by_length) ||
           FAIL(error, ERROR_DATA,
                "section \"%.*s\" has %s_per_year %g, but km x %s_per_km_year is %g; give one",
                TEXT_ARGS(section->id), name, *per_year, name, by_length);
}

static double weighted_term(const PartialRate *cause) {
    double term = cause->rate;
    for (size_t i = 0; i < STRESS_WEIGHTS; i++)
        term *= known_or(cause->weights[i], 1);
    return term;
}

double section_partial_rate(const Section *section, size_t cause) {
    return weighted_term(&section->partial[cause]) * known_or(section->km, 1);
}

// NaN if the section has no partial rate.
static double weighted_rate(const Section *section) {
    double total = NAN;
    for (size_t cause = 0; cause < PARTIAL_RATES; cause++)
        if (known(section->partial[cause].rate))
            total = known_or(total, 0) + weighted_term(&section->partial[cause]);
    return total * known_or(section->km, 1);
}

bool section_failure_rate(const Section *section, double *per_year, Error *error) {
    const double weighted = weighted_rate(section);
    if (!section_frequency(section, section->failures, "failures", per_year, error))
        return false;
    if (!reconcile(per_year, weighted))
        return FAIL(error, ERROR_DATA,
                    "section \"%.*s\" has %g failures a year, but its partial rates come to %g; "
                    "give one or the other",
                    TEXT_ARGS(section->id), *per_year, weighted);
    return isfinite(*per_year) ||
           FAIL(error, ERROR_DATA,
                "section \"%.*s\" has no failure rate; give failures_per_year (0 if it never "
                "fails), km with failures_per_km_year, or partial rates such as wind_rate",
                TEXT_ARGS(section->id));
}

bool section_lesser_rates(const Section *section, LesserRates *rates, Error *error) {
    if (!section_frequency(section, section->fast, "fast", &rates->fast, error) ||
        !section_frequency(section, section->delayed, "delayed", &rates->delayed, error) ||
        !section_frequency(section, section->planned, "planned", &rates->planned, error))
        return false;
    *rates = (LesserRates){known_or(rates->fast, 0), known_or(rates->delayed, 0),
                           known_or(rates->planned, 0)};
    return rates->planned == 0 || known(section->planned_h) ||
           FAIL(error, ERROR_DATA, "section \"%.*s\" has planned outages but no planned_h",
                TEXT_ARGS(section->id));
}

static void scale_frequency(Frequency *frequency, double factor) {
    frequency->per_year *= factor;
    frequency->per_km_year *= factor;
}

void section_scale_failures(Section *section, double factor) {
    scale_frequency(&section->failures, factor);
    for (size_t cause = 0; cause < PARTIAL_RATES; cause++)
        section->partial[cause].rate *= factor;
}

void section_scale_temporary_faults(Section *section, double factor) {
    scale_frequency(&section->fast, factor);
    scale_frequency(&section->delayed, factor);
}

bool section_check_repair(const Section *section, Error *error) {
    return known(section->repair_h) ||
           FAIL(error, ERROR_DATA, "section \"%.*s\" can fail but has no repair_h",
                TEXT_ARGS(section->id));
}
