// The table of methods that fit a threshold. A new one is a file and a row in method.c.
// With x a day's SAIDI or SAIFI, p = Phi(k), and p+ the same quantile among the days above zero:
//     beta        exp(mean + k sd) of ln x, over the days above zero
//     sigma       mean + k sd of x
//     bootstrap   the m-th largest x, where m = round(per_year x days / 365.25)
//     quantile    the p quantile of x
//     mixture     exp of the p+ quantile of two normals fitted to ln x
//     two-step    mean + k sd of x, over the days whose CAIDI is above its own mean + 1 sd
//     box-cox     beta, with (x^lambda - 1) / lambda in place of ln x
#ifndef HISTORY_MED_METHOD_H
#define HISTORY_MED_METHOD_H

#include "core/stats/mixture.h"
#include "history/med/threshold.h"
#include "history/outage/series.h"

typedef ARRAY(Reading) Readings;

// A history in which at least two days are above zero and differ.
typedef struct {
    const Readings *days;
    Doubles values; // of all days, ascending
    Doubles logs;   // of the days above zero, ascending
} Sample;

// The two-step's gate: `minutes`, or else the mean of daily CAIDI and k sd. Zeroed, k is 1.
typedef struct {
    bool is_given;
    double minutes, k;
} GateRule;

// Two ways to say how rare a major event day is: per_year = 365 (1 - Phi(k)).
typedef struct {
    double k, per_year;
    ZeroRule zeros;
    GateRule gate;
    bool lower_start; // of the mixture
} FitOptions;

// Sets the threshold's value and the parameters behind it, or else its reason.
typedef void Fit(const Sample *sample, const FitOptions *options, Threshold *threshold);

typedef struct {
    const char *name;
    Fit *fit;
    double k, per_year;      // the default; one of them is NaN
    ZeroRule last_zero_rule; // it takes the rules up to this; 0 for none
    bool has_gate;
} Method;

Fit beta_fit, sigma_fit, bootstrap_fit, quantile_fit, mixture_fit, two_step_fit, box_cox_fit;

// NULL past the last.
const Method *method_at(size_t position);
const Method *method_of(Fit *fit);

// Fills in what is NaN or 0 from the rest, or from the method's defaults.
FitOptions method_options(const Method *method, FitOptions given);

// Replaces `days` by the readings of the dates that the series has in the span.
void readings_in(const Series *series, Span span, Measure measure, Readings *days);

// Sorts any days into a sample. False if they are not fit to be one; free it either way.
bool sample_open(Sample *sample, const Readings *days);
void sample_free(Sample *sample);

// The value is finite, or NaN with a reason.
Threshold method_fit(const Method *method, const FitOptions *options, const Readings *days);

// The mixture starts from the lower quartile too for SAIFI, and for SAIDI if that is asked for.
MixtureStarts sample_starts(const Sample *sample, bool lower_start);

// Fits two normals to the sample's logarithms. Where that collapses and the days are whole counts
// of customers, it fits again with each count as an interval.
typedef enum { MIXTURE_COLLAPSED, MIXTURE_OF_VALUES, MIXTURE_OF_COUNTS } MixtureFit;
MixtureFit sample_mixture(const Sample *sample, MixtureStarts starts, Mixture *mixture);

// For the methods

// Notes p and p+ = 1 - (1 - p) / (1 - p0), and gives 1 - p+; or NaN, with the reason, if zero
// days alone reach p (Thomson 2.3).
double chance_on_positive_days(const Sample *sample, const FitOptions *options,
                               Threshold *threshold);

// The logarithms to fit, and the multiple of their sd that the rule for zero days calls for,
// which is NaN if there is none. The caller frees `logs`.
double apply_zero_rule(const Sample *sample, const FitOptions *options, Doubles *logs,
                       Threshold *threshold);

#endif
