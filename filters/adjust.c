#include "cli/inputs/corrections.h"
#include "cli/inputs/outages.h"
#include "history/outage/records.h"
#include "history/review/records.h"

static Corrections corrections;

static const Option options[] = {
    {OPTION("tz", corrections.zone), "ZONE", "the zone of times that have no offset"},
    BOUNDARY_OPTIONS(corrections.boundary),
    {0},
};

static bool on_outage(Run *run, const Record *record, Error *error) {
    return corrections_apply(run, &corrections, record, error);
}

static bool on_adjustment(Run *run, const Record *record, Error *error) {
    (void)run;
    return corrections_add(&corrections, record, error);
}

// A sheet may be empty, but one that was never named is a slip.
static bool finish(Run *run, Error *error) {
    if (!corrections.list.count && !run_given(run, "with") && run_file_count(run) < 2)
        run_warn(run, FINDING_NO_ADJUSTMENTS, 1,
                 "no adjustments were read, so nothing changed; give --with adjustment=FILE");
    return corrections_close(run, &corrections, error);
}

static const Input inputs[] = {
    {&outage_type, on_outage, REWRITTEN},
    {&adjustment_type, on_adjustment, SUMMED, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-adjust",
    .summary = "correct outages from a sheet, each with its reason",
    .example = "rel-import examples/synthetic-outages.csv | rel-adjust --with "
               "adjustment=examples/synthetic-corrections.csv | rel-table --type change",
    .options = options,
    .inputs = inputs,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
