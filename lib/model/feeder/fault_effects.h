// Whom an event in a zone interrupts, until when, and with what chance.
#ifndef MODEL_FEEDER_FAULT_EFFECTS_H
#define MODEL_FEEDER_FAULT_EFFECTS_H

#include "model/feeder/backfeed.h"

// With this chance, these loads are interrupted, and switching has them back after `back_h`.
typedef struct {
    size_t first, end; // positions in Layout.loads_at
    double chance;
    double back_h; // infinite if they wait for the end of the event
} Spell;

typedef ARRAY(Spell) Spells;

typedef struct {
    const Protection *protection;
    double *earliest_h; // by zone: the least switch_h of the switches below it
    Isolation isolation;
    Backfeed backfeed;
    Spells before, now; // the chance that each interrupted load is back, at two times in a row
} Outcomes;

void outcomes_start(Outcomes *outcomes, const Protection *protection);
void outcomes_free(Outcomes *outcomes);

// Each replaces the spells with those of an event in a zone that is normally fed.

// A device trips, and a load is back once the fault can be cut off and the load reached from a
// source. Closing the device again takes no time of its own.
MUST_CHECK bool outcome_of_failure(Outcomes *outcomes, size_t zone, Spells *spells, Error *error);

// The switching is done beforehand, so only those that it cannot help are interrupted.
MUST_CHECK bool outcome_of_planned_work(Outcomes *outcomes, size_t zone, Spells *spells,
                                        Error *error);

// All below the device that recloses.
void outcome_of_temporary_fault(const Outcomes *outcomes, size_t zone, Spells *spells);

#endif
