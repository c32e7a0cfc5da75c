// What rel-scada makes of a log's readings: meters' outages, warnings, and audit accounts.
#ifndef CLI_MODEL_INPUTS_READINGS_H
#define CLI_MODEL_INPUTS_READINGS_H

#include "cli/driver/filter.h"
#include "model/network/switch_log.h"

// Which of the doubts the user's options have settled.
typedef struct {
    bool repeats, chatter;
} SettledDoubts;

// As run_write, but faster, since it looks only at the fields that a meter's outage can have.
void readings_write_meter_outage(Run *run, const Outage *outage);

// After replay_finish, which gives `customers_out`.
void readings_tell(Run *run, const Replay *replay, SettledDoubts settled, double customers_out);

#endif
