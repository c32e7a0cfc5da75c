#include "import/importer/importer.h"

#include <stdio.h>

#include "cli/catalogue/catalogue.h"
#include "history/outage/records.h"
#include "import/importer/advice.h"
#include "import/importer/explain.h"
#include "import/importer/headings.h"
#include "import/importer/internal.h"
#include "import/importer/non_data.h"
#include "import/mapping/judge.h"
#include "import/tabular/readers.h"

// JSON objects may leave keys out, so this many are looked at before one is called missing.
enum { KEYED_ROWS = 1000 };

// The upper row of a heading may have line ends in its cells, or a rule under it.
enum { MOST_HEADING_LINES = 2 };

static bool check_length_is_known(const Importer *importer, Error *error) {
    const ColumnPlan *plan = &importer->converter.plan;
    if (importer->rules->type != &outage_type || importer->is_own || plan_binding(plan, "end") ||
        plan_binding(plan, "minutes") || plan_binding(plan, "cmi"))
        return true;
    error_set(error, ERROR_DATA,
              "found no column for the end or the duration; name it with --map end=COLUMN, "
              "minutes=COLUMN, hours=COLUMN or cmi=COLUMN");
    plan_name_columns(plan, error);
    return false;
}

static bool fail_plan(const Importer *importer, Error *error) {
    if (importer->rules->type == &outage_type &&
        strstr(error->message, "found no") == error->message)
        advise_other_type(&importer->converter.plan, run_file(importer->run), error);
    return false;
}

static bool confirm_plan(Importer *importer, Error *error) {
    const Row heading = plan_heading(&importer->converter.plan);
    importer->stage = IN_BODY;
    run_at_line(importer->run, importer->heading_line);
    if (!importer_make_plan(importer, &heading, error) || !check_length_is_known(importer, error))
        return fail_plan(importer, error);
    if (!importer->has_surveyed && group_survey_start(&importer->survey, &importer->converter))
        importer->stage = SURVEYING;
    return true;
}

static bool on_row(void *self, const Row *row, Error *error);

// The lower row counts only if it makes a field of some column.
static bool continue_heading(Importer *importer, const Row *row) {
    ColumnPlan *plan = &importer->converter.plan;
    const Row upper = plan_heading(plan);
    JoinedHeading joined = {0};
    bool names_field = false;
    const bool is_joined =
        may_continue_heading(plan, row) && heading_join(&joined, importer->rules, &upper, row);
    for (size_t i = 0; is_joined && i < row->count; i++) {
        const Field *field = import_rules_match(importer->rules, joined.cells.items[i].text).field;
        names_field |= row->cells[i].text.length && field && field->kind != FIELD_TEXT;
    }
    ARRAY_EXTEND(&plan->headings, names_field ? row->count : 0);
    for (size_t i = 0; names_field && i < row->count; i++)
        if (row->cells[i].text.length)
            plan->headings.items[i].text = arena_keep(&plan->arena, joined.cells.items[i].text);
    joined_heading_free(&joined);
    return names_field;
}

static bool take_under_heading(Importer *importer, const Row *row, Error *error) {
    ColumnPlan *plan = &importer->converter.plan;
    if (is_blank_row(row))
        return true;
    const bool is_repeat = importer->first_width > 0;
    const bool gives_units = is_units_row(plan, row);
    importer->stage = IN_BODY;
    if (gives_units && !is_repeat)
        heading_merge_units(plan, importer->rules, row);
    const bool is_heading = gives_units || (!is_repeat && !importer->rules->no_header &&
                                            continue_heading(importer, row));
    if (is_heading)
        leave_as_not_data(importer, "heading");
    importer->first_width = is_repeat ? importer->first_width : row->count;
    return (is_repeat || confirm_plan(importer, error)) &&
           (is_heading || on_row(importer, row, error));
}

static bool take_above_heading(void *self, const Row *row, Error *error) {
    (void)error;
    Importer *importer = self;
    if (!looks_like_data(row, importer->best_cells)) {
        leave_as_not_data(importer, "title");
        return true;
    }
    run_at_line(importer->run, row->line);
    importer_tally(importer, FINDING_ROWS_NOT_READ,
                   "rows above the heading look like data, but are not read; put the heading "
                   "first, or give them one");
    run_leave_row(importer->run, "not_chosen", "above the heading");
    return true;
}

static bool adopt_heading(Importer *importer, const Row *row, Error *error) {
    importer->best_cells = filled_cells(row);
    if (!row_queue_drain(&importer->held, take_above_heading, importer, error))
        return false;
    run_at_line(importer->run, row->line);
    return importer_adopt_heading(importer, row, error);
}

static bool replay_from_best(void *self, const Row *row, Error *error) {
    Importer *importer = self;
    const size_t number = importer->rows_replayed++;
    if (number == importer->best_row)
        return importer_adopt_heading(importer, row, error);
    return (number < importer->best_row ? take_above_heading : on_row)(importer, row, error);
}

// No row has all that is needed. The best will do for a table of firms, or else for the message.
static bool settle_for_best(Importer *importer, Error *error) {
    if (!importer->best.known && importer->best.words < 2)
        return FAIL(error, ERROR_DATA,
                    "found no heading; if there is none, give --no-header, and name the columns "
                    "by number, as in --map start=#2");
    importer->rows_replayed = 0;
    return row_queue_drain(&importer->held, replay_from_best, importer, error);
}

static bool number_columns(Importer *importer, const Row *row, Error *error) {
    Arena arena = {0};
    ARRAY(Cell) cells = {0};
    for (size_t i = 0; i < row->count; i++) {
        char name[24];
        snprintf(name, sizeof name, "#%zu", i + 1);
        ARRAY_PUSH(&cells, (Cell){arena_keep(&arena, text_of(name)), CELL_TEXT});
    }
    const bool adopted =
        importer_adopt_heading(importer, &(Row){.cells = cells.items, .count = cells.count}, error);
    ARRAY_FREE(&cells);
    arena_free(&arena);
    return adopted && take_under_heading(importer, row, error);
}

static void remember_above(Importer *importer, const Row *row) {
    importer->above.count = 0;
    importer->above_line = row->line;
    arena_free(&importer->above_texts);
    for (size_t i = 0; i < row->count; i++)
        ARRAY_PUSH(&importer->above,
                   (Cell){arena_keep(&importer->above_texts, row->cells[i].text), CELL_TEXT});
}

static bool is_all_words(const Row *row) {
    for (size_t i = 0; i < row->count; i++)
        if (row->cells[i].text.length && is_value(&row->cells[i]))
            return false;
    return true;
}

static bool adopt_with_above(Importer *importer, const Row *row, Fitness fitness, bool *adopted,
                             Error *error) {
    const Row above = {.cells = importer->above.items, .count = importer->above.count};
    JoinedHeading joined = {.doubted = NOT_FOUND};
    const bool is_joined = importer->held.count &&
                           (fitness.fits ? row->line - importer->above_line <= MOST_HEADING_LINES &&
                                               heading_refine(&joined, importer->rules, &above, row)
                                         : (fitness.known || is_all_words(row)) &&
                                               heading_join(&joined, importer->rules, &above, row));
    if (joined.doubted != NOT_FOUND)
        doubts_add(&importer->job->doubts, FINDING_HEADING_DOUBTED, 1,
                   "the heading \"%.*s\" is read alone, but with the row above it may be \"%s\"; "
                   "if so, name its field with --map",
                   TEXT_ARGS(row_cell(row, joined.doubted)->text), joined.doubted_reading.bytes);
    const Row heading = is_joined ? joined_heading_row(&joined, row) : *row;
    *adopted = is_joined || fitness.fits;
    const bool done = !*adopted || adopt_heading(importer, &heading, error);
    joined_heading_free(&joined);
    return done;
}

static bool seek_heading(Importer *importer, const Row *row, Error *error) {
    if (is_blank_row(row))
        return true;
    if (importer->rules->no_header)
        return number_columns(importer, row, error);
    const Fitness fitness = plan_judge(importer->rules, row);
    bool adopted = false;
    if (!adopt_with_above(importer, row, fitness, &adopted, error))
        return false;
    if (adopted)
        return true;
    remember_above(importer, row);
    if (fitness_exceeds(fitness, importer->best)) {
        importer->best = fitness;
        importer->best_row = importer->held.count;
        importer->best_cells = filled_cells(row);
    }
    return row_queue_add(&importer->held, row, error) &&
           (importer->held.count < HEADING_ROWS || settle_for_best(importer, error));
}

// The keys are in the plan's headings already. `row` is NULL at the end.
static bool take_keyed(Importer *importer, const Row *row, Error *error) {
    const ColumnPlan *plan = &importer->converter.plan;
    const bool may_wait = row && importer->stage == SEEKING && importer->held.count < KEYED_ROWS;
    if (may_wait && !importer->has_new_keys)
        return row_queue_add(&importer->held, row, error);
    importer->has_new_keys = false;
    if (!importer_make_plan(
            importer, &(Row){.cells = plan->headings.items, .count = plan->headings.count}, error))
        return may_wait && error->kind == ERROR_DATA ? row_queue_add(&importer->held, row, error)
                                                     : fail_plan(importer, error);
    const bool has_waited = importer->stage == SEEKING;
    importer->stage = IN_BODY;
    return (!has_waited || row_queue_drain(&importer->held, body_take, importer, error)) &&
           (!row || body_take(importer, row, error));
}

static bool survey_row(Importer *importer, const Row *row, Error *error) {
    const Converter *converter = &importer->converter;
    if (!is_just_total(row) && !repeats_heading(&converter->plan, row) &&
        row_is_chosen(&importer->choice, converter, row,
                      converter->plan.unpivoted.count ? converter->plan.unpivoted.items[0]
                                                      : NOT_FOUND))
        group_survey_see(&importer->survey, converter, row);
    return row_queue_add(&importer->surveyed, row, error);
}

// The total of the groups is the count of the whole system, which has no group.
static bool take_surveyed(void *self, const Row *row, Error *error) {
    Importer *importer = self;
    const Row label = {.cells = row_cell(row, importer->group_column), .count = 1};
    if (!is_just_total(&label))
        return on_row(importer, row, error);
    ARRAY(Cell) cells = {0};
    for (size_t i = 0; i < row->count; i++)
        ARRAY_PUSH(&cells, *row_cell(row, i == importer->group_column ? NOT_FOUND : i));
    Row whole = *row;
    whole.cells = cells.items;
    whole.count = cells.count;
    const bool done = on_row(importer, &whole, error);
    ARRAY_FREE(&cells);
    return done;
}

static bool end_survey(Importer *importer, Error *error) {
    run_at_line(importer->run, importer->heading_line);
    if (!group_survey_column(&importer->survey, &importer->group_column, error))
        return false;
    group_survey_clear(&importer->survey);
    if (importer->group_column != NOT_FOUND) {
        plan_keep_column(&importer->converter.plan, importer->rules, importer->group_column);
        converter_prepare(&importer->converter);
    }
    importer->stage = IN_BODY;
    importer->has_surveyed = true;
    return row_queue_drain(&importer->surveyed, take_surveyed, importer, error);
}

static bool on_row(void *self, const Row *row, Error *error) {
    Importer *importer = self;
    if (importer->stage == IN_BODY && !importer->has_new_keys)
        return body_take(importer, row, error);
    run_at_line(importer->run, row->line);
    if (importer->facts.format == FORMAT_JSON)
        return take_keyed(importer, row, error);
    if (importer->stage == SURVEYING)
        return survey_row(importer, row, error);
    return importer->stage == SEEKING ? seek_heading(importer, row, error)
                                      : take_under_heading(importer, row, error);
}

static void on_keys(void *self, const Row *keys) {
    Importer *importer = self;
    ColumnPlan *plan = &importer->converter.plan;
    for (size_t i = plan->headings.count; i < keys->count; i++)
        ARRAY_PUSH(&plan->headings,
                   (Cell){arena_keep(&plan->arena, keys->cells[i].text), CELL_TEXT});
    importer->has_new_keys = true;
}

static bool has_required_fields(const Object *object, const RecordType *type) {
    for (size_t i = 0; i < type->field_count; i++)
        if (type->fields[i].presence == REQUIRED && !object_member(object, type->fields[i].name))
            return false;
    return true;
}

// A user's rows may have a column "type" too, so a record of another type passes on only if it
// is one of gridrel's, or could not be a row.
static bool on_record(void *self, const Object *object, const Row *keys, bool *taken,
                      Error *error) {
    Importer *importer = self;
    const RecordType *type = catalogue_find(object_text(object, TEXT("type")));
    if (type == importer->rules->type) {
        importer->is_own |= importer->stage == SEEKING && has_required_fields(object, type);
        return true;
    }
    if (importer->judged_shape != object->shape)
        importer->shape_fits = plan_judge(importer->rules, keys).fits;
    importer->judged_shape = object->shape;
    const bool is_first_key = text_is(object->members.items[0].key, "type");
    *taken = !memchr(object->line.bytes, '\n', object->line.length) && is_first_key &&
             !text_is(object_text(object, TEXT("type")), "Feature") &&
             ((type && has_required_fields(object, type)) || !importer->shape_fits);
    return !*taken || run_forward(importer->run, object, error);
}

static void on_begin(void *self, const TableFacts *facts) {
    Importer *importer = self;
    converter_free(&importer->converter);
    importer->converter = (Converter){.rules = importer->rules};
    importer->converter.dates =
        (DateStyle){.given = importer->rules->date_order,
                    .epoch_1904 = facts->epoch_1904 || importer->rules->epoch_1904,
                    .year = importer->rules->year,
                    .zone = importer->rules->zone};
    importer->facts = *facts;
    importer->stage = SEEKING;
    importer->best = (Fitness){0};
    importer->has_surveyed = importer->is_own = importer->has_new_keys = false;
    importer->heading_line = importer->next_usual_line = 0;
    importer->sheet.length = importer->where.length = importer->heading_raw.length = 0;
    table_append_place(&importer->sheet, facts);
    if (importer->sheet.length)
        buffer_printf(&importer->where, " (%s \"%s\")", facts->member.length ? "in" : "sheet",
                      buffer_string(&importer->sheet));
    Buffer *place = &importer->job->doubts.place;
    place->length = 0;
    buffer_printf(place, "%s%s", run_file(importer->run), buffer_string(&importer->where));
}

// "Customers served, 1000" is a label and its figure, not a heading over no rows.
static bool take_heading_alone(Importer *importer, Error *error) {
    const ColumnPlan *plan = &importer->converter.plan;
    if (!confirm_plan(importer, error))
        return false;
    const Row heading = plan_heading(plan);
    size_t figures = 0;
    for (size_t i = 0; i < heading.count; i++)
        figures += is_numeral(&heading.cells[i]);
    if (!figures || plan->unpivoted.count)
        return true;
    const size_t label =
        importer->rules->type == &served_type ? plan_binding(plan, "customers")->column : NOT_FOUND;
    if (label == NOT_FOUND || figures > 1 || !is_numeral(row_cell(&heading, label + 1))) {
        doubts_add(&importer->job->doubts, FINDING_ROWS_NOT_READ, 1,
                   "the last row is taken for the heading, though it holds figures; if it is data, "
                   "give --no-header, and name the columns by number, as in --map customers=#2");
        return true;
    }
    const Cell figure = {arena_keep(&importer->above_texts, heading.cells[label + 1].text),
                         CELL_TEXT};
    const Row row = {&figure, 1, importer->heading_line, figure.text};
    group_survey_clear(&importer->survey);
    return importer_adopt_heading(
               importer, &(Row){&heading.cells[label], 1, row.line, TEXT("customers")}, error) &&
           take_under_heading(importer, &row, error);
}

static bool end_table(Importer *importer, Error *error) {
    if (is_keyed(importer)) {
        if (importer->stage == SEEKING && !importer->held.count)
            return true;
        return (importer->stage != SEEKING || take_keyed(importer, NULL, error)) &&
               body_end(importer, error) &&
               (check_length_is_known(importer, error) || fail_plan(importer, error));
    }
    return (importer->stage != SEEKING || settle_for_best(importer, error)) &&
           (importer->stage != UNDER_HEADING || importer->first_width ||
            take_heading_alone(importer, error)) &&
           (importer->stage != SURVEYING || end_survey(importer, error)) &&
           body_end(importer, error);
}

static void explain(Importer *importer) {
    if (importer->rules->explains && importer->stage != SEEKING)
        explain_import(importer->run, &importer->facts, importer->heading_line,
                       &importer->converter);
    importer->stage = SEEKING;
}

static bool on_end(void *self, Error *error) {
    Importer *importer = self;
    const bool done = end_table(importer, error);
    explain(importer);
    importer->where.length = done ? 0 : importer->where.length;
    return done;
}

static Fitness judge(void *self, const Row *row) {
    const Importer *importer = self;
    return importer->rules->no_header ? (Fitness){.words = row->count}
                                      : plan_judge(importer->rules, row);
}

static void at_line(void *self, Count line) {
    run_at_line(((Importer *)self)->run, line);
}

static bool skip(void *self, Text raw, Error *error) {
    return run_skip_row(((Importer *)self)->run, NO_TEXT, raw, error);
}

static void on_doubt(void *self, const ReaderDoubt *doubt) {
    Importer *importer = self;
    if (!doubt->line) {
        run_warn(importer->run, doubt->kind, doubt->count, "%s: %s", run_file(importer->run),
                 doubt->message);
        return;
    }
    run_at_line(importer->run, doubt->line);
    importer_tally(importer, doubt->kind, doubt->message);
}

static void on_unread(void *self, const UnreadTable *table) {
    Importer *importer = self;
    Buffer reason = {0};
    buffer_printf(&reason, "\"%.*s\": %s", TEXT_ARGS(table->name), table->reason);
    for (Count i = 0; i < table->rows; i++)
        run_leave_row(importer->run, table->is_data ? "not_chosen" : "not_data",
                      buffer_string(&reason));
    buffer_free(&reason);
}

static ColumnUse column_use(void *self, size_t column) {
    const Importer *importer = self;
    const ColumnPlan *plan = &importer->converter.plan;
    if (importer->stage == SEEKING)
        return COLUMN_UNUSED;
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (binding->column == column && binding->field &&
            word_in(binding->name, "customers cmi kva kw peak_kw mwh substations cost ci"))
            return COLUMN_SUMMED;
    }
    return plan_uses(plan, column) || plan_tests(plan, column) || importer->stage == SURVEYING
               ? COLUMN_READ
               : COLUMN_UNUSED;
}

static void importer_free(Importer *importer) {
    Buffer *const buffers[] = {&importer->sheet, &importer->where, &importer->heading_raw,
                               &importer->room, &importer->source};
    for (size_t i = 0; i < COUNT_OF(buffers); i++)
        buffer_free(buffers[i]);
    converter_free(&importer->converter);
    converter_free(&importer->passed_over);
    row_queue_clear(&importer->held);
    row_queue_clear(&importer->passed_over_held);
    row_queue_clear(&importer->surveyed);
    group_survey_clear(&importer->survey);
    row_choice_free(&importer->choice);
    column_watch_clear(&importer->watch);
    subtotals_clear(&importer->subtotals);
    ARRAY_FREE(&importer->above);
    arena_free(&importer->above_texts);
}

bool import_file(ImportJob *job, Window *input, Error *error) {
    Importer importer = {.job = job, .run = job->run, .rules = job->rules, .input = input};
    const RowSink sink = {&importer, judge,      on_begin,       on_row, on_end,
                          on_keys,   on_record,  at_line,        skip,   on_doubt,
                          on_unread, column_use, take_usual_rows};
    const bool done = table_read(input, &job->rules->hints, &sink, error);
    if (!done && !strstr(error->message, buffer_string(&importer.where)))
        error_suffix(error, "%s", buffer_string(&importer.where));

    // The reader's texts are gone with it.
    importer.facts.sheet =
        importer.facts.format == FORMAT_JSON ? NO_TEXT : buffer_text(&importer.sheet);
    importer.facts.member = NO_TEXT;
    explain(&importer);
    importer_free(&importer);
    return done;
}

void import_finish(ImportJob *job) {
    doubts_tell(&job->doubts, job->run);
    if (!job->rows_passed_over)
        return;
    Buffer message = {0};
    buffer_printf(&message, "--where left out %lld row%s", (long long)job->rows_passed_over,
                  job->rows_passed_over == 1 ? "" : "s");
    if (job->outages_passed_over)
        buffer_printf(&message, ", with %.0f customers and %.0f customer-minutes",
                      sum_value(job->ci_passed_over), sum_value(job->cmi_passed_over));
    if (job->rows_taken)
        run_note(job->run, FINDING_NOT_CHOSEN, job->rows_passed_over, "%s",
                 buffer_string(&message));
    else
        run_warn(job->run, FINDING_OPTION_IDLE, job->rows_passed_over,
                 "%s, which is all of them; = is exact, in case too", buffer_string(&message));
    buffer_free(&message);
}
