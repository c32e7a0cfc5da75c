// Turns the opening and closing of links into outages, by the rules of IEEE 1366.
//
// A load's losses of supply within the sustained boundary of its first are one event. If supply is
// back at the boundary, the event is momentary. If not, it is sustained until supply returns.
// Loads of one feeder and sector whose events are alike make one outage.
#ifndef MODEL_NETWORK_RECORDER_H
#define MODEL_NETWORK_RECORDER_H

#include "history/outage/outage.h"
#include "model/network/supply.h"

typedef struct Recorder Recorder;

// What began an event. The texts must outlive the recorder.
typedef struct {
    Text part; // the id of a switch or a section
    Text cause;
    Flag planned;
} Origin;

typedef struct {
    void (*write)(void *context, const Outage *outage, Text part);
    void *context;
} OutageSink;

Recorder *recorder_new(const Layout *layout, Boundary boundary, OutageSink sink);
void recorder_free(Recorder *recorder);
const Supply *recorder_supply(const Recorder *recorder);

// UnionFind a link's state. Time must not go back. An outage is written once time has moved on so
// far that nothing can change it.
void recorder_switch(Recorder *recorder, Time time, size_t link, bool closed, const Origin *origin);

// Writes every event that is left, without an end where supply is not back, and returns how many
// customers those have. If none, recording may go on, from any time.
double recorder_flush(Recorder *recorder);

#endif
