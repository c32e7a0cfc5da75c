// Sums outages into slots.
#include "core/base/digest.h"
#include "core/base/memory.h"
#include "history/event/slots_internal.h"

RollingSlots *rolling_slots_new(const RollingRules *rules) {
    RollingSlots *slots = memory_zeroed(1, sizeof *slots);
    slots->rules = *rules;
    slots->per_day = (size_t)(MINUTES_PER_DAY / rules->slot_minutes);
    slots->per_window = (size_t)llrint(rules->hours * 60 / (double)rules->slot_minutes);
    return slots;
}

SlotArea *rolling_slots_area(RollingSlots *slots, Text name) {
    const size_t number =
        !name.length && slots->areas.count == 1 ? 0 : names_add(&slots->area_names, name);
    ARRAY_EXTEND(&slots->areas, number + 1);
    return &slots->areas.items[number];
}

static size_t place_for(RollingSlots *slots, SlotArea *area, Date date, size_t of_day) {
    uint32_t *block = date_map_at(&area->blocks, date);
    if (!*block) {
        const size_t wanted = slots->places.count + slots->per_day;
        ARRAY_EXTEND(&slots->places, wanted);
        *block = (uint32_t)(wanted / slots->per_day);
    }
    return (*block - 1) * slots->per_day + of_day;
}

static void add_batch(RollingSlots *slots) {
    uint32_t numbers[SLOT_BATCH];
    for (size_t i = 0; i < slots->batched; i++) {
        uint32_t *number = &slots->places.items[slots->batch[i].place];
        if (!*number) {
            ARRAY_PUSH(&slots->slots, (Slot){0});
            *number = (uint32_t)slots->slots.count;
        }
        numbers[i] = *number - 1;
    }
    for (size_t i = 0; i < slots->batched; i++) {
        Slot *slot = &slots->slots.items[numbers[i]];
        sum_join(&slot->ci, sum_of_whole(slots->batch[i].ci));
        sum_add(&slot->cmi, slots->batch[i].cmi);
        slot->count += slots->batch[i].count;
    }
    slots->batched = 0;
}

static void add_later(RollingSlots *slots, SlotAddition addition) {
    slots->batch[slots->batched++] = addition;
    if (slots->batched == SLOT_BATCH)
        add_batch(slots);
}

void rolling_slots_add(RollingSlots *slots, const Outage *outage, Text area_name) {
    slots->synthetic |= outage->synthetic;
    if (slots->rules.unplanned && outage->planned == FLAG_YES)
        return;
    SlotArea *area = rolling_slots_area(slots, area_name);
    const Date date = time_date(outage->start);
    const uint32_t ms = (uint32_t)(outage->start.wall_ms - time_at_midnight(date).wall_ms);
    const size_t of_day = ms / (uint32_t)(slots->rules.slot_minutes * MS_PER_MINUTE);
    const bool is_counted = slots->rules.measure == SLOT_COUNT && outage->repeat != FLAG_YES;
    add_later(slots, (SlotAddition){place_for(slots, area, date, of_day),
                                    outage_counted(outage, outage->customers),
                                    outage_weighted_minutes(outage, outage->customers),
                                    is_counted && !outage->id.length});
    if (is_counted && outage->id.length)
        ARRAY_PUSH(&area->ids, (KeyedPair){digest_text((Digest){0}, outage->id).low,
                                           (size_t)(date - FIRST_DATE) * slots->per_day + of_day});
}

void rolling_slots_settle(RollingSlots *slots, SlotArea *area) {
    keyed_sort(&area->ids);
    const KeyedPair *ids = area->ids.items;
    for (size_t i = 0; i < area->ids.count; i++)
        if (i == 0 || ids[i].key != ids[i - 1].key ||
            ids[i].value - ids[i - 1].value > SAME_OUTAGE_DAYS * slots->per_day)
            add_later(slots,
                      (SlotAddition){place_for(slots, area,
                                               FIRST_DATE + (Date)(ids[i].value / slots->per_day),
                                               ids[i].value % slots->per_day),
                                     .count = 1});
    add_batch(slots);
    ARRAY_FREE(&area->ids);
}
