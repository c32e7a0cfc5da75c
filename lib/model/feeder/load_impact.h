// Adds up what interruptions do to the loads, and what they cost.
//
// A range of loads is split into aligned blocks of 1, 2, 4, ... loads. Each block is gone through
// for each length of interruption, rather than for each section that can cause one.
#ifndef MODEL_FEEDER_LOAD_IMPACT_H
#define MODEL_FEEDER_LOAD_IMPACT_H

#include "history/outage/outage.h"
#include "model/feeder/fault_effects.h"
#include "model/feeder/results.h"
#include "money/worth/price_book.h"

typedef struct {
    double ci, cmi, planned_ci, planned_cmi, momentary_ci;
    double ens_kwh;                // NaN if the demand of some of the loads is not known
    double cost[KIND_DELAYED + 1]; // by kind, and at 0 their sum
} Impact;

// What one load suffers in a year.
typedef struct {
    double interruptions, minutes, momentary, cost;
} LoadImpact;

// Something that happens to a section.
typedef struct {
    double per_year, hours;
    bool is_planned;
} SectionEvent;

typedef struct {
    uint32_t first, size; // among Layout.loads_at
    uint64_t kind;        // an InterruptionKind, this wide so that there is no padding
    double minutes;
} BlockKey;

typedef struct {
    BlockKey key;
    double customers, kw, cost; // of one interruption
    double per_year;
} BlockSum;

typedef struct {
    const Layout *layout;
    const PriceBook *prices; // may be empty
    Boundary boundary;
    LoadImpact *loads; // in the network's order; complete after impact_sums_settle
    Names keys;
    ARRAY(BlockSum) blocks;
} ImpactSums;

void impact_sums_start(ImpactSums *book, const Layout *layout, const PriceBook *prices,
                       Boundary boundary);
void impact_sums_free(ImpactSums *book);

// Enters the event with its ranges, and gives the impact that one of them does.
MUST_CHECK bool impact_sums_enter(ImpactSums *book, SectionEvent event,
                                  const InterruptedRanges *ranges, Impact *once, Error *error);
MUST_CHECK bool impact_sums_settle(ImpactSums *book, Error *error);

// The load's average demand, from whatever is known of it; NaN if nothing is.
double load_kw(const PriceBook *prices, const Load *load);

// Of one interruption; 0 if there are no prices. Fails, naming the load, if it cannot be priced.
MUST_CHECK bool load_interruption_cost(const PriceBook *prices, const Load *load,
                                       InterruptionKind kind, double minutes, double *cost,
                                       Error *error);

InterruptionKind interruption_kind(double minutes, bool is_planned, Boundary boundary);

static inline bool kind_is_sustained(InterruptionKind kind) {
    return kind == KIND_UNPLANNED || kind == KIND_PLANNED;
}

void impact_add(Impact *sum, const Impact *term, double times);

#endif
