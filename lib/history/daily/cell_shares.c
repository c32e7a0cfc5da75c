#include "history/daily/cell_shares.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/compiler.h"
#include "core/base/memory.h"

enum { MOST_EXPECTED = 48 };

static void double_slots(CellShares *shares) {
    const CellShares old = *shares;
    if (old.slot_count > UINT32_MAX / 2)
        memory_exhausted();
    shares->slot_count = old.slot_count ? 2 * old.slot_count : 2;
    shares->slots = memory_zeroed(shares->slot_count, sizeof *shares->slots);
    for (uint32_t i = 0; i < old.slot_count; i++)
        if (old.slots[i].is_used)
            *cell_shares_slot(shares, old.slots[i].label) = old.slots[i];
    free(old.slots);
}

// One slot in eight stays free, and at least one, so that a search ends soon.
ShareSums *cell_shares_add(CellShares *shares, uint32_t label) {
    if (++shares->used >= shares->slot_count - shares->slot_count / 8)
        double_slots(shares);
    ShareSums *slot = cell_shares_slot(shares, label);
    *slot = (ShareSums){label, .is_used = true, .served = NAN};
    return slot;
}

void cell_shares_copy(CellShares *to, const CellShares *from) {
    free(to->slots);
    *to = *from;
    if (!from->slots)
        return;
    to->slots = memory_zeroed(from->slot_count, sizeof *to->slots);
    memcpy(to->slots, from->slots, from->slot_count * sizeof *to->slots);
}

void cell_shares_expect(const CellShares *shares) {
    for (uint32_t i = 0; i < shares->slot_count && i < MOST_EXPECTED; i++)
        PREFETCH(&shares->slots[i]);
}
