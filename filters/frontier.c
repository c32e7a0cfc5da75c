#include "cli/driver/filter.h"
#include "core/json/number.h"
#include "money/frontier/dea.h"
#include "money/frontier/records.h"
#include "money/frontier/sfa.h"

static const char *const methods[] = {"dea", "sfa", "both", NULL};

static FrontierMethod method;
static Arguments input_columns, output_columns;
static Returns returns;
static FrontierSide side;
static const char *reference_file;

static ARRAY(Text) columns;
static Doubles figures;
static Firms firms, reference;
static Count firm_rows, reference_rows;
static Dea dea;
static Sfa sfa;

static const Option options[] = {
    {OPTION("method", method), "METHOD", "how to find the frontier", "dea", .choices = methods},
    {OPTION("input", input_columns), "COLUMN", "what the firms use; A+B is the sum of two columns"},
    {OPTION("output", output_columns), "COLUMN", "what they make, likewise"},
    {OPTION("returns", returns), "RETURNS", "DEA's returns to scale", "ndrs",
     .choices = returns_names},
    {OPTION("side", side), "SIDE", "SFA's kind of frontier", "cost",
     .choices = frontier_side_names},
    {OPTION("reference", reference_file), "FILE", "take the frontier from the firms in FILE"},
    {0},
};

static const Member *find_column(const Object *object, Text name) {
    const Member *found = object_member(object, name);
    for (size_t i = 0; i < object->members.count && !found; i++)
        if (text_equal_ignoring_case(object->members.items[i].key, name))
            found = &object->members.items[i];
    return found;
}

static bool add_column(const Object *object, Text name, double *sum, Error *error) {
    const Member *member = find_column(object, name);
    if (!member || member->value.kind == VALUE_NULL) {
        error_set(error, ERROR_ROW, "no %.*s; it has", TEXT_ARGS(name));
        for (size_t i = 0, listed = 0; i < object->members.count; i++)
            if (object->members.items[i].value.kind == VALUE_NUMBER)
                error_suffix(error, "%s %.*s", listed++ ? "," : "",
                             TEXT_ARGS(object->members.items[i].key));
        return false;
    }
    if (member->value.kind != VALUE_NUMBER) {
        error_set(error, ERROR_ROW, "must be a number, without quotes");
        error_name_value(error, member->key, member->value.text);
        return false;
    }
    *sum += member->value.number;
    return true;
}

// A column's own name may hold a plus sign.
static bool read_figure(const Object *object, Text column, double *figure, Error *error) {
    *figure = 0;
    if (find_column(object, column))
        return add_column(object, column, figure, error);
    for (Text part; text_split(&column, '+', &part);)
        if (!add_column(object, text_trim(part), figure, error))
            return false;
    return true;
}

// A row that is skipped keeps its number, so that the others keep theirs.
static bool add_firm(Firms *to, Count row, const Record *record, Error *error) {
    const NumberString number = number_string((double)row);
    Firm firm = *(const Firm *)record->value;
    if (firm.id.length == 0)
        firm.id = text_of(number.text);
    for (size_t i = 0; i < columns.count; i++)
        if (!read_figure(record->object, columns.items[i], &figures.items[i], error)) {
            error_prefix(error, "firm %.*s: ", TEXT_ARGS(firm.id));
            return false;
        }
    return firms_add(to, &firm, figures.items, method != METHOD_DEA, error);
}

static bool on_firm(Run *run, const Record *record, Error *error) {
    (void)run;
    return add_firm(&firms, ++firm_rows, record, error);
}

static bool on_reference_firm(Run *run, const Record *record, Error *error) {
    (void)run;
    return add_firm(&reference, ++reference_rows, record, error);
}

static bool take_columns(const Arguments *names, Error *error) {
    for (size_t i = 0; i < names->count; i++) {
        const Text name = text_of(names->items[i]);
        for (size_t j = 0; j < columns.count; j++)
            if (text_equal(columns.items[j], name))
                return FAIL(error, ERROR_USAGE, "the column %s is named twice", name.bytes);
        ARRAY_PUSH(&columns, name);
    }
    return true;
}

static bool check_options(const Run *run, Error *error) {
    if (!input_columns.count || !output_columns.count)
        return FAIL(error, ERROR_USAGE, "name at least one --input COLUMN and one --output COLUMN");
    if (method == METHOD_DEA)
        return !run_given(run, "side") ||
               FAIL(error, ERROR_USAGE, "--side is SFA's; give --method sfa or both");
    if (method == METHOD_SFA && run_given(run, "returns"))
        return FAIL(error, ERROR_USAGE, "--returns is DEA's; give --method dea or both");
    if (side == SIDE_COST && input_columns.count > 1)
        return FAIL(error, ERROR_USAGE,
                    "a cost frontier explains one --input; sum them as A+B, or give --side "
                    "production");
    return side == SIDE_COST || output_columns.count == 1 ||
           FAIL(error, ERROR_USAGE, "a production frontier explains one --output");
}

static bool start(Run *run, Error *error) {
    static const Input reference_inputs[] = {
        {&firm_type, on_reference_firm, SUMMED, .is_parameter = true}, {0}};
    if (!check_options(run, error) || !take_columns(&input_columns, error) ||
        !take_columns(&output_columns, error))
        return false;
    ARRAY_EXTEND(&figures, columns.count);
    firms = reference = (Firms){{columns.items, columns.count}, input_columns.count};
    return !reference_file ||
           (run_read_file(run, reference_file, reference_inputs, error) &&
            (firms_count(&reference) ||
             FAIL(error, ERROR_DATA, "%s holds no firm records", reference_file)));
}

static void write_fit(Run *run) {
    run_write(run, &frontier_type, &sfa.frontier);
    if (sfa.frontier.wrong_skew)
        run_warn(run, FINDING_WRONG_SKEW, 1,
                 "the residuals are skewed the wrong way (%.3g), so SFA finds no inefficiency: the "
                 "fit is least squares, and every SFA score is 1",
                 sfa.frontier.skewness);
    if (sfa.rises_at_edge)
        run_warn(run, FINDING_LOCAL_MAXIMUM, 1,
                 "the fit is a local maximum: the likelihood is higher still at gamma 1, where "
                 "there is no noise");
}

static void write_firm(Run *run, size_t firm) {
    Efficiency mean = firms_efficiency(&firms, firm, METHOD_MEAN, 0);
    for (FrontierMethod each = METHOD_DEA; each <= METHOD_SFA; each++) {
        if (method != each && method != METHOD_MEAN)
            continue;
        const Efficiency efficiency = each == METHOD_DEA ? dea_efficiency(&dea, &firms, firm)
                                                         : sfa_efficiency(&sfa, &firms, firm);
        run_write(run, &efficiency_type, &efficiency);
        mean.score += efficiency.score / 2;
    }
    if (method == METHOD_MEAN)
        run_write(run, &efficiency_type, &mean);
    if (!known(mean.score))
        run_tally(run, FINDING_UNMATCHED,
                  "no blend of the reference firms makes the outputs of firm %.*s, so its DEA "
                  "score is null",
                  TEXT_ARGS(mean.id));
}

static bool finish(Run *run, Error *error) {
    const Firms *against = reference_file ? &reference : &firms;
    if (firms_count(&firms) == 0)
        return true;
    if ((method != METHOD_DEA && !sfa_fit(against, side, &sfa, error)) ||
        (method != METHOD_SFA && !dea_score(&firms, against, returns, &dea, error)))
        return false;
    firms.synthetic |= against->synthetic;
    for (size_t firm = 0; firm < firms_count(&firms); firm++)
        write_firm(run, firm);
    if (method != METHOD_DEA)
        write_fit(run);
    return true;
}

static const Input inputs[] = {{&firm_type, on_firm, SUMMED}, {0}};

static const Filter filter = {
    .name = "rel-frontier",
    .summary = "score firms' efficiency against the best of them",
    .example = "rel-import --type firm examples/synthetic-firms.csv | rel-frontier --input "
               "opex+depreciation+interruptions --output gwh --output km --output customers",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
