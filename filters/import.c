#include <unistd.h>

#include "cli/catalogue/catalogue.h"
#include "cli/driver/input_files.h"
#include "cli/driver/profile.h"
#include "import/importer/importer.h"

static const char *const date_orders[] = {"dmy", "mdy", "ymd", NULL};
static const char *const decimal_marks[] = {"point", "comma", NULL};
static const char *const open_states[] = {"0", "1", NULL};
static const char *const unsaved[] = {"profile", "save-profile", "explain", NULL};

static ImportRules rules;
static ImportJob job;
static const char *type_name, *separator, *decimal, *profile, *profile_to_save;
static const char *unpivot;
static Arguments maps, sets, wheres, recodes, scales;
static Count year;

static const Option options[] = {
    {OPTION("type", type_name), "TYPE", "the records to make, of any type in gridrel-records(5)",
     "outage"},
    {OPTION("map", maps), "FIELD=COLUMN",
     "take FIELD from COLUMN, which may also be #3, A+B, COLUMN==TEXT, COLUMN~REGEX or "
     "nothing"},
    {OPTION("set", sets), "FIELD=VALUE", "give every record this value"},
    {OPTION("where", wheres), "COLUMN=TEXT",
     "take only such rows; in place of = there may be !=, <, <=, >, >=, ~ or !~"},
    {OPTION("recode", recodes), "FIELD:TEXT=VALUE",
     "read TEXT as VALUE; also FIELD:~REGEX=VALUE, or a FILE with the columns field, text and "
     "value"},
    {OPTION("scale", scales), "FIELD=FACTOR", "multiply a number that is in another unit"},
    {OPTION("unpivot", unpivot), "FIELD,FIELD",
     "each column that is not mapped gives a record, with its heading and its cell in these"},
    {OPTION("all-columns", rules.all_columns), NULL,
     "keep the other columns too, under their headings"},
    {OPTION("tz", rules.zone), "ZONE",
     "the local zone: times without an offset are in it, and others are moved into it"},
    {OPTION("date-order", rules.date_order), "ORDER", "for dates such as 05/04/24",
     .choices = date_orders},
    {OPTION("year", year), "YYYY", "the year of dates that have none", .range = RANGE_COUNTING},
    {OPTION("epoch-1904", rules.epoch_1904), NULL,
     "serial dates in text count from 1904, as old Macs did"},
    {OPTION("decimal", decimal), "MARK", "the decimal mark: point or comma"},
    {OPTION("separator", separator), "CHARACTER",
     "between cells: any one, or comma, semicolon, tab or bar"},
    {OPTION("encoding", rules.hints.encoding), "NAME",
     "of text without a byte order mark, such as CP1251"},
    {OPTION("sheet", rules.hints.sheet), "NAME",
     "a workbook's sheet by name or number, a zip's member, the path to the rows in JSON, or all "
     "that fit"},
    {OPTION("no-header", rules.no_header), NULL,
     "there is no heading; the columns are #1, #2, ..."},
    {OPTION("open-state", rules.open_state), "BIT", "in a switching log, the state that means open",
     .choices = open_states},
    {OPTION("profile", profile), "FILE", "take these options from FILE"},
    {OPTION("save-profile", profile_to_save), "FILE",
     "after a run that succeeds, save these options in FILE"},
    {OPTION("explain", rules.explains), NULL,
     "say on standard error what was chosen; on a terminal, in place of the records"},
    {0},
};

static bool choose_marks(Error *error) {
    static const char *const names[] = {"comma", "semicolon", "tab", "\\t", "bar", NULL};
    const unsigned named = choice_find(names, text_of(separator));
    if (separator && !named &&
        (separator[1] || strchr("\"\r\n", *separator) || (signed char)*separator < 0))
        return FAIL(error, ERROR_USAGE,
                    "--separator \"%s\": must be one character, or comma, semicolon, tab or bar",
                    separator);
    rules.hints.separator = *(named ? &",;\t\t|"[named - 1] : separator ? separator : "");
    if (decimal)
        rules.decimal = !strcmp(decimal, ".")   ? DECIMAL_POINT
                        : !strcmp(decimal, ",") ? DECIMAL_COMMA
                                                : choice_find(decimal_marks, text_of(decimal));
    return !decimal || rules.decimal ||
           FAIL(error, ERROR_USAGE, "--decimal \"%s\": must be point or comma", decimal);
}

static bool add_recodes(const char *argument, Error *error) {
    const bool is_rule = is_recode_rule(argument);
    if (!is_rule && access(argument, F_OK) != 0)
        return FAIL(error, ERROR_USAGE,
                    "--recode \"%s\": that is no file, nor a rule such as customers:<5=1",
                    argument);
    if (!is_rule)
        run_name_option_file(job.run, argument);
    if (is_rule ? recodes_add(&rules.recodes, argument, error)
                : recodes_read_file(&rules.recodes, argument, error))
        return true;
    error_prefix(error, "--recode %s: ", argument);
    error->kind = error->kind == ERROR_IO ? ERROR_IO : ERROR_USAGE;
    return false;
}

// The first rule that matches holds, so those of the command line go before the profile's.
static void put_last_first(Arguments *arguments, size_t count) {
    for (; count; count--) {
        const char *last = arguments->items[arguments->count - 1];
        memmove(arguments->items + 1, arguments->items, (arguments->count - 1) * sizeof last);
        arguments->items[0] = last;
    }
}

static bool choose_rows_and_cells(Error *error) {
    bool done = !unpivot || import_rules_unpivot(&rules, unpivot, error);
    for (size_t i = 0; done && i < wheres.count; i++)
        done = import_rules_where(&rules, wheres.items[i], error);
    for (size_t i = 0; done && i < scales.count; i++)
        done = import_rules_scale(&rules, scales.items[i], error);
    for (size_t i = 0; done && i < recodes.count; i++)
        done = add_recodes(recodes.items[i], error);
    if (done && year != NO_COUNT && (year < 1900 || year > 2200))
        return FAIL(error, ERROR_USAGE, "--year %lld: must be from 1900 to 2200", (long long)year);
    rules.year = year == NO_COUNT ? 0 : (int)year;
    return done && import_rules_check(&rules, error);
}

static bool start(Run *run, Error *error) {
    const bool only_explains =
        rules.explains && !run_given(run, "output-file") && isatty(STDOUT_FILENO);
    job = (ImportJob){run, &rules, !only_explains};
    const size_t own_recodes = recodes.count;
    if (!run_may_write(run, "save-profile", profile_to_save, error))
        return false;
    if (profile && !profile_load(run, profile, unsaved, error))
        return false;
    if (profile)
        run_name_option_file(run, profile);
    put_last_first(&recodes, own_recodes);
    const RecordType *type = catalogue_find(text_of(type_name));
    if (!type)
        return FAIL(error, ERROR_USAGE,
                    "--type \"%s\": no such type; gridrel-records(5) lists them", type_name);
    import_rules_start(&rules, type);
    for (size_t i = 0; i < maps.count; i++)
        if (!import_rules_map(&rules, maps.items[i], false, error))
            return false;
    for (size_t i = 0; i < sets.count; i++)
        if (!import_rules_map(&rules, sets.items[i], true, error))
            return false;
    return choose_rows_and_cells(error) && choose_marks(error);
}

static bool read_table(Run *run, Window *input, Error *error) {
    (void)run;
    return import_file(&job, input, error);
}

static bool finish(Run *run, Error *error) {
    import_finish(&job);
    return !profile_to_save || profile_save(run, profile_to_save, unsaved, error);
}

static const Filter filter = {
    .name = "rel-import",
    .summary = "make records of CSV, workbook and JSON exports",
    .example = "rel-import --tz America/Chicago --explain examples/synthetic-outages.csv",
    .options = options,
    .start = start,
    .finish = finish,
    .read_foreign = read_table,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
