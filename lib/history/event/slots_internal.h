// The storage behind rolling.h, for this folder alone.
#ifndef HISTORY_EVENT_SLOTS_INTERNAL_H
#define HISTORY_EVENT_SLOTS_INTERNAL_H

#include "core/base/keyed.h"
#include "core/stats/sum.h"
#include "history/event/rolling.h"

// A slot in which an outage started.
typedef struct {
    Sum ci, cmi;
    double count;
} Slot;

// A day on which an outage started in a major slot.
typedef struct {
    Sum ci, cmi; // what is left of its slots
    bool is_major[2], is_reduced;
} TreatedDay;

typedef struct {
    DateMap blocks;  // the number + 1 of the date's block in `places`
    KeyedPairs ids;  // for SLOT_COUNT: a hash of each id, and a slot of it counted from FIRST_DATE
    DateMap treated; // the number + 1 of its TreatedDay
    double boundary[2];
} SlotArea;

// What an outage adds to its slot. These are added in batches, so that the processor can fetch
// many slots at once when the rows are in no order.
typedef struct {
    size_t place;
    double ci, cmi, count;
} SlotAddition;

enum { SLOT_BATCH = 256 };

struct RollingSlots {
    RollingRules rules;
    size_t per_day, per_window;
    bool synthetic;
    Names area_names;
    ARRAY(SlotArea) areas;
    ARRAY(uint32_t) places; // blocks of one for each slot of a day: its number + 1 in `slots`
    ARRAY(Slot) slots;
    ARRAY(TreatedDay) treated;
    SlotAddition batch[SLOT_BATCH];
    size_t batched;
};

SlotArea *rolling_slots_area(RollingSlots *slots, Text name);

// After the last addition: adds the last batch, and gives each id to the count of its first slot.
void rolling_slots_settle(RollingSlots *slots, SlotArea *area);

// NULL if no outage started in it.
static inline Slot *rolling_slot_at(const RollingSlots *slots, const SlotArea *area, Date date,
                                    size_t of_day) {
    const uint32_t block = date_map_get(&area->blocks, date);
    const uint32_t number = block ? slots->places.items[(block - 1) * slots->per_day + of_day] : 0;
    return number ? &slots->slots.items[number - 1] : NULL;
}

#endif
