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
} Harm;

// What one load suffers in a year.
typedef struct {
    double interruptions, minutes, momentary, cost;
} Suffering;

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
    Suffering *loads; // in the network's order; complete after harm_book_settle
    Names keys;
    ARRAY(BlockSum) blocks;
} HarmBook;

void harm_book_start(HarmBook *book, const Layout *layout, const PriceBook *prices,
                     Boundary boundary);
void harm_book_free(HarmBook *book);

// Enters the event with its spells, and gives the harm that one of them does.
MUST_CHECK bool harm_book_enter(HarmBook *book, SectionEvent event, const Spells *spells,
                                Harm *once, Error *error);
MUST_CHECK bool harm_book_settle(HarmBook *book, Error *error);

// The load's average demand, from whatever is known of it; NaN if nothing is.
double harm_book_kw(const HarmBook *book, const Load *load);

void harm_add(Harm *sum, const Harm *term, double times);

#endif
