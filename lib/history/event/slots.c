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

static Slot *slot_for(RollingSlots *slots, SlotArea *area, Date date, size_t of_day) {
    uint32_t *block = date_map_at(&area->blocks, date);
    if (!*block) {
        const size_t wanted = slots->places.count + slots->per_day;
        ARRAY_EXTEND(&slots->places, wanted);
        *block = (uint32_t)(wanted / slots->per_day);
    }
    uint32_t *number = &slots->places.items[(*block - 1) * slots->per_day + of_day];
    if (!*number) {
        ARRAY_PUSH(&slots->slots, (Slot){0});
        *number = (uint32_t)slots->slots.count;
    }
    return &slots->slots.items[*number - 1];
}

void rolling_slots_add(RollingSlots *slots, const Outage *outage, Text area_name) {
    slots->synthetic |= outage->synthetic;
    if (slots->rules.unplanned && outage->planned == FLAG_YES)
        return;
    SlotArea *area = rolling_slots_area(slots, area_name);
    const Date date = time_date(outage->start);
    const uint32_t ms = (uint32_t)(outage->start.wall_ms - time_at_midnight(date).wall_ms);
    const size_t of_day = ms / (uint32_t)(slots->rules.slot_minutes * MS_PER_MINUTE);
    Slot *slot = slot_for(slots, area, date, of_day);
    sum_add_ticks(&slot->ci, outage_counted(outage, outage->customers) * SUM_TICKS);
    sum_add(&slot->cmi, outage_weighted_minutes(outage, outage->customers));
    if (slots->rules.measure != SLOT_COUNT || outage->repeat == FLAG_YES)
        return;
    if (outage->id.length)
        ARRAY_PUSH(&area->ids, (KeyedPair){digest_text((Digest){0}, outage->id).low,
                                           (size_t)(date - FIRST_DATE) * slots->per_day + of_day});
    else
        slot->count++;
}

void rolling_slots_count_ids(RollingSlots *slots, SlotArea *area) {
    keyed_sort(&area->ids);
    const KeyedPair *ids = area->ids.items;
    for (size_t i = 0; i < area->ids.count; i++)
        if (i == 0 || ids[i].key != ids[i - 1].key ||
            ids[i].value - ids[i - 1].value > SAME_OUTAGE_DAYS * slots->per_day)
            slot_for(slots, area, FIRST_DATE + (Date)(ids[i].value / slots->per_day),
                     ids[i].value % slots->per_day)
                ->count++;
    ARRAY_FREE(&area->ids);
}
