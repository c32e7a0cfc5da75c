#include "import/importer/importer.h"

#include <stdio.h>

#include "cli/catalogue/catalogue.h"
#include "history/outage/records.h"
#include "import/importer/explain.h"
#include "import/importer/internal.h"
#include "import/importer/non_data.h"
#include "import/tabular/readers.h"

// JSON objects may leave keys out, so this many are looked at before one is called missing.
enum { KEYED_ROWS = 1000 };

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

static bool confirm_plan(Importer *importer, Error *error) {
    const ColumnPlan *plan = &importer->converter.plan;
    importer->stage = IN_BODY;
    run_at_line(importer->run, importer->heading_line);
    return importer_make_plan(importer,
                              &(Row){.cells = plan->headings.items, .count = plan->headings.count},
                              error) &&
           check_length_is_known(importer, error);
}

// "Duration" over "min" is "Duration (min)". "Start" over both "Date" and "Time" heads the two.
static void merge_units(Importer *importer, const Row *units) {
    ColumnPlan *plan = &importer->converter.plan;
    Buffer merged = {0};
    Text above = NO_TEXT;
    ARRAY_EXTEND(&plan->headings, units->count);
    for (size_t i = 0; i < units->count; i++) {
        Text *heading = &plan->headings.items[i].text;
        const Heading label = heading_read(units->cells[i].text);
        const bool is_part = label.says_date != label.says_clock && !label.event.text[0];
        above = heading->length || !is_part ? *heading : above;
        const Match match = import_rules_match(importer->rules, above);
        const bool is_time = match.field && match.field->kind == FIELD_TIME;
        const bool adds_unit =
            (label.unit && !is_time && match.field && !match.unit) || (label.says_utc && is_time);
        merged.length = 0;
        buffer_append(&merged, above);
        if (adds_unit || (is_part && is_time && !match.says_date && !match.says_clock))
            buffer_printf(&merged, " %.*s", TEXT_ARGS(units->cells[i].text));
        *heading = arena_keep(&plan->arena, buffer_text(&merged));
    }
    buffer_free(&merged);
}

static bool take_under_heading(Importer *importer, const Row *row, Error *error) {
    const ColumnPlan *plan = &importer->converter.plan;
    if (is_blank_row(row))
        return true;
    const bool is_repeat = importer->first_width > 0;
    const bool gives_units = is_units_row(plan, row);
    importer->stage = IN_BODY;
    if (gives_units && !is_repeat)
        merge_units(importer, row);
    importer->first_width = is_repeat ? importer->first_width : row->count;
    return (is_repeat || confirm_plan(importer, error)) &&
           (gives_units || body_take(importer, row, error));
}

static bool on_row(void *self, const Row *row, Error *error);

static bool replay_from_best(void *self, const Row *row, Error *error) {
    Importer *importer = self;
    const size_t number = importer->rows_replayed++;
    if (number == importer->best_row)
        return importer_adopt_heading(importer, row, error);
    return number < importer->best_row || on_row(importer, row, error);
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
    for (size_t i = 0; i < row->count; i++)
        ARRAY_PUSH(&importer->above, phrase_of(row->cells[i].text));
}

// "Customers" over "Affected" is one heading, and a merged cell heads all those under it.
static bool adopt_with_above(Importer *importer, const Row *row, bool *adopted, Error *error) {
    Arena arena = {0};
    Buffer joined = {0};
    ARRAY(Cell) cells = {0};
    const char *above = "";
    size_t groups = 0;
    for (size_t i = 0; i < row->count; i++) {
        const Text below = row->cells[i].text;
        const char *own = i < importer->above.count ? importer->above.items[i].text : "";
        groups += *own != '\0';
        above = *own || !below.length ? own : above;
        joined.length = 0;
        buffer_printf(&joined, "%s %.*s", above, TEXT_ARGS(below));
        const Text both = text_trim(buffer_text(&joined));
        const bool stands_alone = !import_rules_match(importer->rules, both).field &&
                                  import_rules_match(importer->rules, below).field &&
                                  !import_rules_match(importer->rules, below).unit;
        ARRAY_PUSH(&cells, (Cell){arena_keep(&arena, stands_alone ? below : both), CELL_TEXT});
    }
    Row heading = *row;
    heading.cells = cells.items;
    *adopted = groups > 1 && plan_judge(importer->rules, &heading).fits;
    if (*adopted)
        row_queue_clear(&importer->held);
    const bool done = !*adopted || importer_adopt_heading(importer, &heading, error);
    ARRAY_FREE(&cells);
    buffer_free(&joined);
    arena_free(&arena);
    return done;
}

static bool seek_heading(Importer *importer, const Row *row, Error *error) {
    if (is_blank_row(row))
        return true;
    if (importer->rules->no_header)
        return number_columns(importer, row, error);
    const Fitness fitness = plan_judge(importer->rules, row);
    if (fitness.fits) {
        row_queue_clear(&importer->held);
        return importer_adopt_heading(importer, row, error);
    }
    bool adopted = false;
    if (fitness.known && importer->held.count && !adopt_with_above(importer, row, &adopted, error))
        return false;
    if (adopted)
        return true;
    remember_above(importer, row);
    if (fitness_exceeds(fitness, importer->best)) {
        importer->best = fitness;
        importer->best_row = importer->held.count;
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
        return may_wait && error->kind == ERROR_DATA && row_queue_add(&importer->held, row, error);
    const bool has_waited = importer->stage == SEEKING;
    importer->stage = IN_BODY;
    return (!has_waited || row_queue_drain(&importer->held, body_take, importer, error)) &&
           (!row || body_take(importer, row, error));
}

static bool on_row(void *self, const Row *row, Error *error) {
    Importer *importer = self;
    if (importer->stage == IN_BODY && !importer->has_new_keys)
        return body_take(importer, row, error);
    run_at_line(importer->run, row->line);
    if (importer->facts.format == FORMAT_JSON)
        return take_keyed(importer, row, error);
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
}

static bool end_table(Importer *importer, Error *error) {
    if (importer->facts.format == FORMAT_JSON) {
        if (importer->stage == SEEKING && !importer->held.count)
            return true;
        return (importer->stage != SEEKING || take_keyed(importer, NULL, error)) &&
               body_end(importer, error) && check_length_is_known(importer, error);
    }
    return (importer->stage != SEEKING || settle_for_best(importer, error)) &&
           (importer->stage != UNDER_HEADING || importer->first_width ||
            confirm_plan(importer, error)) &&
           body_end(importer, error);
}

static void explain(Importer *importer) {
    if (importer->rules->explains && importer->stage != SEEKING)
        explain_import(importer->run, &importer->facts, importer->heading_line,
                       &importer->converter);
    importer->stage = SEEKING;
}

static bool on_end(void *self, Error *error) {
    const bool done = end_table(self, error);
    explain(self);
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

bool import_file(Run *run, const ImportRules *rules, bool writes, Window *input, Error *error) {
    Importer importer = {.run = run, .rules = rules, .writes = writes};
    const RowSink sink = {&importer, judge,     on_begin, on_row, on_end,
                          on_keys,   on_record, at_line,  skip};
    const bool done = table_read(input, &rules->hints, &sink, error);
    importer.facts.sheet = NO_TEXT; // the reader's, and gone with it
    explain(&importer);
    converter_free(&importer.converter);
    row_queue_clear(&importer.held);
    buffer_free(&importer.heading_raw);
    buffer_free(&importer.where);
    buffer_free(&importer.room);
    row_choice_free(&importer.choice);
    subtotals_clear(&importer.subtotals);
    ARRAY_FREE(&importer.above);
    return done;
}
