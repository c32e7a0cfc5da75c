#include "model/feeder/switching.h"

#include "core/base/memory.h"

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
    double next_h; // its next isolation
    Indices held, claimed;
} Job;

typedef enum { TASK_ISOLATE, TASK_CLOSE_TIE, TASK_END } TaskKind;

typedef struct {
    int64_t due_ms;
    TaskKind kind;
    Job *job;
    size_t tie;
} Task;

struct Dispatch {
    const Protection *protection;
    const Layout *layout;
    Recorder *recorder;
    LinkState *links;
    ARRAY(Task) agenda; // the earliest last
    int64_t now_ms;
    uint64_t jobs;
    Isolation isolation;
    Indices released, tops;
};

Dispatch *dispatch_new(const Protection *protection, Recorder *recorder) {
    Dispatch *dispatch = memory_zeroed(1, sizeof *dispatch);
    *dispatch = (Dispatch){protection, protection->layout, recorder,
                           memory_zeroed(protection->layout->links.count, sizeof(LinkState))};
    return dispatch;
}

void dispatch_free(Dispatch *dispatch) {
    free(dispatch->links);
    ARRAY_FREE(&dispatch->agenda);
    ARRAY_FREE(&dispatch->isolation.pieces);
    ARRAY_FREE(&dispatch->released);
    ARRAY_FREE(&dispatch->tops);
    free(dispatch);
}

static void schedule(Dispatch *dispatch, Task task) {
    ARRAY_PUSH(&dispatch->agenda, task);
    Task *agenda = dispatch->agenda.items;
    size_t at = dispatch->agenda.count - 1;
    for (; at && agenda[at - 1].due_ms <= task.due_ms; at--)
        agenda[at] = agenda[at - 1];
    agenda[at] = task;
}

static int64_t hours_after(int64_t ms, double hours) {
    return hours < 1e9 ? ms + (int64_t)rint(hours * MS_PER_HOUR) : NEVER;
}

static void operate(Dispatch *dispatch, size_t link, const Origin *origin) {
    const LinkState *state = &dispatch->links[link];
    const bool closed =
        !state->holds && (state->is_engaged || !dispatch->layout->links.items[link].open);
    recorder_switch(dispatch->recorder, (Time){dispatch->now_ms, 0, TIME_NAIVE}, link, closed,
                    origin);
}

static void hold(Dispatch *dispatch, Job *job, size_t link) {
    ARRAY_PUSH(&job->held, link);
    dispatch->links[link].holds++;
    operate(dispatch, link, &job->incident.origin);
}

static void hold_ties(Dispatch *dispatch, Job *job, size_t first_zone, size_t end_zone) {
    const ByZone *ties = &dispatch->layout->ties_at;
    for (size_t i = ties->starts[first_zone]; i < ties->starts[end_zone]; i++)
        hold(dispatch, job, ties->items[i]);
}

static void hold_around(Dispatch *dispatch, Job *job, const Isolation *isolation) {
    const NetworkZone *zones = dispatch->layout->zones.items;
    size_t next = isolation->top;
    if (zones[next].feed != NOT_FOUND)
        hold(dispatch, job, zones[next].feed);
    for (size_t i = 0; i < isolation->pieces.count; i++) {
        const size_t piece = isolation->pieces.items[i];
        hold(dispatch, job, zones[piece].feed);
        hold_ties(dispatch, job, next, piece);
        next = zones[piece].end;
    }
    hold_ties(dispatch, job, next, zones[isolation->top].end);
}

static void release(Dispatch *dispatch, Indices *links, const Origin *origin) {
    for (size_t i = 0; i < links->count; i++) {
        dispatch->links[links->items[i]].holds--;
        operate(dispatch, links->items[i], origin);
    }
    links->count = 0;
}

// The new switches open before the old ones close, so that the fault is never fed.
static void isolate(Dispatch *dispatch, Job *job, double hours) {
    const Indices old = job->held;
    job->held = dispatch->released;
    dispatch->released = old;
    isolation_find(&dispatch->isolation, dispatch->layout, job->incident.zone, job->tripped, hours);
    hold_around(dispatch, job, &dispatch->isolation);
    release(dispatch, &dispatch->released, &job->incident.origin);
    job->next_h = dispatch->isolation.next_h;
    const int64_t due_ms = hours_after(job->incident.start_ms, job->next_h);
    if (due_ms < job->incident.end_ms)
        schedule(dispatch, (Task){due_ms, TASK_ISOLATE, job});
}

static void close_tie(Dispatch *dispatch, size_t tie) {
    LinkState *state = &dispatch->links[tie];
    if (!state->claims || state->ready_ms > dispatch->now_ms)
        return;
    state->is_engaged = true;
    operate(dispatch, tie, &(Origin){0});
}

// Whether a tie can be used is drawn once for as long as any incident wants it.
static void claim_tie(Dispatch *dispatch, Job *job, size_t tie, gsl_rng *rng) {
    const Link *link = &dispatch->layout->links.items[tie];
    LinkState *state = &dispatch->links[tie];
    state->last_claimant = dispatch->jobs;
    ARRAY_PUSH(&job->claimed, tie);
    if (state->claims++ == 0) {
        const bool works = link->success == 1 || gsl_rng_uniform(rng) < link->success;
        state->ready_ms = works ? hours_after(dispatch->now_ms, link->switch_h) : NEVER;
        if (state->ready_ms != NEVER)
            schedule(dispatch, (Task){state->ready_ms, TASK_CLOSE_TIE, .tie = tie});
    }
    if (job->incident.kind == INCIDENT_PLANNED && state->ready_ms != NEVER) {
        state->ready_ms = dispatch->now_ms;
        close_tie(dispatch, tie);
    }
}

// Those below the device that tripped, and those of any unfed parts that they lead to.
static void claim_ties(Dispatch *dispatch, Job *job, gsl_rng *rng) {
    const Layout *layout = dispatch->layout;
    ARRAY_PUSH(&dispatch->tops, job->tripped);
    while (dispatch->tops.count) {
        const size_t top = dispatch->tops.items[--dispatch->tops.count];
        const size_t end = layout->ties_at.starts[layout->zones.items[top].end];
        for (size_t i = layout->ties_at.starts[top]; i < end; i++) {
            const size_t tie = layout->ties_at.items[i], *ends = layout->links.items[tie].zones;
            if (dispatch->links[tie].last_claimant == dispatch->jobs)
                continue;
            claim_tie(dispatch, job, tie, rng);
            for (size_t side = 0; side < 2; side++)
                if (!layout_is_fed(layout, ends[side]))
                    ARRAY_PUSH(&dispatch->tops, layout->zones.items[ends[side]].top);
        }
    }
}

// The normal path is closed before the ties open, so that nobody is interrupted again.
static void end_job(Dispatch *dispatch, Job *job) {
    release(dispatch, &job->held, &job->incident.origin);
    for (size_t i = 0; i < job->claimed.count; i++) {
        LinkState *state = &dispatch->links[job->claimed.items[i]];
        state->is_engaged &= --state->claims > 0;
        operate(dispatch, job->claimed.items[i], &job->incident.origin);
    }
    ARRAY_FREE(&job->held);
    ARRAY_FREE(&job->claimed);
    free(job);
}

static void work_until(Dispatch *dispatch, int64_t until_ms) {
    while (dispatch->agenda.count &&
           dispatch->agenda.items[dispatch->agenda.count - 1].due_ms <= until_ms) {
        const Task task = dispatch->agenda.items[--dispatch->agenda.count];
        dispatch->now_ms = task.due_ms;
        if (task.kind == TASK_ISOLATE)
            isolate(dispatch, task.job, task.job->next_h);
        else if (task.kind == TASK_CLOSE_TIE)
            close_tie(dispatch, task.tie);
        else
            end_job(dispatch, task.job);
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
void dispatch_incident(Dispatch *dispatch, const Incident *incident, gsl_rng *rng) {
    const Protection *protection = dispatch->protection;
    work_until(dispatch, incident->start_ms);
    dispatch->now_ms = incident->start_ms;
    const bool is_temporary = incident->kind == INCIDENT_TEMPORARY;
    const bool trips = incident->kind != INCIDENT_PLANNED &&
                       recorder_supply(dispatch->recorder)->zones[incident->zone].is_live;
    if (is_temporary && !trips)
        return;
    const size_t *nearest = is_temporary ? protection->reclosing : protection->clearing;
    Job *job = memory_zeroed(1, sizeof *job);
    job->incident = *incident;
    job->tripped =
        trips ? draw_device(protection, nearest, incident->zone, rng) : nearest[incident->zone];
    dispatch->jobs++;
    if (trips)
        hold_around(dispatch, job, &(Isolation){job->tripped});
    if (!is_temporary) {
        claim_ties(dispatch, job, rng);
        isolate(dispatch, job, trips ? 0 : ALL_SWITCHING_H);
    }
    schedule(dispatch, (Task){incident->end_ms, TASK_END, job});
}

void dispatch_finish(Dispatch *dispatch) {
    work_until(dispatch, NEVER);
}
