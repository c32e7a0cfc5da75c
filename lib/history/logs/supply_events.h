// Sorts losses of supply into momentary and sustained events, by the rules of IEEE 1366.
//
// A block is any set of customers who go out and come back together. Its losses of supply within
// the sustained boundary of its first are one event. If supply is back at the boundary, the event
// is momentary. If not, it is sustained until supply returns.
#ifndef HISTORY_LOGS_SUPPLY_EVENTS_H
#define HISTORY_LOGS_SUPPLY_EVENTS_H

#include "core/base/array.h"
#include "core/base/buffer.h"
#include "history/outage/outage.h"

// What began an event. The texts must outlive it.
typedef struct {
    Text part; // the id of a switch or a section
    Text cause;
    Flag planned;
} Origin;

// What an outage record tells of an event, apart from who was out.
typedef struct {
    Time start, end; // there is no end while supply is off
    Origin origin;
    size_t operations; // 0 unless momentary
    Reclose reclose;
} EventStory;

typedef struct {
    void (*write)(void *context, const Outage *outage, Text part);
    void *context;
} OutageSink;

// A block has no event while `losses` is 0.
typedef struct {
    EventStory story;
    int64_t lost_at, longest_ms;
    size_t losses;
} BlockEvent;

// An event that may yet turn out to be momentary.
typedef struct {
    size_t block;
    int64_t began;
} YoungEvent;

// Start it with its first three members. Blocks are numbered from 0.
typedef struct {
    Boundary boundary;
    void (*ended)(void *context, size_t block, const EventStory *story);
    void *context;
    ARRAY(BlockEvent) blocks;
    ARRAY(YoungEvent) young;
    size_t settled; // how many of those are done with
    int64_t now;
} SupplyEvents;

void supply_events_free(SupplyEvents *events);

// Moves time on, and ends the events that had supply back at their boundary.
void supply_events_advance(SupplyEvents *events, int64_t instant);

// These two happen at the time last advanced to. The first returns whether an event begins.
bool supply_events_lose(SupplyEvents *events, size_t block, Time time, const Origin *origin);
void supply_events_regain(SupplyEvents *events, size_t block, Time time);

// Ends a block's event now: as momentary if supply is back, and else without an end.
void supply_events_end(SupplyEvents *events, size_t block);

// Ends every event in that way. Time may then start again anywhere.
void supply_events_flush(SupplyEvents *events);

// Sets the outage's times, cause and kind, and its id, PART@START, which is kept in `id`.
void event_story_describe(const EventStory *story, Buffer *id, Outage *outage);

#endif
