#include "model/network/recorder.h"

#include "core/base/buffer.h"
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

// The first loss of supply of an event, which all the zones that it began share.
typedef struct {
    Time time;
    Origin origin;
} EventStart;

// A zone's event; there is none while `losses` is 0.
typedef struct {
    EventStart onset;
    Time back;
    int64_t lost_at, longest_ms;
    size_t losses;
} ZoneEvent;

// A zone whose event may yet turn out to be momentary.
typedef struct {
    size_t zone;
    int64_t began;
} Pending;

typedef struct {
    EventStart onset;
    Time end;
    size_t operations; // 0 unless momentary
    Reclose reclose;
    size_t group, order;
    Demand demand;
} PendingOutage;

struct Recorder {
    Supply supply;
    Boundary boundary;
    OutageSink sink;
    ARRAY(LoadGroup) groups;
    ARRAY(SectorLoads) blocks;
    size_t *first_block; // by zone, and one more
    ZoneEvent *stories;  // by zone
    ARRAY(Pending) pending;
    size_t settled; // how many of those are done with
    ARRAY(PendingOutage) rows;
    int64_t now;
    Buffer id;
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

Recorder *recorder_new(const Layout *layout, Boundary boundary, OutageSink sink) {
    Recorder *recorder = memory_zeroed(1, sizeof *recorder);
    supply_start(&recorder->supply, layout);
    recorder->boundary = boundary;
    recorder->sink = sink;
    recorder->first_block = memory_zeroed(layout->zones.count + 1, sizeof(size_t));
    recorder->stories = memory_zeroed(layout->zones.count, sizeof(ZoneEvent));
    gather_blocks(recorder, layout);
    return recorder;
}

void recorder_free(Recorder *recorder) {
    supply_free(&recorder->supply);
    ARRAY_FREE(&recorder->groups);
    ARRAY_FREE(&recorder->blocks);
    ARRAY_FREE(&recorder->pending);
    ARRAY_FREE(&recorder->rows);
    buffer_free(&recorder->id);
    free(recorder->first_block);
    free(recorder->stories);
    free(recorder);
}

const Supply *recorder_supply(const Recorder *recorder) {
    return &recorder->supply;
}

static int64_t end_instant(const PendingOutage *row) {
    return time_given(row->end) ? time_instant(row->end) : INT64_MAX;
}

// 0 if the two are one outage.
static int compare_stories(const PendingOutage *a, const PendingOutage *b) {
    int order = COMPARE(time_instant(a->onset.time), time_instant(b->onset.time));
    order = order ? order : COMPARE(end_instant(a), end_instant(b));
    order = order ? order : COMPARE(a->group, b->group);
    order = order ? order : COMPARE(a->operations, b->operations);
    order = order ? order : COMPARE(a->reclose, b->reclose);
    order = order ? order : COMPARE(a->onset.origin.planned, b->onset.origin.planned);
    if (order || a->onset.origin.cause.bytes == b->onset.origin.cause.bytes)
        return order;
    return text_compare(a->onset.origin.cause, b->onset.origin.cause);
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

static void end_zone_event(Recorder *recorder, size_t zone, bool is_momentary) {
    ZoneEvent *zone_event = &recorder->stories[zone];
    PendingOutage row = {zone_event->onset, zone_event->back};
    if (is_momentary) {
        const Outage longest = {.minutes = (double)zone_event->longest_ms / MS_PER_MINUTE};
        row.operations = zone_event->losses;
        row.reclose = outage_reclose(&longest, recorder->boundary);
    }
    for (size_t i = recorder->first_block[zone]; i < recorder->first_block[zone + 1]; i++)
        add_row(recorder, &row, &recorder->blocks.items[i]);
    zone_event->losses = 0;
}

static void write_row(Recorder *recorder, const PendingOutage *row) {
    const Origin *origin = &row->onset.origin;
    Buffer *id = &recorder->id;
    id->length = 0;
    buffer_append(id, origin->part);
    buffer_push(id, '@');
    buffer_advance(id, time_format(buffer_room(id, TIME_LENGTH_MAX), row->onset.time));
    Outage outage = BLANK(Outage, outage_type);
    outage.id = buffer_text(id);
    outage.start = row->onset.time;
    outage.end = row->end;
    outage.feeder = recorder->groups.items[row->group].feeder;
    outage.sector = recorder->groups.items[row->group].sector;
    outage.cause = origin->cause;
    outage.planned = origin->planned;
    outage.operations = row->operations ? (double)row->operations : NAN;
    outage.reclose = row->reclose;
    outage.customers = row->demand.customers;
    outage.kw = row->demand.kw;
    outage.peak_kw = row->demand.peak_kw;
    outage.kva = row->demand.kva;
    outage.mwh = row->demand.mwh;
    outage.substations = row->demand.substations;
    recorder->sink.write(recorder->sink.context, &outage, origin->part);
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

static bool is_past_boundary(const Recorder *recorder, int64_t began) {
    return boundary_is_sustained(recorder->boundary, (double)(recorder->now - began));
}

// Ends, as momentary, the events that had supply back at their boundary.
static void settle_pending(Recorder *recorder, bool all) {
    for (; recorder->settled < recorder->pending.count; recorder->settled++) {
        const Pending next = recorder->pending.items[recorder->settled];
        if (!all && !is_past_boundary(recorder, next.began))
            break;
        if (recorder->stories[next.zone].losses && recorder->supply.zones[next.zone].is_live)
            end_zone_event(recorder, next.zone, true);
    }
    const size_t left = recorder->pending.count - recorder->settled;
    if (recorder->settled > left) {
        memcpy(recorder->pending.items, recorder->pending.items + recorder->settled,
               left * sizeof(Pending));
        recorder->pending.count = left;
        recorder->settled = 0;
    }
}

static void lose_supply(Recorder *recorder, size_t zone, Time time, const Origin *origin) {
    ZoneEvent *zone_event = &recorder->stories[zone];
    if (zone_event->losses++ == 0) {
        zone_event->onset = (EventStart){time, *origin};
        zone_event->longest_ms = 0;
        ARRAY_PUSH(&recorder->pending, (Pending){zone, recorder->now});
    }
    zone_event->lost_at = recorder->now;
    zone_event->back.kind = TIME_NONE;
}

static void regain_supply(Recorder *recorder, size_t zone, Time time) {
    ZoneEvent *zone_event = &recorder->stories[zone];
    zone_event->back = time;
    if (zone_event->longest_ms < recorder->now - zone_event->lost_at)
        zone_event->longest_ms = recorder->now - zone_event->lost_at;
    if (is_past_boundary(recorder, time_instant(zone_event->onset.time)))
        end_zone_event(recorder, zone, false);
}

void recorder_switch(Recorder *recorder, Time time, size_t link, bool closed,
                     const Origin *origin) {
    if (recorder->now != time_instant(time)) {
        recorder->now = time_instant(time);
        settle_pending(recorder, false);
        write_rows(recorder);
    }
    supply_set(&recorder->supply, link, closed);
    for (size_t i = 0; i < recorder->supply.changed.count; i++) {
        const size_t zone = recorder->supply.changed.items[i];
        if (recorder->first_block[zone] == recorder->first_block[zone + 1])
            continue;
        if (closed)
            regain_supply(recorder, zone, time);
        else
            lose_supply(recorder, zone, time, origin);
    }
}

double recorder_flush(Recorder *recorder) {
    settle_pending(recorder, true);
    for (size_t zone = 0; zone < recorder->supply.layout->zones.count; zone++)
        if (recorder->stories[zone].losses)
            end_zone_event(recorder, zone, false);
    double customers = 0;
    for (size_t i = 0; i < recorder->rows.count; i++)
        if (!time_given(recorder->rows.items[i].end))
            customers += recorder->rows.items[i].demand.customers;
    write_rows(recorder);
    return customers;
}
