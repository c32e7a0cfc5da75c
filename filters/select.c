#include "cli/catalogue/catalogue.h"
#include "cli/inputs/fields.h"
#include "cli/inputs/outages.h"
#include "cli/inputs/selection.h"
#include "cli/inputs/sorted_rows.h"
#include "core/schema/encode.h"
#include "history/outage/records.h"
#include "history/review/records.h"

static const char *type_name, *sort_field;
static Arguments where, exclude;
static Span window;
static double served;
static Zone *zone;
static Boundary boundary;

static Selection selection;
static SortedRows sorted;
static ServedCounts served_counts;
static SeenFields seen;
static Buffer line;
static Object completed; // the record at hand, with its type and its figures
static Count rows_read, rows_left_out;
static bool goes_by_dates, has_met_sort_field;

static const Option options[] = {
    {OPTION("type", type_name), "TYPE", "the records to choose among", "outage"},
    {OPTION("where", where), "CONDITION", "keep only such rows, as in cause=Wind or 'hours>12'"},
    {OPTION("exclude", exclude), "CONDITION", "leave out such rows"},
    {OPTION("from", window.from), "DATE", "keep the rows of this date and later"},
    {OPTION("to", window.to), "DATE", "keep the rows of this date and earlier"},
    {OPTION("sort", sort_field), "FIELD", "order the rows by FIELD, the largest first"},
    {OPTION("ascending", sorted.ascending), NULL, "put the smallest first"},
    {OPTION("top", sorted.top), "N", "keep the first N rows, by cmi unless --sort is given",
     .range = RANGE_COUNTING},
    {OPTION("served", served), "N", "customers served, for each outage's saidi",
     .range = RANGE_POSITIVE},
    {OPTION("tz", zone), "ZONE", "take outages' dates and durations in this zone"},
    BOUNDARY_OPTIONS(boundary),
    {0},
};

static void leave_out(void *run, RowSums sums) {
    rows_left_out++;
    run_account(run, "not_chosen", 1, sums.ci, sums.cmi);
}

static void write_row(Run *run, Text text, RowSums sums) {
    buffer_append(run_output(run), text);
    buffer_push(run_output(run), '\n');
    run_wrote(run);
    run_account(run, "chosen", 1, sums.ci, sums.cmi);
}

// Makes `completed` of the record and the named fields of `value`.
static bool complete(const Record *record, const RecordType *type, const void *value,
                     const char *const *names, Error *error) {
    line.length = 0;
    encode_amended(&line, record->object, type, value, names);
    memset(buffer_room(&line, PADDING), 0, PADDING);
    return object_read(&completed, (Text){line.bytes, line.length - 1}, error);
}

static void choose(Run *run, Date date, RowSums sums) {
    rows_read++;
    seen_fields_add(&seen, &completed);
    const Member *key = sort_field ? named_member(&completed, text_of(sort_field)) : NULL;
    has_met_sort_field |= key != NULL;
    const bool is_kept = selection_keeps(&selection, &completed);
    if (!is_kept || date < window.from || (window.to != NO_DATE && date > window.to))
        leave_out(run, sums);
    else if (sort_field)
        sorted_rows_add(&sorted, completed.line,
                        key && key->value.kind != VALUE_NULL ? &key->value : NULL, sums);
    else
        write_row(run, completed.line, sums);
}

static double served_on(Date date) {
    const Timeline *timeline = served_counts_find(&served_counts, (Group){0});
    return known_or(served, timeline ? timeline_at(timeline, date)[BASE_CUSTOMERS] : NAN);
}

static void warn_if_replaced(Run *run, const Object *original, Text field) {
    const Text own = object_text(original, field);
    if (own.length && !text_equal(own, object_text(&completed, field)))
        run_tally(run, FINDING_FIELD_REPLACED,
                  "outages had another %s of their own, which is replaced; rel-import --map can "
                  "give that column another name",
                  field.bytes);
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    Outage outage = *(const Outage *)record->value;
    if (!outages_settle(&outage, zone, error))
        return false;
    const double customers = served_on(time_date(outage.start));
    const OutageFigures figures = outage_figures(&outage, boundary, customers);
    const char *const names[] = {
        "date", "minutes", "hours", "cmi", known(customers) ? "saidi" : NULL, NULL};
    if (!complete(record, outage_figures_type(), &figures, names, error))
        return false;
    warn_if_replaced(run, record->object, TEXT("date"));
    warn_if_replaced(run, record->object, TEXT("hours"));
    if (goes_by_dates)
        outages_warn_of_utc(run, &outage);
    choose(run, figures.date, (RowSums){outage_counted(&outage, outage.customers), figures.cmi});
    return true;
}

static bool find_date(const Object *object, Date *date, Error *error) {
    static const char *const fields[] = {"date", "start", "time", "as_of", "from"};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        const Text text = named_text(object, text_of(fields[i]));
        if (text.length >= DATE_LENGTH && date_parse((Text){text.bytes, DATE_LENGTH}, date, error))
            return true;
    }
    return FAIL(error, ERROR_ROW,
                "--from and --to need a date, start, time, as_of or from, which "
                "this record lacks; --where tests any other field");
}

static bool on_record(Run *run, const Record *record, Error *error) {
    Date date = NO_DATE;
    if (!complete(record, record->type, NULL, (const char *const[]){NULL}, error) ||
        ((window.from != NO_DATE || window.to != NO_DATE) && !find_date(&completed, &date, error)))
        return false;
    choose(run, date, (RowSums){NAN, NAN});
    return true;
}

static bool on_served(Run *run, const Record *record, Error *error) {
    (void)run;
    Group group;
    return known(served) || !served_group(record->object, TEXT("area"), &group) ||
           served_counts_add(&served_counts, group, record->value, error);
}

// The dates that were left out must not pass for quiet days.
static bool on_coverage(Run *run, const Record *record, Error *error) {
    (void)error;
    Coverage coverage = *(const Coverage *)record->value;
    coverage.span = span_overlap(coverage.span,
                                 (Span){window.from, window.to == NO_DATE ? LAST_DATE : window.to});
    if (span_days(coverage.span))
        run_write(run, &coverage_type, &coverage);
    return true;
}

static bool choose_inputs(Run *run, Error *error) {
    static RecordType users_type = {.size = 1};
    static Input inputs[2];
    users_type.name = text_of(type_name);
    const RecordType *type = catalogue_find(users_type.name);
    if (type == &outage_type)
        return true;
    if (text_is(users_type.name, "error"))
        return FAIL(error, ERROR_USAGE, "--type error: an error record always passes on");
    if (known(served) || zone)
        return FAIL(error, ERROR_USAGE, "--served and --tz are for outages only");
    inputs[0] = (Input){type ? type : &users_type, on_record, REWRITTEN};
    run_use_inputs(run, inputs);
    return true;
}

static bool start(Run *run, Error *error) {
    for (size_t i = 0; i < where.count + exclude.count; i++)
        if (!selection_add(&selection,
                           i < where.count ? where.items[i] : exclude.items[i - where.count],
                           i >= where.count, error))
            return false;
    if (window.to != NO_DATE && window.to < window.from)
        return FAIL(error, ERROR_USAGE, "--to is before --from");
    goes_by_dates = window.from != NO_DATE || window.to != NO_DATE;
    for (size_t i = 0; i < selection.count; i++)
        goes_by_dates |= text_equal_ignoring_case(selection.items[i].condition.name, TEXT("date"));
    if (!sort_field && (sorted.top != NO_COUNT || sorted.ascending))
        sort_field = "cmi";
    sorted.drop = leave_out;
    sorted.context = run;
    return choose_inputs(run, error);
}

static void advise_on_field(Text name, Error *message) {
    error_suffix(message, "no %s has the field %.*s; ", type_name, TEXT_ARGS(name));
    if (!strcmp(type_name, "outage") && text_equal_ignoring_case(name, TEXT("saidi")))
        error_suffix(message, "--served N adds it");
    else
        seen_fields_advise(&seen, name, message);
}

static void warn_of_criterion(Run *run, const Criterion *criterion) {
    const bool lacks_field = !criterion->has_met_field && !criterion->is_flag;
    if (criterion->has_matched && !lacks_field)
        return;
    Error message;
    error_set(&message, ERROR_NONE, "%s %s: ", criterion->excludes ? "--exclude" : "--where",
              criterion->argument);
    if (lacks_field)
        advise_on_field(criterion->condition.name, &message);
    else
        error_suffix(&message, "no %s matches", type_name);
    run_warn(run, lacks_field ? FINDING_NO_FIELD : FINDING_NO_MATCH, 1, "%s", message.message);
}

static bool finish(Run *run, Error *error) {
    if (rows_read && sort_field && !has_met_sort_field) {
        error_set(error, ERROR_USAGE, "--sort: ");
        advise_on_field(text_of(sort_field), error);
        return false;
    }
    sorted_rows_close(&sorted);
    for (size_t i = 0; i < sorted.rows.count; i++)
        write_row(run, sorted.rows.items[i].line, sorted.rows.items[i].sums);
    for (size_t i = 0; rows_read && i < selection.count; i++)
        warn_of_criterion(run, &selection.items[i]);
    if (!rows_read)
        run_warn(run, FINDING_NO_MATCH, 1, "no %s records were read; --type names another type",
                 type_name);
    if (rows_left_out)
        run_note(run, FINDING_NOT_CHOSEN, rows_left_out, "%lld of %lld %s records were chosen",
                 (long long)(rows_read - rows_left_out), (long long)rows_read, type_name);
    return true;
}

static const Input inputs[] = {
    {&outage_type, on_outage, REWRITTEN},
    {&served_type, on_served, PASSED, .is_parameter = true},
    {&coverage_type, on_coverage, REWRITTEN, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-select",
    .summary = "choose and order rows",
    .example = "rel-import examples/synthetic-outages.csv | rel-select --served 48000 --top 10 | "
               "rel-table",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
