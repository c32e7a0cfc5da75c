#include "history/logs/independent.h"

#include "history/outage/records.h"

static void write_story(IndependentDevices *devices, const EventStory *story, double customers) {
    event_story_describe(story, &devices->id, &devices->outage);
    devices->outage.customers = customers;
    if (devices->are_meters)
        devices->outage.customer = story->origin.part;
    devices->sink.write(devices->sink.context, &devices->outage, story->origin.part);
}

static void free_block(IndependentDevices *devices, size_t block) {
    devices->block_of.items[devices->blocks.items[block].device] = 0;
    ARRAY_PUSH(&devices->free_blocks, block);
}

static void on_ended(void *context, size_t block, const EventStory *story) {
    IndependentDevices *devices = context;
    const double customers = devices->blocks.items[block].customers;
    if (!time_given(story->end))
        devices->customers_out += customers;
    if (time_given(story->end) || !devices->is_live)
        write_story(devices, story, customers);
    free_block(devices, block);
}

void independent_start(IndependentDevices *devices, Boundary boundary) {
    devices->events = (SupplyEvents){boundary, on_ended, devices};
    devices->outage = BLANK(Outage, outage_type);
}

static size_t take_block(IndependentDevices *devices, size_t device, double customers) {
    const size_t block = devices->free_blocks.count
                             ? devices->free_blocks.items[--devices->free_blocks.count]
                             : devices->blocks.count;
    ARRAY_EXTEND(&devices->blocks, block + 1);
    devices->blocks.items[block] = (InterruptedBlock){device, customers};
    devices->block_of.items[device] = (uint32_t)block + 1;
    return block;
}

void independent_open(IndependentDevices *devices, size_t device, Time time, double customers,
                      const Origin *origin) {
    supply_events_advance(&devices->events, time_instant(time));
    ARRAY_EXTEND(&devices->block_of, device + 1);
    const uint32_t *held = &devices->block_of.items[device];
    if (*held && devices->blocks.items[*held - 1].customers != customers)
        supply_events_end(&devices->events, *held - 1);
    const size_t block = *held ? *held - 1 : take_block(devices, device, customers);
    if (supply_events_lose(&devices->events, block, time, origin) && devices->is_live)
        write_story(devices, &devices->events.blocks.items[block].story, customers);
}

void independent_close(IndependentDevices *devices, size_t device, Time time) {
    supply_events_advance(&devices->events, time_instant(time));
    supply_events_regain(&devices->events, devices->block_of.items[device] - 1, time);
}

void independent_forget(IndependentDevices *devices, size_t device) {
    const size_t block = devices->block_of.items[device] - 1;
    BlockEvent *event = &devices->events.blocks.items[block];
    event->losses = 0;
    if (devices->is_live)
        write_story(devices, &event->story, 0);
    free_block(devices, block);
}

double independent_customers(const IndependentDevices *devices, size_t device) {
    const uint32_t held = device < devices->block_of.count ? devices->block_of.items[device] : 0;
    return held ? devices->blocks.items[held - 1].customers : NAN;
}
