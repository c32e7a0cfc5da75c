#include "model/network/recorder.h"

#include "core/base/memory.h"
#include "history/outage/records.h"

// A zone's loads of one sector.
typedef struct {
    size_t group; // numbers the pairs of feeder and sector
    Demand demand;
} SectorLoads;

typedef struct {
    Text feeder, sector;
    size_t last_row, last_block;
} LoadGroup;

typedef struct {
    EventStory story;
    size_t group, order;
    Text apart; // when live, its part: rows under two ids must not become one
    Demand demand;
} PendingOutage;

struct Recorder {
    Supply supply;
    SupplyEvents events;
    OutageSink sink;
    ARRAY(LoadGroup) groups;
    ARRAY(SectorLoads) blocks;
    size_t *first_block; // by zone, and one more
    ARRAY(PendingOutage) rows;
    Buffer id;

    bool is_live;
    Indices in_event;        // when live: the zones that have an event
    ARRAY(int64_t) outdated; // and the starts of the events whose open rows are to be written
};

static size_t group_of(Recorder *recorder, Names *keys, size_t zone, Text sector) {
    const Layout *layout = recorder->supply.layout;
    const size_t key[] = {layout->zones.items[zone].feeder,
                          sector.length ? names_find(&layout->network->words, sector) : NOT_FOUND};
    const size_t group = names_add(keys, KEY_OF(key));
    if (group == recorder->groups.count)
        ARRAY_PUSH(&recorder->groups,
                   (LoadGroup){layout_feeder(layout, zone), sector, NOT_FOUND, NOT_FOUND});
    return group;
}

static void gather_blocks(Recorder *recorder, const Layout *layout) {
    Names keys = {0};
    for (size_t zone = 0; zone < layout->zones.count; zone++) {
        for (size_t i = layout->loads_at.starts[zone]; i < layout->loads_at.starts[zone + 1]; i++) {
            const Load *load = &layout->network->loads.items[layout->loads_at.items[i]];
            const size_t group = group_of(recorder, &keys, zone, load->sector);
            size_t *block = &recorder->groups.items[group].last_block;
            if (*block == NOT_FOUND || *block < recorder->first_block[zone]) {
                *block = recorder->blocks.count;
                ARRAY_PUSH(&recorder->blocks, (SectorLoads){group});
            }
            demand_add(&recorder->blocks.items[*block].demand, &load->demand);
        }
        recorder->first_block[zone + 1] = recorder->blocks.count;
    }
    names_free(&keys);
}

static int64_t end_instant(const EventStory *story) {
    return time_given(story->end) ? time_instant(story->end) : INT64_MAX;
}

// 0 if the two are one outage.
static int compare_stories(const PendingOutage *first, const PendingOutage *second) {
    const EventStory *a = &first->story, *b = &second->story;
    int order = COMPARE(time_instant(a->start), time_instant(b->start));
    order = order ? order : COMPARE(end_instant(a), end_instant(b));
    order = order ? order : COMPARE(first->group, second->group);
    if (!order && first->apart.bytes != second->apart.bytes)
        order = text_compare(first->apart, second->apart);
    order = order ? order : COMPARE(a->operations, b->operations);
    order = order ? order : COMPARE(a->reclose, b->reclose);
    order = order ? order : COMPARE(a->origin.planned, b->origin.planned);
    if (order || a->origin.cause.bytes == b->origin.cause.bytes)
        return order;
    return text_compare(a->origin.cause, b->origin.cause);
}

static int compare_rows(const void *first, const void *second) {
    const PendingOutage *a = first, *b = second;
    const int order = compare_stories(a, b);
    return order ? order : COMPARE(a->order, b->order);
}

// Most blocks join the last row of their group, which leaves few rows to sort.
static void add_row(Recorder *recorder, PendingOutage *row, const SectorLoads *block) {
    size_t *last = &recorder->groups.items[block->group].last_row;
    row->group = block->group;
    if (*last < recorder->rows.count && !compare_stories(&recorder->rows.items[*last], row)) {
        demand_add(&recorder->rows.items[*last].demand, &block->demand);
        return;
    }
    row->order = *last = recorder->rows.count;
    row->demand = block->demand;
    ARRAY_PUSH(&recorder->rows, *row);
}

static void add_zone(Recorder *recorder, size_t zone, const EventStory *story) {
    PendingOutage row = {*story, .apart = recorder->is_live ? story->origin.part : NO_TEXT};
    for (size_t i = recorder->first_block[zone]; i < recorder->first_block[zone + 1]; i++)
        add_row(recorder, &row, &recorder->blocks.items[i]);
}

static bool is_outdated(const Recorder *recorder, Time start) {
    for (size_t i = 0; i < recorder->outdated.count; i++)
        if (recorder->outdated.items[i] == time_instant(start))
            return true;
    return false;
}

static void mark_outdated(Recorder *recorder, Time start) {
    if (recorder->is_live && !is_outdated(recorder, start))
        ARRAY_PUSH(&recorder->outdated, time_instant(start));
}

static void on_ended(void *recorder, size_t zone, const EventStory *story) {
    add_zone(recorder, zone, story);
    mark_outdated(recorder, story->start);
}

Recorder *recorder_new(const Layout *layout, Boundary boundary, OutageSink sink) {
    Recorder *recorder = memory_zeroed(1, sizeof *recorder);
    supply_start(&recorder->supply, layout);
    recorder->events = (SupplyEvents){boundary, on_ended, recorder};
    recorder->sink = sink;
    recorder->first_block = memory_zeroed(layout->zones.count + 1, sizeof(size_t));
    gather_blocks(recorder, layout);
    return recorder;
}

void recorder_free(Recorder *recorder) {
    supply_free(&recorder->supply);
    supply_events_free(&recorder->events);
    ARRAY_FREE(&recorder->groups);
    ARRAY_FREE(&recorder->blocks);
    ARRAY_FREE(&recorder->rows);
    ARRAY_FREE(&recorder->in_event);
    ARRAY_FREE(&recorder->outdated);
    buffer_free(&recorder->id);
    free(recorder->first_block);
    free(recorder);
}

const Supply *recorder_supply(const Recorder *recorder) {
    return &recorder->supply;
}

void recorder_go_live(Recorder *recorder) {
    recorder->is_live = true;
}

static void write_row(Recorder *recorder, const PendingOutage *row) {
    Outage outage = BLANK(Outage, outage_type);
    event_story_describe(&row->story, &recorder->id, &outage);
    outage.feeder = recorder->groups.items[row->group].feeder;
    outage.sector = recorder->groups.items[row->group].sector;
    if (recorder->is_live) {
        buffer_printf(&recorder->id, "/%.*s%s%.*s", TEXT_ARGS(outage.feeder),
                      outage.sector.length ? "/" : "", TEXT_ARGS(outage.sector));
        outage.id = buffer_text(&recorder->id);
    }
    outage.customers = row->demand.customers;
    outage.kw = row->demand.kw;
    outage.peak_kw = row->demand.peak_kw;
    outage.kva = row->demand.kva;
    outage.mwh = row->demand.mwh;
    outage.substations = row->demand.substations;
    recorder->sink.write(recorder->sink.context, &outage, row->story.origin.part);
}

static void write_rows(Recorder *recorder) {
    ARRAY_SORT(&recorder->rows, compare_rows);
    for (size_t i = 0; i < recorder->rows.count;) {
        PendingOutage *row = &recorder->rows.items[i];
        while (++i < recorder->rows.count && !compare_stories(row, &recorder->rows.items[i]))
            demand_add(&row->demand, &recorder->rows.items[i].demand);
        write_row(recorder, row);
    }
    recorder->rows.count = 0;
}

static void write_live(Recorder *recorder) {
    if (!recorder->outdated.count)
        return;
    write_rows(recorder);
    size_t kept = 0;
    for (size_t i = 0; i < recorder->in_event.count; i++) {
        const size_t zone = recorder->in_event.items[i];
        const BlockEvent *event = &recorder->events.blocks.items[zone];
        if (!event->losses)
            continue;
        recorder->in_event.items[kept++] = zone;
        if (is_outdated(recorder, event->story.start))
            add_zone(recorder, zone,
                     &(EventStory){.start = event->story.start, .origin = event->story.origin});
    }
    recorder->in_event.count = kept;
    recorder->outdated.count = 0;
    write_rows(recorder);
}

void recorder_advance(Recorder *recorder, int64_t instant) {
    if (recorder->events.now == instant)
        return;
    supply_events_advance(&recorder->events, instant);
    write_rows(recorder);
    write_live(recorder);
}

void recorder_switch(Recorder *recorder, Time time, size_t link, bool closed,
                     const Origin *origin) {
    recorder_advance(recorder, time_instant(time));
    supply_set(&recorder->supply, link, closed);
    for (size_t i = 0; i < recorder->supply.changed.count; i++) {
        const size_t zone = recorder->supply.changed.items[i];
        if (recorder->first_block[zone] == recorder->first_block[zone + 1])
            continue;
        if (closed) {
            supply_events_regain(&recorder->events, zone, time);
        } else if (supply_events_lose(&recorder->events, zone, time, origin) && recorder->is_live) {
            ARRAY_PUSH(&recorder->in_event, zone);
            mark_outdated(recorder, time);
        }
    }
    write_live(recorder);
}

double recorder_flush(Recorder *recorder) {
    supply_events_flush(&recorder->events);
    double customers = 0;
    for (size_t i = 0; i < recorder->rows.count; i++)
        if (!time_given(recorder->rows.items[i].story.end))
            customers += recorder->rows.items[i].demand.customers;
    write_rows(recorder);
    return customers;
}
