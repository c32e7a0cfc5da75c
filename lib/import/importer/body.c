// The rows under a heading. A row that could be read in two ways is held, with all after it,
// until some later row settles the matter or the table ends.
#include "import/importer/internal.h"
#include "import/importer/non_data.h"
#include "import/importer/warnings.h"
#include "import/mapping/judge.h"

// An unquoted 1,250 is two cells, and must not pass for 1.
static bool splits_number(const ColumnPlan *plan, const Row *row) {
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (!binding->field || binding->field->kind != FIELD_NUMBER ||
            binding->column == NOT_FOUND || binding->is_unpivoted)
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

static bool hold(Importer *importer, const Row *row, Error *error) {
    const size_t knowledge = converter_knowledge(&importer->converter);
    const bool has_learnt = importer->held.count && knowledge != importer->knowledge;
    importer->knowledge = knowledge;
    return row_queue_add(&importer->held, row, error) &&
           (!has_learnt || row_queue_drain(&importer->held, body_take, importer, error));
}

// Exports that were joined end to end may have their columns in another order.
static bool is_new_heading(const Importer *importer, const Row *row) {
    return !is_keyed(importer) && plan_judge(importer->rules, row).fits;
}

static bool take_new_heading(Importer *importer, const Row *row, Error *error) {
    leave_as_not_data(importer, "heading");
    return body_end(importer, error) && importer_adopt_heading(importer, row, error);
}

static bool has_failed_on_empty(const Converter *converter, const Row *row) {
    return converter->failed && !binding_cell(converter->failed, row)->text.length;
}

static bool take_bad_row(Importer *importer, const Row *row, Error *error) {
    if (is_new_heading(importer, row))
        return take_new_heading(importer, row, error);
    if (error->kind == ERROR_ROW && importer->held.count)
        return hold(importer, row, error);
    return leave_out_unreadable(importer, row, has_failed_on_empty(&importer->converter, row)) ||
           reject_row(importer, row, error);
}

static inline bool is_chosen(Importer *importer, const Row *row, size_t across) {
    if (!importer->converter.plan.conditions.count)
        return true;
    const bool is_kept = row_is_chosen(&importer->choice, &importer->converter, row, across);
    const Condition *doubtful = importer->choice.doubtful;
    if (doubtful)
        run_tally(importer->run, FINDING_DATES_AS_TEXT,
                  "--where orders \"%.*s\" as text, which is not the order of dates unless both "
                  "sides are like 2024-05-13; choose dates with rel-daily --from and --to",
                  TEXT_ARGS(doubtful->name));
    return is_kept;
}

// A total that --where leaves out is no outage that it left out.
static bool take_unchosen(Importer *importer, const Row *row, Error *error) {
    if (row_names_tested_column(&importer->converter.plan, row) && is_new_heading(importer, row))
        return take_new_heading(importer, row, error);
    if (is_keyed(importer) || !is_just_total(row))
        return pass_over(importer, row, error);
    leave_as_not_data(importer, "total");
    return true;
}

static bool refuse_undecided(const Importer *importer, Error *error) {
    *error = importer->converter.doubt;
    return false;
}

// One cell of a row under --unpivot. *waits is set if it is undecided; once it is set, a cell only
// gives evidence.
static bool take_cell(Importer *importer, const Row *row, size_t column, bool *waits,
                      Error *error) {
    const bool is_empty = !row_cell(row, column)->text.length;
    if (is_empty && !*waits)
        leave_as_not_data(importer, "empty cell");
    if (is_empty)
        return true;
    if (!is_chosen(importer, row, column))
        return *waits || pass_over(importer, row, error);
    plan_move_to(&importer->converter.plan, column);
    const Parse result = convert_row(&importer->converter, row, error);
    if (result == PARSE_UNDECIDED && importer->is_concluded)
        return refuse_undecided(importer, error);
    *waits |= result == PARSE_UNDECIDED;
    if (!*waits && result == PARSE_DONE)
        write_row(importer, row);
    return *waits || result == PARSE_DONE || reject_row(importer, row, error);
}

static bool take_cells(Importer *importer, const Row *row, Error *error) {
    const ColumnPlan *plan = &importer->converter.plan;
    bool waits = importer->held.count > 0;
    const size_t first = waits ? 0 : importer->resume_at;
    importer->resume_at = waits ? importer->resume_at : 0;
    if (!first && (leave_out_total_across(importer, row) ||
                   (filled_cells(row) == 1 && is_remark_row(plan, row) &&
                    leave_out_unreadable(importer, row, false))))
        return true;
    for (size_t i = first; i < plan->unpivoted.count && !importer->counts_states; i++) {
        importer->resume_at = waits ? importer->resume_at : i;
        if (!take_cell(importer, row, plan->unpivoted.items[i], &waits, error))
            return false;
    }
    importer->resume_at = waits ? importer->resume_at : 0;
    return !waits || hold(importer, row, error);
}

static inline bool may_be_aside(const Importer *importer, const Row *row) {
    const ColumnPlan *plan = &importer->converter.plan;
    return !is_keyed(importer) &&
           !(plan->bindings.count && plan->headings.count &&
             cells_start_as_data(plan, row_cell(row, 0)->text,
                                 row_cell(row, plan->bindings.items[0].column)->text));
}

bool body_take(void *self, const Row *row, Error *error) {
    Importer *importer = self;
    Converter *converter = &importer->converter;
    run_at_line(importer->run, row->line);
    if (importer->counts_states)
        return count_states(importer, row, error);
    const bool is_suspect = may_be_aside(importer, row);
    if (is_suspect && repeats_heading(&converter->plan, row)) {
        importer->stage = UNDER_HEADING;
        if (converter->plan.named_width)
            leave_as_not_data(importer, "heading");
        return true;
    }
    if (is_suspect && leave_out_empty(importer, row))
        return true;
    converter->failed = NULL;
    if (!check_width(importer, row, error))
        return take_bad_row(importer, row, error);
    if (converter->plan.unpivoted.count)
        return take_cells(importer, row, error);
    if (!is_chosen(importer, row, NOT_FOUND))
        return take_unchosen(importer, row, error);
    const Parse result = convert_row(converter, row, error);
    if (result == PARSE_FAILED)
        return take_bad_row(importer, row, error);
    if (result == PARSE_UNDECIDED && importer->is_concluded)
        return refuse_undecided(importer, error);
    if (result == PARSE_UNDECIDED || importer->held.count)
        return hold(importer, row, error);
    if ((!is_suspect && importer->rules->needs_a_time) || !leave_out_total(importer, row))
        write_row(importer, row);
    return true;
}

static void tell_doubts(Importer *importer) {
    Doubts *doubts = &importer->job->doubts;
    const Converter *converter = &importer->converter;
    tell_oversights(doubts, converter);
    column_watch_tell(&importer->watch, &converter->plan, doubts);
    agreement_tell(&importer->agreement, &converter->plan, doubts);
    if (!importer->rules->zone && !importer->is_own &&
        importer->zero_offsets == importer->rows_written)
        doubts_add(doubts, FINDING_UTC_DAYS, importer->rows_written,
                   "every time is at +00:00; if that is UTC and not the local clock, give the "
                   "local zone with --tz, or days will run from midnight UTC");
    if (!importer->is_own && 2 * importer->rows_not_good > importer->rows_written &&
        !plan_binding(&converter->plan, "good")->recodes &&
        !plan_binding(&converter->plan, "good")->test)
        doubts_add(doubts, FINDING_QUALITY_UNKNOWN, importer->rows_not_good,
                   "most readings are taken to be of bad quality; if a quality of 0 is good, give "
                   "--recode good:0=yes --recode 'good:~.=no'");
}

bool body_end(Importer *importer, Error *error) {
    if (importer->held.count) {
        converter_conclude(&importer->converter, importer->facts.separator);
        importer->is_concluded = true;
        if (!row_queue_drain(&importer->held, body_take, importer, error))
            return false;
        importer->is_concluded = false;
    }
    if (!fates_end(importer, error))
        return false;
    if (importer->rows_written)
        tell_doubts(importer);
    importer->job->rows_taken += importer->rows_written;
    importer->rows_written = importer->zero_offsets = importer->rows_not_good = 0;
    importer->agreement = (Agreement){0};
    column_watch_clear(&importer->watch);
    subtotals_clear(&importer->subtotals);
    return true;
}

bool importer_make_plan(Importer *importer, const Row *heading, Error *error) {
    Converter *converter = &importer->converter;
    const bool planned =
        plan_make(&converter->plan, importer->rules, heading, importer->is_own, error);
    converter_prepare(converter);
    if (!is_keyed(importer))
        column_watch_clear(&importer->watch);
    if (planned)
        fates_prepare(importer);
    return planned;
}

// The plan may yet be mended by a row of units, so its faults are told at the next row.
bool importer_adopt_heading(Importer *importer, const Row *row, Error *error) {
    importer->stage = UNDER_HEADING;
    importer->heading_line = row->line;
    importer->heading_raw.length = importer->converter.numbers.count = importer->first_width = 0;
    if (!importer->rules->no_header)
        buffer_append(&importer->heading_raw, row_as_text(row, &importer->facts, &importer->room));
    return importer_make_plan(importer, row, error) || error->kind == ERROR_DATA;
}
