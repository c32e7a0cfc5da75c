// Which days each threshold of a series is fitted on, and which it governs. A day is
// catastrophic, and is left out of histories, above exp(mean + catastrophic_k sd) of ln x.
#ifndef HISTORY_MED_SCHEDULE_H
#define HISTORY_MED_SCHEDULE_H

#include "core/calendar/period.h"
#include "history/med/interval.h"

typedef enum { HISTORY_BEFORE, HISTORY_SAME, HISTORY_FIXED } HistoryKind;

typedef struct {
    HistoryKind kind;
    int years; // under HISTORY_BEFORE
    Span span; // under HISTORY_FIXED
} HistoryRule;

typedef struct {
    const Method *method;
    FitOptions options;
    Measure measure;
    HistoryRule history;
    YearStart year_start;
    bool fallback;
    double catastrophic_k; // NaN keeps every day
    IntervalRules interval;
} ThresholdRules;

typedef struct {
    void (*threshold)(void *context, const Threshold *threshold);
    void (*no_history)(void *context, const Series *series, int year); // may be NULL
    void *context;
} ThresholdVisitor;

// In date order, the thresholds for the series' years, and for the year after unless each year
// is fitted on itself. A fixed history gives one for them all, unless each may need a fallback day.
void thresholds_visit(const Series *series, const ThresholdRules *rules, ThresholdVisitor visitor);

#endif
