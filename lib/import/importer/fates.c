// What becomes of a row of data: it is written, passed over by --where, or rejected.
#include <sys/stat.h>
#include <unistd.h>

#include "core/json/writer.h"
#include "history/logs/records.h"
#include "history/outage/records.h"
#include "import/importer/advice.h"
#include "import/importer/assumptions.h"
#include "import/importer/internal.h"
#include "import/mapping/columns.h"

enum { MOST_STATES_COUNTED = 1000000 };

// A row that names its source already, as one of gridrel's own may, keeps it.
static void prepare_source(Importer *importer) {
    const RecordType *type = importer->rules->type;
    const ColumnPlan *plan = &importer->converter.plan;
    const bool is_free = rules_write_source(importer->rules) && !plan_binding(plan, "source");
    importer->is_audited = run_is_audited(importer->run);
    importer->writes_line =
        importer->is_audited && is_free && schema_field(type, TEXT("source_line")) &&
        !plan_binding(plan, "source_line") && !plan_binding(plan, "source_sheet");
    importer->source.length = 0;
    if (importer->writes_line || (is_free && run_file_count(importer->run) > 1)) {
        put_plain_key(&importer->source, TEXT("source"));
        put_string(&importer->source, text_of(run_file(importer->run)));
    }
    if (importer->writes_line && importer->sheet.length) {
        put_plain_key(&importer->source, TEXT("source_sheet"));
        put_string(&importer->source, buffer_text(&importer->sheet));
    }
    if (importer->writes_line)
        put_plain_key(&importer->source, TEXT("source_line"));
}

void fates_prepare(Importer *importer) {
    prepare_source(importer);
    column_watch_extend(&importer->watch, &importer->converter);
    plan_free(&importer->passed_over.plan);
}

static void tell_assumptions(Importer *importer, const Row *row) {
    const Converter *converter = &importer->converter;
    if (importer->facts.format == FORMAT_DELIMITED && row->count < converter->plan.named_width)
        importer_tally(importer, FINDING_SHORT_ROW,
                       "rows have fewer cells than the heading; the last are taken as empty");
    if (row->is_doubtful)
        importer_tally(importer, FINDING_ENCODING,
                       "text is not UTF-8, and does not look like Windows-1252, as which it is "
                       "read; name the code page with --encoding");
    if (converter->assumed)
        tally_assumptions(importer->run, buffer_string(&importer->where), converter, row);
}

static bool has_spare_duration(const ColumnPlan *plan, const Row *row) {
    const Text text = row_cell(row, plan->spare_duration)->text;
    for (size_t i = 0; i < text.length; i++)
        if (is_digit(text.bytes[i]) && text.bytes[i] != '0')
            return true;
    return false;
}

static void note_outage(Importer *importer, const Outage *outage, const Row *row) {
    count_outage(importer, outage);
    if (outage_is_open(outage) && has_spare_duration(&importer->converter.plan, row))
        importer_tally(importer, FINDING_DURATION_NOT_USED,
                       "rows with a duration but no end are taken as open; if they are over, go by "
                       "the durations with --map duration=COLUMN");
    agreement_see(&importer->agreement, &importer->converter, row);
}

static void count_state(Converter *converter, size_t word) {
    if (word != NOT_FOUND)
        converter->state_words.items[word].rows++;
}

void write_row(Importer *importer, const Row *row) {
    Converter *converter = &importer->converter;
    tell_assumptions(importer, row);
    importer->rows_written++;
    run_took_row(importer->run);
    if (converter->rules->type == &outage_type) {
        note_outage(importer, converter->value, row);
    } else if (converter->rules->type == &operation_type) {
        count_state(converter, converter->state_word);
        importer->rows_not_good += ((const Operation *)converter->value)->good == FLAG_NO;
    }
    if (importer->watch.columns.count)
        column_watch_see(&importer->watch, row);
    if (!importer->job->writes)
        return;
    Buffer *out = run_output(importer->run);
    const size_t start = out->length;
    converter_write(converter, row, out);
    end_record(importer, out, start, row->line);
}

// The rows left out teach the others nothing, but learn from them.
static void share_conventions(Converter *passed_over, const Converter *converter) {
    passed_over->dates.ruled_out |= converter->dates.ruled_out;
    passed_over->has_clock |= converter->has_clock;
    for (size_t i = 0; i < converter->numbers.count && i < passed_over->numbers.count; i++)
        if (converter->numbers.items[i].mark)
            passed_over->numbers.items[i].mark = converter->numbers.items[i].mark;
}

static bool prepare_passed_over(Importer *importer, Error *error) {
    Converter *converter = &importer->passed_over;
    const Row heading = plan_heading(&importer->converter.plan);
    if (converter->plan.bindings.count)
        return true;
    if (!converter->rules)
        *converter = (Converter){importer->rules, .dates = importer->converter.dates};
    const bool planned =
        plan_make(&converter->plan, importer->rules, &heading, importer->is_own, error);
    converter_prepare(converter);
    return planned;
}

bool pass_over(void *self, const Row *row, Error *error) {
    Importer *importer = self;
    ImportJob *job = importer->job;
    Converter *converter = &importer->passed_over;
    Error unreadable;
    Parse result = PARSE_FAILED;
    if (importer->rules->type == &outage_type && !importer->converter.plan.unpivoted.count) {
        if (!prepare_passed_over(importer, error))
            return false;
        share_conventions(converter, &importer->converter);
        result = convert_row(converter, row, &unreadable);
    }
    if (result == PARSE_UNDECIDED && !importer->is_concluded)
        return row_queue_add(&importer->passed_over_held, row, error);
    job->rows_passed_over++;
    run_leave_row(importer->run, "not_chosen", "--where");
    if (result != PARSE_DONE)
        return true;
    const Outage *outage = converter->value;
    const double ci = outage_counted(outage, outage->customers);
    const double cmi = outage_is_open(outage) ? 0
                       : known(outage->cmi)   ? outage->cmi
                                              : outage_weighted_minutes(outage, outage->customers);
    job->outages_passed_over++;
    sum_add(&job->ci_passed_over, ci);
    sum_add(&job->cmi_passed_over, cmi);
    run_account(importer->run, "not_chosen", 0, ci, cmi);
    return true;
}

// A system that has lost a point writes "Bad" or the like, where a state should be.
static bool is_unusable_reading(const Converter *converter, const Row *row) {
    const Binding *good = plan_binding(&converter->plan, "good");
    const Text quality = good && !good->is_given_up ? binding_cell(good, row)->text : NO_TEXT;
    const bool is_bad = quality.length && (good->test ? !binding_passes(good, quality)
                                                      : quality_from_word(quality) == FLAG_NO);
    return is_bad || is_bad_quality(binding_cell(converter->failed, row)->text);
}

// Whether the next row can be had without waiting, as it cannot on a live pipe.
static bool has_row_at_hand(const Importer *importer, const Row *row) {
    const Text text = window_text(importer->input);
    const char *file = run_file(importer->run);
    struct stat status;
    if (importer->input->ended || table_is_workbook(&importer->facts))
        return true;
    const uintptr_t at = (uintptr_t)row->raw.bytes + row->raw.length + 2;
    const uintptr_t end = (uintptr_t)text.bytes + text.length;
    if (at > (uintptr_t)importer->input->buffer.bytes && at < end &&
        memchr(row->raw.bytes + row->raw.length + 2, '\n', end - at))
        return true;
    return (strcmp(file, "-") ? stat(file, &status) : fstat(STDIN_FILENO, &status)) == 0 &&
           S_ISREG(status.st_mode);
}

static bool fail_on_states(Importer *importer, Error *error) {
    *error = importer->state_error;
    importer->counts_states = false;
    run_at_line(importer->run, importer->state_error_line);
    advise_on_states(&importer->converter, error);
    return false;
}

bool reject_row(Importer *importer, const Row *row, Error *error) {
    Converter *converter = &importer->converter;
    const bool is_of_state =
        importer->rules->type == &operation_type && converter->failed && converter->failed->field &&
        text_is(converter->failed->name, "state") && error->kind != ERROR_USAGE;
    if (is_of_state && is_unusable_reading(converter, row)) {
        importer_tally(importer, FINDING_READING_UNUSABLE,
                       "readings of bad quality that give no state are left out");
        run_leave_row(importer->run, "not_chosen", "bad quality");
        return true;
    }
    const bool is_strange_state = is_of_state && converter->state_word != NOT_FOUND;
    if (is_strange_state)
        count_state(converter, converter->state_word);
    importer->state_error = *error;
    error_suffix(error, "%s", buffer_string(&importer->where));
    if (run_skip_row(importer->run, buffer_text(&importer->heading_raw),
                     row_as_text(row, &importer->facts, &importer->room), error)) {
        importer->skipped_states |= is_strange_state;
        return true;
    }
    if (error->kind == ERROR_IO)
        return false;
    *error = importer->state_error;
    importer->counts_states = is_strange_state;
    importer->state_error_line = row->line;
    return is_strange_state && (has_row_at_hand(importer, row) || fail_on_states(importer, error));
}

bool count_states(Importer *importer, const Row *row, Error *error) {
    Converter *converter = &importer->converter;
    ColumnPlan *plan = &converter->plan;
    const Binding *state = plan_binding(plan, "state");
    for (size_t i = 0; i < plan->unpivoted.count || i == 0; i++) {
        const size_t across = plan->unpivoted.count ? plan->unpivoted.items[i] : NOT_FOUND;
        plan_move_to(plan, across);
        convert_derive(converter, row);
        const Text text = binding_cell(state, row)->text;
        if (text.length && row_is_chosen(&importer->choice, converter, row, across))
            count_state(converter, converter_state_word(converter, state, text));
    }
    return (++importer->states_counted < MOST_STATES_COUNTED && has_row_at_hand(importer, row)) ||
           fail_on_states(importer, error);
}

bool fates_end(Importer *importer, Error *error) {
    if (importer->counts_states)
        return fail_on_states(importer, error);
    if (importer->skipped_states) {
        Error advice;
        error_set(&advice, ERROR_ROW, "rows whose state is not understood were left out");
        advise_on_states(&importer->converter, &advice);
        doubts_add(&importer->job->doubts, FINDING_STATE_UNKNOWN, 1, "%s", advice.message);
        importer->skipped_states = false;
    }
    bool done = true;
    if (importer->passed_over_held.count && (done = prepare_passed_over(importer, error))) {
        share_conventions(&importer->passed_over, &importer->converter);
        converter_conclude(&importer->passed_over, importer->facts.separator);
        importer->is_concluded = true;
        done = row_queue_drain(&importer->passed_over_held, pass_over, importer, error);
        importer->is_concluded = false;
    }
    converter_free(&importer->passed_over);
    importer->passed_over = (Converter){0};
    return done;
}
