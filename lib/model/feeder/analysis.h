// The expected yearly reliability and cost of a radial network, one event at a time (Kivikko,
// "Assessment of Electricity Distribution Reliability", chapter 4).
#ifndef MODEL_FEEDER_ANALYSIS_H
#define MODEL_FEEDER_ANALYSIS_H

#include "model/feeder/load_impact.h"

typedef struct {
    Text name;
    Boundary boundary;
    DeadTimes dead_times;
    const PriceBook *prices; // may be empty
    double sales_per_kwh;    // may be NaN
} AnalysisRules;

typedef ARRAY(SectionResult) SectionResults;

// The results are in order, the worst first.
typedef struct {
    Forecast forecast;
    ARRAY(LoadResult) loads;
    SectionResults zones, sections;

    // Where some have it and these do not.
    size_t without_kw, without_repair_cost;
    Text first_without_kw, first_without_repair_cost;
} Analysis;

MUST_CHECK bool analysis_run(Analysis *analysis, const Protection *protection,
                             const AnalysisRules *rules, Error *error);

#endif
