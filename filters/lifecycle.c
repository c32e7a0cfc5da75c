#include "cli/driver/filter.h"
#include "model/feeder/records.h"
#include "model/planning/records.h"

enum { MOST_YEARS = 1000 };

static Economy economy;
static Study study;
static Lifecycles ranking;

static const Option options[] = {
    {OPTION("years", economy.years), "N", "the length of the study", "40", RANGE_COUNTING},
    {OPTION("interest", economy.interest), "RATE", "the real rate of interest, a year", "0.05"},
    {OPTION("growth", economy.growth), "RATE", "the growth of the load, a year", "0"},
    {0},
};

static bool check_rate(const char *name, double rate, Error *error) {
    return fabs(rate) < 1 || FAIL(error, ERROR_USAGE,
                                  "--%s %g: must be a fraction, such as 0.05 for 5%%", name, rate);
}

static bool start(Run *run, Error *error) {
    (void)run;
    if (economy.years > MOST_YEARS)
        return FAIL(error, ERROR_USAGE, "--years may be at most %d", MOST_YEARS);
    return check_rate("interest", economy.interest, error) &&
           check_rate("growth", economy.growth, error);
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
