// Major event day thresholds, and the table of methods that fit them.
#ifndef HISTORY_THRESHOLD_H
#define HISTORY_THRESHOLD_H

#include "calendar/period.h"
#include "history/series.h"

typedef struct {
    Text area;
    DailyIndex index;
    Text method;
    double value; // NaN, with a reason, where the history cannot be fitted
    Text reason;
    Text period;
    Span governed, history;
    Count history_days, zero_days;
    double k, log_mean, log_sd;
} Threshold;

// The daily values that a method fits, in date order.
typedef struct {
    const double *values;
    size_t count;
} Sample;

typedef struct {
    double k;
} FitOptions;

// Sets the threshold's value and the parameters behind it, or else its reason.
typedef void Fit(const Sample *sample, const FitOptions *options, Threshold *threshold);

typedef struct {
    const char *name;
    Fit *fit;
} Method;

Fit beta_fit;

// NULL past the last.
const Method *method_at(size_t position);

typedef enum { HISTORY_BEFORE, HISTORY_SAME, HISTORY_ALL } HistoryKind;

typedef struct {
    const Method *method;
    FitOptions options;
    DailyIndex index;
    HistoryKind history;
    int years; // before, under HISTORY_BEFORE
    YearStart year_start;
} ThresholdRules;

typedef struct {
    void (*threshold)(void *context, const Threshold *threshold);
    void (*no_history)(void *context, const Series *series, int year);
    void *context;
} ThresholdVisitor;

Threshold threshold_blank(void);

// In date order, the thresholds for the series' years, and for the year after unless each year
// is fitted on itself.
void thresholds_visit(const Series *series, const ThresholdRules *rules, ThresholdVisitor visitor);

#endif
