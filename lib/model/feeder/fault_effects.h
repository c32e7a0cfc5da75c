// Whom an event in a zone interrupts, until when, and with what chance.
//
// Of the devices above a fault, the nearest first, with the chances of success p(1), p(2), ...,
// device k is the one that trips with the chance (1 - p(1)) ... (1 - p(k - 1)) p(k).
#ifndef MODEL_FEEDER_FAULT_EFFECTS_H
#define MODEL_FEEDER_FAULT_EFFECTS_H

#include "model/feeder/backfeed.h"
#include "model/feeder/pickup.h"

// With this chance, these loads are interrupted, and switching has them back after `back_h`.
typedef struct {
    size_t first, end; // positions in Layout.loads_at
    double chance;
    double back_h; // infinite if they wait for the end of the event
} InterruptedRange;

typedef ARRAY(InterruptedRange) InterruptedRanges;

typedef struct {
    const Protection *protection;
    double *earliest_h; // by zone: the least switch_h of the switches below it
    Isolation isolation;
    Backfeed backfeed;
    Pickup pickup;
    Indices uncertain_ties;

    // The chance that each interrupted load is back, at two times in a row.
    InterruptedRanges before, now;
} FaultEffects;

void fault_effects_start(FaultEffects *effects, const Protection *protection);
void fault_effects_free(FaultEffects *effects);

// Each replaces the ranges with those of an event in a zone that is normally fed.

// A device trips, and a load is back once the fault can be cut off and the load reached from a
// source. Closing the device again takes no time of its own.
MUST_CHECK bool outcome_of_failure(FaultEffects *effects, size_t zone, InterruptedRanges *ranges,
                                   Error *error);

// The switching is done beforehand, so only those that it cannot help are interrupted.
MUST_CHECK bool outcome_of_planned_work(FaultEffects *effects, size_t zone,
                                        InterruptedRanges *ranges, Error *error);

// All below the device that recloses.
void outcome_of_temporary_fault(const FaultEffects *effects, size_t zone,
                                InterruptedRanges *ranges);

#endif
