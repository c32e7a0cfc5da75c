#include "cli/driver/filter.h"
#include "import/netfile/dss_network.h"
#include "import/netfile/dss_script.h"

static DssDefaults defaults;
static DssModel model;
static DssScript script;

static const Option options[] = {
    {OPTION("failures-per-km-year", defaults.failures_per_km_year), "RATE",
     "permanent failures of lines for which the model has no faultrate",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("repair-h", defaults.repair_h), "HOURS", "the repair time where the model has none",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("switch-h", defaults.switch_h), "HOURS",
     "how long after a fault a switch can be operated; without it, none restores anybody",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("length-unit", defaults.length_unit), "UNIT", "of lengths for which the model has none",
     .choices = dss_unit_names},
    {0},
};

static void tell_doubt(void *run, FindingKind kind, const char *message) {
    run_tally(run, kind, "%s", message);
}

static void at_line(void *run, Count line) {
    run_at_line(run, line);
}

static bool read_redirected(void *run, const char *path, Error *error) {
    return run_read_foreign(run, path, error);
}

static void write_record(void *run, const RecordType *type, const void *value) {
    run_write(run, type, value);
}

static bool start(Run *run, Error *error) {
    (void)error;
    model.doubts = (DssDoubts){tell_doubt, run};
    script.files = (DssFiles){dss_find_file, read_redirected, at_line, run};
    script.session = (DssSession){.model = &model, .most_steps = DSS_MOST_STEPS};
    return true;
}

static bool read_model(Run *run, Window *input, Error *error) {
    run_took_row(run);
    return dss_script_read(&script, run_file(run), input, error);
}

static bool finish(Run *run, Error *error) {
    return dss_write_network(&model, &defaults, (DssOutput){write_record, run}, error);
}

static const Input inputs[] = {{0}};

static const Filter filter = {
    .name = "rel-network",
    .summary = "make a distribution network's records from an OpenDSS model",
    .example = "rel-network --switch-h 1 examples/synthetic-feeder.dss | rel-feeder | rel-table",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
    .read_foreign = read_model,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
