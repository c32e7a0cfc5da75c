// Turns the opening and closing of links into outages. Each zone is a block of supply_events.h.
// Loads of one feeder and sector whose events are alike make one outage.
#ifndef MODEL_NETWORK_RECORDER_H
#define MODEL_NETWORK_RECORDER_H

#include "history/logs/supply_events.h"
#include "model/network/supply.h"

typedef struct Recorder Recorder;

Recorder *recorder_new(const Layout *layout, Boundary boundary, OutageSink sink);
void recorder_free(Recorder *recorder);
const Supply *recorder_supply(const Recorder *recorder);

// From now on it writes without waiting, for rel-daily --live. Each event has one row without an
// end for those who are still in it, which is written again after any row that ends. The rows of
// each feeder and sector have an id of their own, since an id can have only one open row.
void recorder_go_live(Recorder *recorder);

// Time must not go back. An outage is written once time has moved on so far that nothing can
// change it.
void recorder_advance(Recorder *recorder, int64_t instant);

// Advances, and sets a link's state.
void recorder_switch(Recorder *recorder, Time time, size_t link, bool closed, const Origin *origin);

// Writes every event that is left, without an end where supply is not back, and returns how many
// customers those have. If none, recording may go on, from any time.
double recorder_flush(Recorder *recorder);

#endif
