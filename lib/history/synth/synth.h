// Made-up outages and days. The constants are plausible for a mixed rural and urban network; they
// are not measurements.
#ifndef HISTORY_SYNTH_SYNTH_H
#define HISTORY_SYNTH_SYNTH_H

#include "history/med/threshold.h"
#include "history/outage/outage.h"

// Customers for each outage a day.
enum { CUSTOMERS_PER_DAILY_OUTAGE = 24000 };

typedef struct {
    uint64_t seed;
    Span span;
    Count rows, feeders;
    double served;
    Zone *zone; // NULL for times without an offset
} OutageModel;

// Exactly `rows` outages, in order of their starts.
void synthesize_outages(const OutageModel *model, void (*take)(void *context, const Outage *outage),
                        void *context);

// SAIDI is 0 on a share of the days. On the others its logarithm is normal, from the tail
// component on `tail_weight` of them.
typedef struct {
    double zero_share, log_mean, log_sd;
    double tail_weight, tail_log_mean, tail_log_sd;
} DayModel;

// The distribution that a threshold was fitted with. Fails if its method fits none.
MUST_CHECK bool day_model_of(const Threshold *threshold, DayModel *model, Error *error);

// Each date and series has a random stream of its own. `served` may be NaN.
Day synthesize_day(const DayModel *model, uint64_t seed, uint32_t series, Date date, double served);

#endif
