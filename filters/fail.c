#include "cli/driver/filter.h"
#include "cli/model_inputs/storms.h"
#include "model/grid/records.h"
#include "model/network/network.h"
#include "model/network/records.h"
#include "model/weather/failures.h"
#include "model/weather/records.h"

static FailureModel model;
static double failures_per_line_year;
static Names line_ids, section_ids;

static const Option options[] = {
    {OPTION("failures-per-line-year", failures_per_line_year), "X",
     "the calm-weather rate of the lines that have none", .range = RANGE_NON_NEGATIVE},
    CRITICAL_WIND_OPTION(model.rules.critical_wind_ms),
    {OPTION("wind-factor", model.rules.wind_factor), "A",
     "wind of speed w adds A ((w / critical)^2 - 1) times the calm rate", "113",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("lightning-factor", model.rules.lightning_factor), "B",
     "N flashes per km2 and hour add B N times the calm rate", "3100", .range = RANGE_NON_NEGATIVE},
    {0},
};

// Replaces the id with a copy that lasts.
static bool define(Names *ids, const char *what, Text *id, Error *error) {
    if (model.year.year)
        return FAIL(error, ERROR_DATA,
                    "%s \"%.*s\" comes after the first year; put the %ss ahead of the weather",
                    what, TEXT_ARGS(*id), what);
    if (!id_define(ids, what, *id, error))
        return false;
    *id = names_key(ids, names_count(ids) - 1);
    return true;
}

static bool on_line(Run *run, const Record *record, Error *error) {
    const Line *line = record->value;
    const LineFacts *facts = &line->facts;
    Text id = line->id;
    if (!define(&line_ids, "line", &id, error))
        return false;
    const double per_year = known_or(line_failure_rate(facts), failures_per_line_year);
    if (known(per_year))
        failure_model_add(&model, (Exposed){id, NO_TEXT, per_year, facts->wind_exposure,
                                            facts->lightning_exposure});
    else if (facts->km != 0)
        run_tally(run, FINDING_NO_FAILURE_RATE,
                  "lines without a failure rate never fail, such as line \"%.*s\"; "
                  "--failures-per-line-year gives them one",
                  TEXT_ARGS(id));
    return true;
}

// Partial rates are yearly means with the storms in them, and take the place of the calm rate.
static void split_by_cause(const Section *section, Exposed *exposed) {
    double sum = 0;
    for (size_t i = 0; i < PARTIAL_RATES; i++) {
        const double rate = known_or(section_partial_rate(section, i), 0);
        exposed->mean[i == PARTIAL_WIND        ? CAUSE_WIND
                      : i == PARTIAL_LIGHTNING ? CAUSE_LIGHTNING
                                               : CAUSE_NORMAL] += rate;
        sum += rate;
    }
    if (sum == 0)
        return;
    for (FailureCause cause = CAUSE_NORMAL; cause <= CAUSE_LIGHTNING; cause++)
        exposed->mean[cause] *= exposed->per_year / sum;
    exposed->per_year = 0;
}

static bool on_section(Run *run, const Record *record, Error *error) {
    (void)run;
    static Buffer room;
    Section named = *(const Section *)record->value;
    named.id = part_id(&section_ids, named.id, named.from, named.to, &room);
    const Section *section = &named;
    Exposed exposed = {NO_TEXT, section->id, 0, section->wind_exposure,
                       section->lightning_exposure};
    if (!section_failure_rate(section, &exposed.per_year, error) ||
        !define(&section_ids, "section", &exposed.section, error))
        return false;
    split_by_cause(section, &exposed);
    failure_model_add(&model, exposed);
    return true;
}

static void write_failures_before(Run *run, double time_h) {
    for (Failure failure; failure_model_take_before(&model, time_h, &failure);)
        run_write(run, &failure_type, &failure);
}

static bool on_year(Run *run, const Record *record, Error *error) {
    if (!model.elements.count && names_count(&line_ids))
        return FAIL(error, ERROR_DATA,
                    "no line has a failure rate; give --failures-per-line-year, or km and "
                    "failures_per_km_year, which rel-grid can add");
    if (!model.elements.count)
        return FAIL(error, ERROR_DATA,
                    "no line or section comes before the first year; name a grid or network "
                    "ahead of the weather, or with --with");
    write_failures_before(run, INFINITY);
    if (!failure_model_open_year(&model, *(const SimulatedYear *)record->value, error))
        return false;
    if (failure_model_lacks_expected(&model))
        run_tally(run, FINDING_NO_EXPOSURE,
                  "years do not say how much wind and lightning to expect, so wind_rate and "
                  "lightning_rate are spread evenly; make the years again with rel-weather");
    return true;
}

static bool on_storm(Run *run, const Record *record, Error *error) {
    const Storm *storm = record->value;
    write_failures_before(run, storm->start_h);
    return failure_model_add_storm(&model, storm, error);
}

static bool on_failure(Run *run, const Record *record, Error *error) {
    (void)run, (void)record;
    return FAIL(error, ERROR_DATA,
                "the input has its failures already, and more would count twice; start from the "
                "output of rel-weather");
}

static bool finish(Run *run, Error *error) {
    (void)error;
    write_failures_before(run, INFINITY);
    return true;
}

static const Input inputs[] = {
    {&year_type, on_year, PASSED},
    {&storm_type, on_storm, PASSED},
    {&line_type, on_line, PASSED, .is_parameter = true},
    {&section_type, on_section, PASSED, .is_parameter = true},
    {&failure_type, on_failure, PASSED},
    {0},
};

static const Filter filter = {
    .name = "rel-fail",
    .summary = "draw the failures of lines or sections in simulated years",
    .example = "rel-weather --years 1 examples/ieee14.ndjson | rel-fail --only | rel-table",
    .options = options,
    .inputs = inputs,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
