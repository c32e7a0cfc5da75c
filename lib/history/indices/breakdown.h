// A period's indices by cause, feeder or any other field, from the days' shares.
//
// A value's SAIDI is its CMI over the whole system's customers, so the values add up to the
// system's SAIDI. Its own SAIDI is the sum over days of its CMI / its own customers that day.
#ifndef HISTORY_INDICES_BREAKDOWN_H
#define HISTORY_INDICES_BREAKDOWN_H

#include "core/base/buffer.h"
#include "history/indices/indices.h"

typedef struct {
    Text area, period, by, value;
    double ci, cmi, saidi, saifi, caidi, cmi_percent, saidi_normal, saifi_normal;
    double served, own_saidi, own_saifi, cost, cost_normal;
} Breakdown;

typedef ARRAY(Breakdown) Breakdowns;

typedef struct {
    Date date;
    uint32_t label;
    Count revision;
    double ci, cmi, served, cost;
} KeptShare;

typedef ARRAY(KeptShare) KeptShares;

// Starts zeroed.
typedef struct {
    Names areas, labels;
    ARRAY(KeptShares) shares; // by area
    Buffer label;
} ShareBook;

void share_book_add(ShareBook *book, const Share *share);

// After the last share and day. Drops the shares of days that were revised since; fails on a
// share that has no day or comes twice.
MUST_CHECK bool share_book_close(ShareBook *book, const History *history, Error *error);

// Replaces `breakdowns` by the period's: by field, and within it the most minutes first.
void breakdowns_of(const ShareBook *book, const Series *series, const PeriodIndex *index,
                   const IndexRules *rules, Breakdowns *breakdowns);

#endif
