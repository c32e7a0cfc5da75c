#include "history/logs/supply_events.h"

void supply_events_free(SupplyEvents *events) {
    ARRAY_FREE(&events->blocks);
    ARRAY_FREE(&events->young);
}

static bool is_past_boundary(const SupplyEvents *events, int64_t began) {
    return boundary_is_sustained(events->boundary, (double)(events->now - began));
}

static void hand_over(SupplyEvents *events, size_t block) {
    BlockEvent *event = &events->blocks.items[block];
    event->losses = 0;
    events->ended(events->context, block, &event->story);
}

void supply_events_end(SupplyEvents *events, size_t block) {
    BlockEvent *event = &events->blocks.items[block];
    if (time_given(event->story.end)) {
        const Outage longest = {.minutes = (double)event->longest_ms / MS_PER_MINUTE};
        event->story.operations = event->losses;
        event->story.reclose = outage_reclose(&longest, events->boundary);
    }
    hand_over(events, block);
}

static void settle_young(SupplyEvents *events, bool all) {
    for (; events->settled < events->young.count; events->settled++) {
        const YoungEvent next = events->young.items[events->settled];
        if (!all && !is_past_boundary(events, next.began))
            break;
        const BlockEvent *event = &events->blocks.items[next.block];
        if (event->losses && time_given(event->story.end) &&
            time_instant(event->story.start) == next.began)
            supply_events_end(events, next.block);
    }
    ARRAY_DROP_DONE(&events->young, &events->settled);
}

void supply_events_advance(SupplyEvents *events, int64_t instant) {
    if (events->now == instant)
        return;
    events->now = instant;
    settle_young(events, false);
}

bool supply_events_lose(SupplyEvents *events, size_t block, Time time, const Origin *origin) {
    ARRAY_EXTEND(&events->blocks, block + 1);
    BlockEvent *event = &events->blocks.items[block];
    if (event->losses++ == 0) {
        event->story = (EventStory){.start = time, .origin = *origin};
        event->longest_ms = 0;
        ARRAY_PUSH(&events->young, (YoungEvent){block, events->now});
    }
    event->lost_at = events->now;
    event->story.end.kind = TIME_NONE;
    return event->losses == 1;
}

void supply_events_regain(SupplyEvents *events, size_t block, Time time) {
    BlockEvent *event = &events->blocks.items[block];
    event->story.end = time;
    if (event->longest_ms < events->now - event->lost_at)
        event->longest_ms = events->now - event->lost_at;
    if (is_past_boundary(events, time_instant(event->story.start)))
        hand_over(events, block);
}

void supply_events_flush(SupplyEvents *events) {
    settle_young(events, true);
    for (size_t block = 0; block < events->blocks.count; block++)
        if (events->blocks.items[block].losses)
            supply_events_end(events, block);
}

void event_story_describe(const EventStory *story, Buffer *id, Outage *outage) {
    id->length = 0;
    buffer_append(id, story->origin.part);
    buffer_push(id, '@');
    buffer_advance(id, time_format(buffer_room(id, TIME_LENGTH_MAX), story->start));
    outage->id = buffer_text(id);
    outage->start = story->start;
    outage->end = story->end;
    outage->cause = story->origin.cause;
    outage->planned = story->origin.planned;
    outage->operations = story->operations ? (double)story->operations : NAN;
    outage->reclose = story->reclose;
}
