// Plays a switching log into outages: on a network or, without one, on independent devices.
#ifndef MODEL_NETWORK_SWITCH_LOG_H
#define MODEL_NETWORK_SWITCH_LOG_H

#include "history/logs/independent.h"
#include "history/logs/state_changes.h"
#include "model/network/recorder.h"

typedef struct {
    Boundary boundary;
    ReadingRules readings;
    bool are_meters; // without a network: a device is one customer, unless its operation says more
    bool is_live;    // also write events as they begin, and the time as an open outage of nobody
} ReplayRules;

// Set `log` and `rules` in a zeroed struct, and then start it. It must not move afterwards.
typedef struct {
    LogEntries log;
    ReplayRules rules;
    OutageSink sink;
    StateChanges changes;
    const Layout *layout; // NULL without a network, as is the recorder
    Recorder *recorder;
    Names names;                   // of the independent devices
    Buffer batch;                  // the names of the log's last entries, which have no numbers yet
    Text batch_names[NAMES_BATCH]; // only their lengths are kept, since `batch` may move
    size_t batch_count;
    IndependentDevices independent;
    ReadingTally recounts; // repeated openings with another number of customers
    Time clock;            // up to which it has been played
} Replay;

void replay_start(Replay *replay, const Layout *layout, OutageSink sink);

// Add an operation of a switch of the network, or of an independent device. Each fails as
// log_entries_add does. If the log must be sorted they also play it: at once, or, among very many
// independent devices and unless live, with the next few.
MUST_CHECK bool replay_add_switch(Replay *replay, const Operation *operation, size_t link,
                                  Error *error);
MUST_CHECK bool replay_add_independent(Replay *replay, const Operation *operation, Error *error);

Text replay_device_name(const Replay *replay, size_t device);

// Plays the rest, and returns how many customers are left without supply.
double replay_finish(Replay *replay);

// Counts the devices that are open but not normally so, and names the first.
Count replay_left_open(const Replay *replay, Text *first);

#endif
