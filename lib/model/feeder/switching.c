#include "model/feeder/switching.h"

#include "core/base/memory.h"
#include "model/feeder/pickup.h"

#define NEVER INT64_MAX

typedef struct {
    size_t holds;     // incidents that keep it open
    size_t claims;    // incidents that want it, a tie, closed
    int64_t ready_ms; // while it is claimed: when it closes
    bool is_engaged;
    uint64_t last_claimant;
} LinkState;

// An incident that is being dealt with.
typedef struct {
    Incident incident;
    size_t tripped;
    double first_h, next_h; // its first isolation and its next
    Indices held, claimed;
} ActiveIncident;

typedef enum { TASK_ISOLATE, TASK_CLOSE_TIE, TASK_END } TaskKind;

typedef struct {
    int64_t due_ms;
    TaskKind kind;
    ActiveIncident *job;
    size_t tie;
} Task;

struct Switching {
    const Protection *protection;
    const Layout *layout;
    Recorder *recorder;
    LinkState *links;
    ARRAY(Task) agenda; // the earliest last
    int64_t now_ms;
    uint64_t jobs;
    Isolation isolation;
    Pickup pickup;
    Indices released, tops;
};

Switching *switching_new(const Protection *protection, Recorder *recorder) {
    Switching *switching = memory_zeroed(1, sizeof *switching);
    *switching = (Switching){protection, protection->layout, recorder,
                             memory_zeroed(protection->layout->links.count, sizeof(LinkState))};
    pickup_start(&switching->pickup, protection->layout);
    return switching;
}

void switching_free(Switching *switching) {
    free(switching->links);
    ARRAY_FREE(&switching->agenda);
    ARRAY_FREE(&switching->isolation.pieces);
    pickup_free(&switching->pickup);
    ARRAY_FREE(&switching->released);
    ARRAY_FREE(&switching->tops);
    free(switching);
}

static void schedule(Switching *switching, Task task) {
    ARRAY_PUSH(&switching->agenda, task);
    Task *agenda = switching->agenda.items;
    size_t at = switching->agenda.count - 1;
    for (; at && agenda[at - 1].due_ms <= task.due_ms; at--)
        agenda[at] = agenda[at - 1];
    agenda[at] = task;
}

static int64_t hours_after(int64_t ms, double hours) {
    return hours < 1e9 ? ms + (int64_t)rint(hours * MS_PER_HOUR) : NEVER;
}

static void operate(Switching *switching, size_t link, const Origin *origin) {
    const LinkState *state = &switching->links[link];
    const bool closed =
        !state->holds && (state->is_engaged || !switching->layout->links.items[link].open);
    recorder_switch(switching->recorder, (Time){switching->now_ms, 0, TIME_NAIVE}, link, closed,
                    origin);
}

static void hold(Switching *switching, ActiveIncident *job, size_t link) {
    ARRAY_PUSH(&job->held, link);
    switching->links[link].holds++;
    operate(switching, link, &job->incident.origin);
}

static void hold_ties(Switching *switching, ActiveIncident *job, size_t first_zone,
                      size_t end_zone) {
    const ByZone *ties = &switching->layout->ties_at;
    for (size_t i = ties->starts[first_zone]; i < ties->starts[end_zone]; i++)
        hold(switching, job, ties->items[i]);
}

static void hold_around(Switching *switching, ActiveIncident *job, const Isolation *isolation) {
    const NetworkZone *zones = switching->layout->zones.items;
    size_t next = isolation->top;
    if (zones[next].feed != NOT_FOUND)
        hold(switching, job, zones[next].feed);
    for (size_t i = 0; i < isolation->pieces.count; i++) {
        const size_t piece = isolation->pieces.items[i];
        hold(switching, job, zones[piece].feed);
        hold_ties(switching, job, next, piece);
        next = zones[piece].end;
    }
    hold_ties(switching, job, next, zones[isolation->top].end);
}

static void release(Switching *switching, Indices *links, const Origin *origin) {
    for (size_t i = 0; i < links->count; i++) {
        switching->links[links->items[i]].holds--;
        operate(switching, links->items[i], origin);
    }
    links->count = 0;
}

// Holds what the pickup leaves dead apart from what it feeds, and the share of each limited tie
// apart from all else. Gives the time of the next step.
static double hold_around_pickup(Switching *switching, ActiveIncident *job, double hours) {
    Pickup *pickup = &switching->pickup;
    const ByZone *at = &switching->layout->links_at;
    const bool *is_closed = recorder_supply(switching->recorder)->is_closed;
    for (size_t i = 0; i < pickup->ties.count; i++) {
        const size_t tie = pickup->ties.items[i].link;
        pickup->links[tie].works = switching->links[tie].ready_ms != NEVER;
    }
    pickup_run(pickup, job->incident.zone, job->first_h, hours);
    for (size_t i = 0; i < pickup->scope.count; i++) {
        const size_t zone = pickup->scope.items[i];
        for (size_t j = at->starts[zone]; j < at->starts[zone + 1]; j++)
            if (pickup_keeps_open(pickup, zone, at->items[j], is_closed[at->items[j]]))
                hold(switching, job, at->items[j]);
    }
    return pickup->next_h;
}

// The new switches open before the old ones close, so that the fault is never fed.
static void isolate(Switching *switching, ActiveIncident *job, double hours) {
    const Indices old = job->held;
    job->held = switching->released;
    switching->released = old;
    if (pickup_meets_limit(&switching->pickup, job->tripped)) {
        job->next_h = hold_around_pickup(switching, job, hours);
    } else {
        isolation_find(&switching->isolation, switching->layout, job->incident.zone, job->tripped,
                       hours);
        hold_around(switching, job, &switching->isolation);
        job->next_h = switching->isolation.next_h;
    }
    release(switching, &switching->released, &job->incident.origin);
    const int64_t due_ms = hours_after(job->incident.start_ms, job->next_h);
    if (due_ms < job->incident.end_ms)
        schedule(switching, (Task){due_ms, TASK_ISOLATE, job});
}

static void close_tie(Switching *switching, size_t tie) {
    LinkState *state = &switching->links[tie];
    if (!state->claims || state->ready_ms > switching->now_ms)
        return;
    state->is_engaged = true;
    operate(switching, tie, &(Origin){0});
}

// Whether a tie can be used is drawn once for as long as any incident wants it.
static void claim_tie(Switching *switching, ActiveIncident *job, size_t tie, gsl_rng *rng) {
    const Link *link = &switching->layout->links.items[tie];
    LinkState *state = &switching->links[tie];
    state->last_claimant = switching->jobs;
    ARRAY_PUSH(&job->claimed, tie);
    if (state->claims++ == 0) {
        const bool works = link->success == 1 || gsl_rng_uniform(rng) < link->success;
        state->ready_ms = works ? hours_after(switching->now_ms, link->switch_h) : NEVER;
        if (state->ready_ms != NEVER)
            schedule(switching, (Task){state->ready_ms, TASK_CLOSE_TIE, .tie = tie});
    }
    if (job->incident.kind == INCIDENT_PLANNED && state->ready_ms != NEVER) {
        state->ready_ms = switching->now_ms;
        close_tie(switching, tie);
    }
}

// Those below the device that tripped, and those of any unfed parts that they lead to.
static void claim_ties(Switching *switching, ActiveIncident *job, gsl_rng *rng) {
    const Layout *layout = switching->layout;
    ARRAY_PUSH(&switching->tops, job->tripped);
    while (switching->tops.count) {
        const size_t top = switching->tops.items[--switching->tops.count];
        const size_t end = layout->ties_at.starts[layout->zones.items[top].end];
        for (size_t i = layout->ties_at.starts[top]; i < end; i++) {
            const size_t tie = layout->ties_at.items[i], *ends = layout->links.items[tie].zones;
            if (switching->links[tie].last_claimant == switching->jobs)
                continue;
            claim_tie(switching, job, tie, rng);
            for (size_t side = 0; side < 2; side++)
                if (!layout_is_fed(layout, ends[side]))
                    ARRAY_PUSH(&switching->tops, layout->zones.items[ends[side]].top);
        }
    }
}

// The normal path is closed before the ties open, so that nobody is interrupted again.
static void end_job(Switching *switching, ActiveIncident *job) {
    release(switching, &job->held, &job->incident.origin);
    for (size_t i = 0; i < job->claimed.count; i++) {
        LinkState *state = &switching->links[job->claimed.items[i]];
        state->is_engaged &= --state->claims > 0;
        operate(switching, job->claimed.items[i], &job->incident.origin);
    }
    ARRAY_FREE(&job->held);
    ARRAY_FREE(&job->claimed);
    free(job);
}

static void work_until(Switching *switching, int64_t until_ms) {
    while (switching->agenda.count &&
           switching->agenda.items[switching->agenda.count - 1].due_ms <= until_ms) {
        const Task task = switching->agenda.items[--switching->agenda.count];
        switching->now_ms = task.due_ms;
        if (task.kind == TASK_ISOLATE)
            isolate(switching, task.job, task.job->next_h);
        else if (task.kind == TASK_CLOSE_TIE)
            close_tie(switching, task.tie);
        else
            end_job(switching, task.job);
    }
}

static size_t draw_device(const Protection *protection, const size_t *nearest, size_t zone,
                          gsl_rng *rng) {
    size_t device = nearest[zone];
    while (protection_success(protection, device) < 1 &&
           gsl_rng_uniform(rng) >= protection_success(protection, device))
        device = nearest[protection->layout->zones.items[device].parent];
    return device;
}

// A fault in a zone that is dead already trips nothing, and is cut off before the zone is fed.
void switching_incident(Switching *switching, const Incident *incident, gsl_rng *rng) {
    const Protection *protection = switching->protection;
    work_until(switching, incident->start_ms);
    switching->now_ms = incident->start_ms;
    const bool is_temporary = incident->kind == INCIDENT_TEMPORARY;
    const bool trips = incident->kind != INCIDENT_PLANNED &&
                       recorder_supply(switching->recorder)->zones[incident->zone].is_live;
    if (is_temporary && !trips)
        return;
    const size_t *nearest = is_temporary ? protection->reclosing : protection->clearing;
    ActiveIncident *job = memory_zeroed(1, sizeof *job);
    job->incident = *incident;
    job->tripped =
        trips ? draw_device(protection, nearest, incident->zone, rng) : nearest[incident->zone];
    switching->jobs++;
    if (trips)
        hold_around(switching, job, &(Isolation){job->tripped});
    if (!is_temporary) {
        claim_ties(switching, job, rng);
        job->first_h = trips ? 0 : ALL_SWITCHING_H;
        isolate(switching, job, job->first_h);
    }
    schedule(switching, (Task){incident->end_ms, TASK_END, job});
}

void switching_finish(Switching *switching) {
    work_until(switching, NEVER);
}
