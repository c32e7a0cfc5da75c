// The expected yearly reliability and cost of a radial network, one event at a time (Kivikko,
// "Assessment of Electricity Distribution Reliability", chapter 4).
//
// An event e happens rate(e) times a year. With the chance p(e, l) it interrupts the load l, of
// N(l) customers and P(l) kW, for t(e, l) minutes: until switching feeds it or the event ends. Then
//
//     SAIFI = sum of rate p N / all customers         energy = sum of rate p P t / 60
//     SAIDI = sum of rate p N t / all customers       cost   = sum of rate p P (a + b t / 60)
//
// The cost is that by prices a per kW and b per kWh. It counts momentary interruptions too; the
// other three sums are over the sustained ones.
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

// Builds the layout too. The results' texts last as long as it, and both are to be freed even after
// a failure.
MUST_CHECK bool analysis_of_network(Analysis *analysis, Layout *layout, const Network *network,
                                    const AnalysisRules *rules, Error *error);
void analysis_free(Analysis *analysis);

#endif
