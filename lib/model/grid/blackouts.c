#include "model/grid/blackouts.h"

#include <stdatomic.h>

#include "core/base/memory.h"

bool year_events_add_storm(YearEvents *events, const Storm *storm, Error *error) {
    if (!event_in_open_year(storm->year, events->year, error))
        return false;
    ARRAY_PUSH(&events->storms, *storm);
    return true;
}

bool year_events_add_failure(YearEvents *events, const Grid *grid, const Failure *failure,
                             Error *error) {
    if (!event_in_open_year(failure->year, events->year, error))
        return false;
    if (!text_given(failure->line))
        return FAIL(error, ERROR_DATA,
                    "this failure is of a section, not a line; rel-restore takes those");
    const size_t line = names_find(&grid->line_ids, failure->line);
    if (line == NOT_FOUND)
        return FAIL(error, ERROR_ROW,
                    "the grid has no line \"%.*s\"; run rel-fail on this grid, not another",
                    TEXT_ARGS(failure->line));
    const size_t count = events->failures.count;
    if (count && failure->time_h < events->failures.items[count - 1].time_h)
        return FAIL(error, ERROR_DATA,
                    "this failure at %g h is earlier than the one ahead of it; sort each year's "
                    "failures by time_h",
                    failure->time_h);
    ARRAY_PUSH(&events->failures,
               (LineFailure){failure->time_h, line, failure->cause, failure->both});
    return true;
}

void year_events_free(YearEvents *events) {
    ARRAY_FREE(&events->storms);
    ARRAY_FREE(&events->failures);
}

// What one line's failure does to the intact grid. The flows are left out: they would take
// memory as the square of the grid's size, and one solve brings them back.
typedef struct {
    Indices tripped;
    double shed_mw;
    double output_mw[];
} FirstFailure;

typedef struct {
    Cascade cascade;
    Pace pace;
    ARRAY(Text) failed, tripped;
} Worker;

struct Simulator {
    const BaseCase *base;
    RepairRules rules;
    _Atomic(FirstFailure *) *outcomes; // by line; NULL until first needed
    Worker **workers;                  // likewise
    size_t worker_count;
};

Simulator *simulator_new(const BaseCase *base, RepairRules rules, size_t workers) {
    const size_t lines = base->circuit.branch_count;
    Simulator *simulator = memory_zeroed(1, sizeof *simulator);
    *simulator = (Simulator){base, rules, memory_zeroed(lines, sizeof *simulator->outcomes),
                             memory_zeroed(workers, sizeof *simulator->workers), workers};
    for (size_t i = 0; i < lines; i++)
        atomic_init(&simulator->outcomes[i], NULL);
    return simulator;
}

static FirstFailure *outcome_new(const Cascade *cascade) {
    const size_t bytes = cascade->base->circuit.units.count * sizeof(double);
    FirstFailure *outcome = memory_zeroed(1, sizeof *outcome + bytes);
    outcome->shed_mw = cascade->state.shed_mw;
    memcpy(outcome->output_mw, cascade->state.output_mw, bytes);
    for (size_t i = 0; i < cascade->tripped.count; i++)
        ARRAY_PUSH(&outcome->tripped, cascade->tripped.items[i]);
    return outcome;
}

static void outcome_free(FirstFailure *outcome) {
    if (outcome)
        ARRAY_FREE(&outcome->tripped);
    free(outcome);
}

// NULL on an error. Two workers may both work it out; they agree, and the first one's is kept.
static const FirstFailure *outcome_of(Simulator *simulator, Cascade *cascade, size_t line,
                                      Error *error) {
    FirstFailure *kept = atomic_load(&simulator->outcomes[line]);
    if (kept)
        return kept;
    cascade_mend(cascade);
    if (!cascade_fail(cascade, line, error))
        return NULL;
    FirstFailure *found = outcome_new(cascade);
    if (atomic_compare_exchange_strong(&simulator->outcomes[line], &kept, found))
        return found;
    outcome_free(found);
    return kept;
}

// Puts the grid in the state that the line's failure left, for a second failure to start from.
static bool resume(Cascade *cascade, size_t line, const FirstFailure *outcome, Error *error) {
    GridState *state = &cascade->state;
    cascade_mend(cascade);
    memcpy(state->output_mw, outcome->output_mw,
           state->circuit->units.count * sizeof *state->output_mw);
    state->out[line] = true;
    for (size_t i = 0; i < outcome->tripped.count; i++) {
        state->out[outcome->tripped.items[i]] = true;
        ARRAY_PUSH(&cascade->tripped, outcome->tripped.items[i]);
    }
    return state_settle(state, error);
}

static void name_lines(Worker *worker, const LineFailure *failures, size_t count,
                       const Indices *tripped, Blackout *blackout) {
    const Line *lines = worker->cascade.base->circuit.grid->lines.items;
    worker->failed.count = worker->tripped.count = 0;
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(&worker->failed, lines[failures[i].line].id);
    ARRAY_RESERVE(&worker->tripped, 1); // so that an empty list still counts as given
    for (size_t i = 0; i < tripped->count; i++)
        ARRAY_PUSH(&worker->tripped, lines[tripped->items[i]].id);
    blackout->failed = (TextList){worker->failed.items, count};
    blackout->tripped = (TextList){worker->tripped.items, tripped->count};
}

// The blackout that starts with the first of the failures. Each one that comes before the repair
// is done joins it, and starts the repair anew.
static bool run_blackout(Simulator *simulator, Worker *worker, const LineFailure *failures,
                         size_t count, Blackout *blackout, Error *error) {
    Cascade *cascade = &worker->cascade;
    const FirstFailure *first = outcome_of(simulator, cascade, failures->line, error);
    if (!first)
        return false;
    double shed_mw = first->shed_mw, ens_mwh = 0, latest_h, repair_h;
    size_t joined = 1;
    for (;; joined++) {
        latest_h = failures[joined - 1].time_h;
        repair_h = pace_repair_hours(&worker->pace, latest_h, simulator->rules.repair_h);
        if (joined == count || failures[joined].time_h >= latest_h + repair_h)
            break;
        ens_mwh += shed_mw * (failures[joined].time_h - latest_h);
        if ((joined == 1 && !resume(cascade, failures->line, first, error)) ||
            !cascade_fail(cascade, failures[joined].line, error))
            return false;
        shed_mw = cascade->state.shed_mw;
    }
    *blackout = (Blackout){.start_h = failures->time_h,
                           .duration_h = without_noise(latest_h - failures->time_h + repair_h),
                           .cause = failures->cause,
                           .both = failures->both,
                           .shed_mw = without_noise(shed_mw),
                           .ens_mwh = without_noise(ens_mwh + shed_mw * repair_h)};
    name_lines(worker, failures, joined, joined == 1 ? &first->tripped : &cascade->tripped,
               blackout);
    if (simulator->rules.energy == ENERGY_FINAL)
        blackout->ens_mwh = without_noise(shed_mw * blackout->duration_h);
    return (isfinite(blackout->duration_h) && isfinite(blackout->ens_mwh)) ||
           FAIL(error, ERROR_DATA, "a repair never ends; check the storms and the repair time");
}

static Worker *worker_of(Simulator *simulator, size_t number) {
    Worker **worker = &simulator->workers[number];
    if (!*worker) {
        *worker = memory_zeroed(1, sizeof **worker);
        cascade_open(&(*worker)->cascade, simulator->base);
    }
    return *worker;
}

bool simulator_run(Simulator *simulator, size_t worker, const YearEvents *events,
                   BlackoutSink *sink, void *context, Error *error) {
    Worker *own = worker_of(simulator, worker);
    pace_build(&own->pace, &simulator->rules.slowdown, events->storms.items, events->storms.count);
    Blackout blackout;
    for (size_t done = 0; done < events->failures.count; done += blackout.failed.count) {
        if (!run_blackout(simulator, own, events->failures.items + done,
                          events->failures.count - done, &blackout, error))
            return false;
        blackout.year = events->year;
        sink(context, &blackout);
    }
    return true;
}

static void worker_free(Worker *worker) {
    if (!worker)
        return;
    cascade_free(&worker->cascade);
    pace_free(&worker->pace);
    ARRAY_FREE(&worker->failed);
    ARRAY_FREE(&worker->tripped);
    free(worker);
}

void simulator_free(Simulator *simulator) {
    for (size_t i = 0; i < simulator->base->circuit.branch_count; i++)
        outcome_free(simulator->outcomes[i]);
    for (size_t i = 0; i < simulator->worker_count; i++)
        worker_free(simulator->workers[i]);
    free(simulator->outcomes);
    free(simulator->workers);
    free(simulator);
}
