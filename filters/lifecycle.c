#include "cli/model_inputs/economy.h"
#include "model/feeder/records.h"
#include "model/planning/records.h"

static Economy economy;
static Study study;
static Lifecycles ranking;

static const Option options[] = {ECONOMY_OPTIONS(economy), {0}};

static bool start(Run *run, Error *error) {
    (void)run;
    return economy_check_options(economy, error);
}

static bool on_plan(Run *run, const Record *record, Error *error) {
    (void)run;
    return study_add_plan(&study, record->value, error);
}

static bool on_forecast(Run *run, const Record *record, Error *error) {
    (void)run;
    return study_add_forecast(&study, record->value, error);
}

static bool finish(Run *run, Error *error) {
    if (!study_rank(&study, economy, &ranking, error))
        return false;
    for (size_t i = 0; i < ranking.count; i++)
        run_write(run, &lifecycle_type, &ranking.items[i]);
    return true;
}

static const Input inputs[] = {
    {&plan_type, on_plan, SUMMED},
    {&forecast_type, on_forecast, PASSED, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-lifecycle",
    .summary = "rank plans by what they cost over their life",
    .example = "echo '{\"id\":\"cable\",\"investment\":90000,\"interruption_cost\":800}' | "
               "rel-lifecycle",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
