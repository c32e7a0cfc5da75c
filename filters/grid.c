#include "cli/driver/filter.h"
#include "core/json/number.h"
#include "import/netfile/matpower.h"
#include "model/grid/records.h"

static LineDataSet line_set;
static bool infer_lengths;
static Arguments rates;
static CaseTables tables;
static Case the_case;

static const Option options[] = {
    {OPTION("infer-lengths", infer_lengths), NULL,
     "work out each line's length from its reactance and voltage"},
    {OPTION("ohms-per-mile", line_set.ohms_per_mile), "X", "the reactance that this assumes", "0.7",
     .range = RANGE_POSITIVE},
    {OPTION("kv", line_set.kv), "KV", "the voltage of lines for which the case has none",
     .range = RANGE_POSITIVE},
    {OPTION("failure-rate", rates), "[KV=]RATE",
     "failures per km and year at that voltage, or at any other"},
    {0},
};

static bool add_rate(const char *argument, Error *error) {
    const char *equals = strchr(argument, '=');
    VoltageRate rate = {NAN, NAN};
    if ((equals && (!number_parse(text_between(argument, equals), &rate.kv) || rate.kv <= 0)) ||
        !number_parse(text_of(equals ? equals + 1 : argument), &rate.failures_per_km_year) ||
        rate.failures_per_km_year < 0)
        return FAIL(error, ERROR_USAGE,
                    "--failure-rate \"%s\": must be like 132=0.01, or 0.01 for any voltage",
                    argument);
    ARRAY_PUSH(&line_set.rates, rate);
    return true;
}

static bool start(Run *run, Error *error) {
    if (run_file_count(run) > 1)
        return FAIL(error, ERROR_USAGE, "name one case file; line_data records go in --with FILE");
    if (!infer_lengths && run_given(run, "ohms-per-mile"))
        return FAIL(error, ERROR_USAGE, "--ohms-per-mile needs --infer-lengths");
    if (!infer_lengths)
        line_set.ohms_per_mile = NAN;
    for (size_t i = 0; i < rates.count; i++)
        if (!add_rate(rates.items[i], error))
            return false;
    return true;
}

static bool on_line_data(Run *run, const Record *record, Error *error) {
    (void)error;
    const LineData *row = record->value;
    if (!line_data_says_anything(row))
        run_tally(run, FINDING_EMPTY_LINE_DATA,
                  "a line_data record has no length, rate or rating; rel-import --map km=COLUMN "
                  "names a column");
    line_data_add_row(&line_set, *row);
    return true;
}

static bool read_case(Run *run, Window *input, Error *error) {
    Count line;
    const bool is_read = matpower_read(input, &tables, &line, error);
    run_at_line(run, line);
    run_took_row(run);
    return is_read && case_from_tables(&the_case, &tables, error) &&
           line_data_apply(&line_set, &the_case.grid, &the_case.idle, error);
}

static void warn_of_changes(Run *run) {
    const Grid *idle = &the_case.idle;
    const size_t count = idle->buses.count + idle->generators.count + idle->lines.count;
    if (count)
        run_warn(run, FINDING_OUT_OF_SERVICE, (Count)count,
                 "what the case has isolated or out of service is left out (buses %zu, generators "
                 "%zu, lines %zu)",
                 idle->buses.count, idle->generators.count, idle->lines.count);
    if (the_case.dc_lines)
        run_warn(
            run, FINDING_DC_LINES, the_case.dc_lines,
            "each DC line is taken as a fixed demand at one end and a fixed infeed at the other");
    if (tables.has_three_phase)
        run_warn(run, FINDING_THREE_PHASE, 1,
                 "the case's three-phase tables are left out, with their loads and generators");
    if (the_case.unlimited)
        run_warn(run, FINDING_UNLIMITED_GENERATOR, the_case.unlimited,
                 "a generator with a Pmax of Inf gets the whole demand as its max_mw");
}

static bool finish(Run *run, Error *error) {
    (void)error;
    const Grid *grid = &the_case.grid;
    for (size_t i = 0; i < grid->buses.count; i++)
        run_write(run, &bus_type, &grid->buses.items[i]);
    for (size_t i = 0; i < grid->generators.count; i++)
        run_write(run, &generator_type, &grid->generators.items[i]);
    for (size_t i = 0; i < grid->lines.count; i++)
        run_write(run, &line_type, &grid->lines.items[i]);
    warn_of_changes(run);
    return true;
}

static const Input inputs[] = {{&line_data_type, on_line_data, SUMMED, .is_parameter = true}, {0}};

static const Filter filter = {
    .name = "rel-grid",
    .summary = "make a grid's records from a MATPOWER case file",
    .example = "rel-grid --infer-lengths --failure-rate 0.01 examples/synthetic5.m | rel-table",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
    .read_foreign = read_case,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
