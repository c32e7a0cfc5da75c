// The rows under a heading. A row that could be read in two ways is held, with all after it,
// until some later row settles the matter or the table ends.
#include "core/json/writer.h"
#include "history/outage/records.h"
#include "import/importer/assumptions.h"
#include "import/importer/internal.h"
#include "import/importer/non_data.h"
#include "import/importer/warnings.h"

static bool is_keyed(const Importer *importer) {
    return importer->facts.format == FORMAT_JSON;
}

// An unquoted 1,250 is two cells, and must not pass for 1.
static bool splits_number(const ColumnPlan *plan, const Row *row) {
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (!binding->field || binding->field->kind != FIELD_NUMBER || binding->column == NOT_FOUND)
            continue;
        const Cell *next = row_cell(row, binding->column + 1);
        if (row_cell(row, binding->column)->text.length <= 3 && next->text.length == 3 &&
            is_numeral(next) && !plan_uses(plan, binding->column + 1))
            return true;
    }
    return false;
}
static bool check_width(Importer *importer, const Row *row, Error *error) {
    const ColumnPlan *plan = &importer->converter.plan;
    const size_t width = plan->headings.count;
    if (importer->facts.format != FORMAT_DELIMITED)
        return true;
    if (row->is_unended && row->count < plan->named_width)
        return FAIL(error, ERROR_DATA, "the input ends in the middle of a row");
    // Every row may end with a spare separator, but not just some.
    bool is_wide =
        row->count > width && (row->count != importer->first_width || splits_number(plan, row));
    for (size_t i = plan->named_width; i < row->count; i++)
        is_wide |= row->cells[i].text.length > 0;
    return !is_wide || FAIL(error, ERROR_ROW,
                            "the row has %zu cells, but the heading has %zu; a cell that holds "
                            "the separator needs quotes",
                            row->count, plan->named_width);
}

static void tell_assumptions(Importer *importer, const Row *row) {
    Run *run = importer->run;
    const Converter *converter = &importer->converter;
    if (importer->facts.format == FORMAT_DELIMITED && row->count < converter->plan.named_width)
        run_tally(run, FINDING_SHORT_ROW,
                  "rows have fewer cells than the heading; the last are taken as empty");
    if (row->is_doubtful)
        run_tally(run, FINDING_ENCODING,
                  "text is not UTF-8, and does not look like Windows-1252, as which it is read; "
                  "name the code page with --encoding");
    if (converter->assumed)
        tally_assumptions(run, buffer_string(&importer->where), converter, row);
}

static bool has_spare_duration(const ColumnPlan *plan, const Row *row) {
    const Text text = row_cell(row, plan->spare_duration)->text;
    for (size_t i = 0; i < text.length; i++)
        if (is_digit(text.bytes[i]) && text.bytes[i] != '0')
            return true;
    return false;
}

static void note_outage(Importer *importer, const Outage *outage, const Row *row) {
    importer->subtotals.sum += known(outage->customers) ? outage->customers : 0;
    importer->zero_offsets += outage->start.kind == TIME_LOCAL && outage->start.offset_minutes == 0;
    if (outage_is_open(outage) && has_spare_duration(&importer->converter.plan, row))
        run_tally(importer->run, FINDING_DURATION_NOT_USED,
                  "rows with a duration but no end are taken as open; if they are over, go by the "
                  "durations with --map duration=COLUMN");
}

static void write_row(Importer *importer, const Row *row) {
    const Converter *converter = &importer->converter;
    tell_assumptions(importer, row);
    importer->rows_written++;
    if (converter->rules->type == &outage_type)
        note_outage(importer, converter->value, row);
    run_took_row(importer->run);
    if (!importer->writes)
        return;
    Buffer *out = run_output(importer->run);
    converter_write(converter, row, out);
    if (text_given(importer->source)) {
        put_plain_key(out, TEXT("source"));
        put_string(out, importer->source);
    }
    put_closing(out);
    run_wrote(importer->run);
}

static bool hold(Importer *importer, const Row *row, Error *error) {
    const size_t knowledge = converter_knowledge(&importer->converter);
    const bool has_learnt = importer->held.count && knowledge != importer->knowledge;
    importer->knowledge = knowledge;
    return row_queue_add(&importer->held, row, error) &&
           (!has_learnt || row_queue_drain(&importer->held, body_take, importer, error));
}

static bool leave_out_aside(Importer *importer, const Row *row) {
    if (is_keyed(importer))
        return false;
    if (is_totals_row(row) || is_undated_summary(&importer->converter.plan, row))
        return true;
    if (!is_remark_row(&importer->converter.plan, row))
        return false;
    run_tally(importer->run, FINDING_REMARK_ROW, "rows that hold only a remark are left out");
    return true;
}

// Exports that were joined end to end may have their columns in another order.
static bool take_bad_row(Importer *importer, const Row *row, Error *error) {
    if (!is_keyed(importer) && plan_judge(importer->rules, row).fits)
        return body_end(importer, error) && importer_adopt_heading(importer, row, error);
    if (error->kind != ERROR_ROW)
        return leave_out_aside(importer, row);
    if (importer->held.count)
        return hold(importer, row, error);
    return leave_out_aside(importer, row) ||
           run_skip_row(importer->run, buffer_text(&importer->heading_raw), row->raw, error);
}

static bool leave_out_total(Importer *importer) {
    run_tally(importer->run, FINDING_TOTALS_ROW,
              "rows labelled with a word such as Total are left out");
    return true;
}

// A totals row mostly has no date, and so fails where one is needed. Elsewhere only its word tells.
static bool is_unchecked_total(const Importer *importer, const Row *row) {
    return !importer->rules->needs_a_time && (is_totals_row(row) || ends_in_total(row));
}

// A report may give a total its group's first start and last end.
static bool is_dated_total(Importer *importer, const Row *row) {
    if (is_keyed(importer))
        return false;
    const bool is_certain = is_just_total(row);
    if (importer->rules->type != &outage_type || (!is_certain && !mentions_total(row)))
        return is_certain;
    const Outage *outage = importer->converter.value;
    if (subtotals_accept(&importer->subtotals, outage->customers) || is_certain)
        return true;
    run_tally(importer->run, FINDING_TOTAL_COUNTED,
              "rows labelled with a word such as Total count as outages, since their customers "
              "are not the sum of the rows above; delete them if they are totals");
    return false;
}

// A last row that is cut may have lost the very cells that are read.
static bool is_empty(const Importer *importer, const Row *row) {
    const ColumnPlan *plan = &importer->converter.plan;
    return row->is_unended && row->count < plan->named_width ? is_blank_row(row)
                                                             : is_filler_row(plan, row);
}

static bool is_chosen(Importer *importer, const Row *row, size_t across) {
    return !importer->converter.plan.conditions.count ||
           row_is_chosen(&importer->choice, &importer->converter, row, across);
}

// Once one cell is undecided the row is held, and its other cells only give evidence.
static bool take_cells(Importer *importer, const Row *row, Error *error) {
    Converter *converter = &importer->converter;
    const Indices *columns = &converter->plan.unpivoted;
    bool holds = importer->held.count > 0;
    const size_t first = holds ? 0 : importer->resume_at;
    importer->resume_at = holds ? importer->resume_at : 0;
    for (size_t i = first; i < columns->count; i++) {
        if (!row_cell(row, columns->items[i])->text.length ||
            !is_chosen(importer, row, columns->items[i]))
            continue;
        plan_move_to(&converter->plan, columns->items[i]);
        const Parse result = convert_row(converter, row, error);
        if (result == PARSE_UNDECIDED && importer->is_concluded) {
            *error = converter->doubt;
            return false;
        }
        importer->resume_at = result == PARSE_UNDECIDED && !holds ? i : importer->resume_at;
        holds |= result == PARSE_UNDECIDED;
        if (!holds && result == PARSE_DONE)
            write_row(importer, row);
        else if (!holds &&
                 !run_skip_row(importer->run, buffer_text(&importer->heading_raw), row->raw, error))
            return false;
    }
    return !holds || hold(importer, row, error);
}

bool body_take(void *self, const Row *row, Error *error) {
    Importer *importer = self;
    Converter *converter = &importer->converter;
    run_at_line(importer->run, row->line);
    if (!is_keyed(importer) && repeats_heading(&converter->plan, row)) {
        importer->stage = UNDER_HEADING;
        return true;
    }
    if (!is_keyed(importer) && is_empty(importer, row))
        return true;
    if (!is_keyed(importer) && is_unchecked_total(importer, row))
        return leave_out_total(importer);
    if (!check_width(importer, row, error))
        return take_bad_row(importer, row, error);
    if (converter->plan.unpivoted.count)
        return take_cells(importer, row, error);
    if (!is_chosen(importer, row, NOT_FOUND) && !row_names_tested_column(&converter->plan, row))
        return true;
    const Parse result = convert_row(converter, row, error);
    if (result == PARSE_FAILED)
        return take_bad_row(importer, row, error);
    if (result == PARSE_UNDECIDED && importer->is_concluded) {
        *error = converter->doubt;
        return false;
    }
    if (result == PARSE_UNDECIDED || importer->held.count)
        return hold(importer, row, error);
    if (is_dated_total(importer, row))
        return leave_out_total(importer);
    write_row(importer, row);
    return true;
}

static void tell_doubts(Importer *importer) {
    const ColumnPlan *plan = &importer->converter.plan;
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (binding->is_given_up)
            run_warn(importer->run, FINDING_COLUMN_NOT_USED, 1,
                     "%s: the column \"%s\" is not used, since its values do not suit "
                     "the field %s; --map %s= leaves it out quietly",
                     run_file(importer->run), plan->headings.items[binding->column].text.bytes,
                     binding->name.bytes, binding->name.bytes);
    }
    if (!importer->is_own && importer->rows_written)
        tell_oversights(importer->run, &importer->converter);
    if (!importer->rules->zone && !importer->is_own && importer->rows_written &&
        importer->zero_offsets == importer->rows_written)
        run_warn(
            importer->run, FINDING_UTC_DAYS, importer->rows_written,
            "%s: every time is at +00:00; if that is UTC and not "
            "the local clock, give the local zone with --tz, or days will run from midnight UTC",
            run_file(importer->run));
    importer->rows_written = importer->zero_offsets = 0;
}

bool body_end(Importer *importer, Error *error) {
    if (importer->held.count) {
        converter_conclude(&importer->converter, importer->facts.separator);
        importer->is_concluded = true;
        if (!row_queue_drain(&importer->held, body_take, importer, error))
            return false;
        importer->is_concluded = false;
    }
    tell_doubts(importer);
    subtotals_clear(&importer->subtotals);
    return true;
}

bool importer_make_plan(Importer *importer, const Row *heading, Error *error) {
    Converter *converter = &importer->converter;
    const bool planned =
        plan_make(&converter->plan, importer->rules, heading, importer->is_own, error);
    converter_prepare(converter);
    const bool names_source = run_file_count(importer->run) > 1 &&
                              schema_field(importer->rules->type, TEXT("source")) &&
                              !plan_binding(&converter->plan, "source");
    importer->source = names_source ? text_of(run_file(importer->run)) : NO_TEXT;
    return planned;
}

// The plan may yet be mended by a row of units, so its faults are told at the next row.
bool importer_adopt_heading(Importer *importer, const Row *row, Error *error) {
    importer->stage = UNDER_HEADING;
    importer->heading_line = row->line;
    importer->heading_raw.length = importer->converter.numbers.count = importer->first_width = 0;
    buffer_append(&importer->heading_raw, row->raw);
    return importer_make_plan(importer, row, error) || error->kind == ERROR_DATA;
}
