#include "cli/model_inputs/grids.h"
#include "model/grid/records.h"

static Dispatch dispatch;
static Grid grid;
static BaseCase base;
static Buffer held;       // the line records as they came, with whatever else the user has in them
static Indices held_ends; // where each one's newline is

static const Option options[] = {DISPATCH_OPTION(dispatch), {0}};

static bool on_element(Run *run, const Record *record, Error *error) {
    (void)run;
    return grids_collect(&grid, record, error);
}

static bool on_line(Run *run, const Record *record, Error *error) {
    if (!on_element(run, record, error))
        return false;
    buffer_append(&held, record->object->line);
    ARRAY_PUSH(&held_ends, held.length);
    buffer_push(&held, '\n');
    return true;
}

static bool write_line(Run *run, size_t number, Object *object, Error *error) {
    static const char *const added[] = {"flow_mw", "loading_percent", NULL};
    const size_t start = number ? held_ends.items[number - 1] + 1 : 0;
    if (!object_read(object, (Text){held.bytes + start, held_ends.items[number] - start}, error))
        return false;
    Line line = grid.lines.items[number];
    line.flow_mw = without_noise(base.state.flow_mw[number]);
    line.loading_percent = 100 * ratio(fabs(line.flow_mw), line.facts.rating_mw);
    run_amend(run, &(Record){&line_type, &line, object}, &line, added);
    return true;
}

static bool finish(Run *run, Error *error) {
    static Object object;
    if (!base_case_open(&base, &grid, dispatch, NAN, error))
        return false;
    buffer_repeat(&held, '\n', PADDING);
    for (size_t i = 0; i < grid.lines.count; i++)
        if (!write_line(run, i, &object, error))
            return false;
    grids_warn_of_base(run, &base);
    return true;
}

static const Input inputs[] = {
    {&line_type, on_line, REWRITTEN},
    {&bus_type, on_element, PASSED, .is_parameter = true},
    {&generator_type, on_element, PASSED, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-flow",
    .summary = "the DC power flow on each line of a grid",
    .example = "rel-flow --only examples/ieee14.ndjson | rel-table",
    .options = options,
    .inputs = inputs,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
