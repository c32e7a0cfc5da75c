// The shares of one date and area, by the number of their label. They lie together in memory, since
// a log's rows come day by day.
#ifndef HISTORY_DAILY_CELL_SHARES_H
#define HISTORY_DAILY_CELL_SHARES_H

#include <stdbool.h>
#include <stddef.h>

#include "core/stats/sum.h"

typedef struct {
    uint32_t label;
    bool is_used, lacks_cost;
    Sum ci, cmi, cost;
    double served;
} ShareSums;

// A hash table, which starts zeroed. Its slots are a power of two.
typedef struct {
    ShareSums *slots;
    uint32_t slot_count, used;
} CellShares;

ShareSums *cell_shares_add(CellShares *shares, uint32_t label);
void cell_shares_copy(CellShares *to, const CellShares *from);

// Asks memory for the first slots, ahead of their use.
void cell_shares_expect(const CellShares *shares);

// The slot that has the label, or the free one where it belongs. The steps grow, so that runs of
// consecutive labels do not pile up, and they reach every slot.
static inline ShareSums *cell_shares_slot(const CellShares *shares, uint32_t label) {
    for (uint32_t at = label, step = 1;; at += step++) {
        ShareSums *slot = &shares->slots[at & (shares->slot_count - 1)];
        if (slot->label == label || !slot->is_used)
            return slot;
    }
}

// A new share's sums are zero. The pointer lasts until the next call.
static inline ShareSums *cell_shares_at(CellShares *shares, uint32_t label) {
    ShareSums *slot = shares->slots ? cell_shares_slot(shares, label) : NULL;
    return slot && slot->is_used ? slot : cell_shares_add(shares, label);
}

#endif
