#include "import/conversion/convert.h"

#include "core/base/memory.h"
#include "core/base/utf8.h"
#include "core/json/number.h"
#include "history/logs/records.h"
#include "history/outage/records.h"
#include "import/conversion/synonyms.h"
#include "import/mapping/columns.h"

static void clear_verbatims(Converter *converter) {
    for (size_t i = 0; i < converter->verbatims.count; i++)
        verbatim_free(&converter->verbatims.items[i]);
    converter->verbatims.count = 0;
}

void converter_prepare(Converter *converter) {
    const RecordType *type = converter->rules->type;
    const ColumnPlan *plan = &converter->plan;
    if (!converter->value) {
        converter->value = memory_zeroed(1, type->size);
        converter->blank = memory_zeroed(1, type->size);
        schema_blank(type, converter->blank);
        ARRAY_EXTEND(&converter->lists, type->field_count);
    }
    const DecimalMark given = converter->rules->decimal;
    while (converter->numbers.count < plan->headings.count)
        ARRAY_PUSH(&converter->numbers, (NumberStyle){given, given != 0});
    ARRAY_EXTEND(&converter->extras, plan->bindings.count);
    ARRAY_EXTEND(&converter->rooms, plan->bindings.count);
    clear_verbatims(converter);
    converter->derives = converter->is_concluded = converter->was_verbatim = false;
    converter->verbatim_width = 1;
    for (size_t i = 0; i < plan->bindings.count; i++) {
        ARRAY_PUSH(&converter->verbatims,
                   verbatim_for(&plan->bindings.items[i], converter->rules, converter->value));
        if (converter->verbatims.items[i].column >= converter->verbatim_width)
            converter->verbatim_width = converter->verbatims.items[i].column + 1;
        converter->extras.items[i] = NAN;
        converter->derives |= plan->bindings.items[i].is_derived;
    }
    converter->needs_clock = !plan_binding(plan, "minutes") && !plan_binding(plan, "cmi");
    const Binding *start = plan_binding(plan, "start");
    converter->has_clock_column = start && start->clock_column != NOT_FOUND;
    converter->follows_end = start && start->origin == FROM_END;
}

void converter_free(Converter *converter) {
    for (size_t i = 0; i < converter->lists.count; i++) {
        ARRAY_FREE(&converter->lists.items[i].numbers);
        ARRAY_FREE(&converter->lists.items[i].texts);
    }
    for (size_t i = 0; i < converter->rooms.count; i++)
        buffer_free(&converter->rooms.items[i]);
    ARRAY_FREE(&converter->rooms);
    buffer_free(&converter->scratch);
    names_free(&converter->state_texts);
    ARRAY_FREE(&converter->state_words);
    ARRAY_FREE(&converter->lists);
    ARRAY_FREE(&converter->numbers);
    ARRAY_FREE(&converter->extras);
    clear_verbatims(converter);
    ARRAY_FREE(&converter->verbatims);
    joined_row_free(&converter->joined);
    plan_free(&converter->plan);
    free(converter->value);
    free(converter->blank);
}

Text cell_as_shown(const Converter *converter, const Cell *cell, Buffer *room) {
    if (cell->kind != CELL_DAYS)
        return cell->text;
    const TableFacts facts = {FORMAT_XLSX, .epoch_1904 = converter->dates.epoch_1904};
    return row_as_text(&(Row){.cells = cell, .count = 1}, &facts, room);
}

static Parse done_if(bool done) {
    return done ? PARSE_DONE : PARSE_FAILED;
}

// Customers served may be a mean, but 48,000 is no more 48 than 1,250 is 1.
static bool counts_customers(const Field *field) {
    return field && (text_is(field->name, "served") || text_is(field->name, "customers"));
}

// A spreadsheet gives both =B2-A2 and =(B2-A2)*1440 the format of the dates.
static bool may_not_be_days(const Binding *binding, const Cell *cell, double minutes) {
    const double days = minutes / MINUTES_PER_DAY;
    if (binding->unit == UNIT_DAYS)
        return false;
    return cell->display == SHOWN_DATE
               ? days >= 1 || (days > 0 && binding->unit == UNIT_HOURS)
               : cell->display == SHOWN_CLOCK && days >= 2 && is_integer(days);
}

// A cell that a spreadsheet shows as a time holds days, unless --scale says what it holds.
static Parse read_days(Converter *converter, const Binding *binding, const Cell *cell,
                       double *number, Error *error) {
    NumberStyle style = {DECIMAL_POINT, true};
    const Field *field = binding->field;
    const double unit_minutes = !field ? NAN
                                : binding->is_duration || text_is(field->name, "cmi")
                                    ? 1
                                    : minutes_in_unit(field->unit);
    const Cell plain = {cell->text, CELL_NUMBER};
    if (binding->is_scaled || !known(unit_minutes) ||
        (!binding->is_duration && cell->display == SHOWN_DATE)) {
        const Parse result = binding->is_duration
                                 ? duration_parse(&plain, binding->unit, &style, number, error)
                                 : numeral_parse(&plain, false, &style, number, error);
        *number = binding->factor == 1 ? *number : scaled_by(*number, binding->factor);
        return result;
    }
    const Parse result = duration_parse(cell, UNIT_DAYS, &style, number, error);
    if (result == PARSE_DONE && may_not_be_days(binding, cell, *number))
        converter_assume(converter, ASSUMED_DAYS, binding);
    *number /= unit_minutes;
    return result;
}

static inline Parse read_number(Converter *converter, const Binding *binding, const Cell *cell,
                                double *number, Error *error) {
    if (cell->kind == CELL_DAYS)
        return read_days(converter, binding, cell, number, error);
    NumberStyle typed_by_user = {DECIMAL_POINT, true};
    const bool is_typed = binding->column == NOT_FOUND || binding->is_recoded;
    NumberStyle *style = is_typed ? &typed_by_user : &converter->numbers.items[binding->column];
    const Parse result = binding->is_duration
                             ? duration_parse(cell, binding->unit, style, number, error)
                             : numeral_parse(cell, binding->is_whole, style, number, error);
    if (result == PARSE_DONE && binding->factor != 1)
        *number = scaled_by(*number, binding->factor);
    if (result != PARSE_UNDECIDED)
        return result;
    return converter_doubt(converter, binding, cell,
                           "nothing in the table shows whether that is a decimal or thousands; "
                           "say which mark is the decimal with --decimal point or --decimal comma");
}

// 10% and 10 % are 0.1. The sign outranks --scale.
static Parse read_fraction(Converter *converter, const Binding *binding, const Cell *cell,
                           double *number, Error *error) {
    const Text text = cell->text;
    if (text.length && text.bytes[text.length - 1] == '%') {
        Binding percent = *binding;
        percent.factor = 0.01;
        const Cell bare = {cell_trim((Text){text.bytes, text.length - 1}), CELL_TEXT};
        return read_number(converter, &percent, &bare, number, error);
    }
    if (binding->column != NOT_FOUND && !binding->is_scaled && !binding->is_recoded &&
        strchr(converter->plan.headings.items[binding->column].text.bytes, '%'))
        converter_assume(converter, ASSUMED_FRACTION, binding);
    return read_number(converter, binding, cell, number, error);
}

static Parse convert_number(Converter *converter, const Binding *binding, const Cell *cell,
                            Error *error) {
    const ErrorKind doubt_before = converter->doubt.kind;
    double number = 0;
    Parse result = binding->is_fraction ? read_fraction(converter, binding, cell, &number, error)
                                        : read_number(converter, binding, cell, &number, error);
    if (result == PARSE_DONE)
        result = done_if(field_set_number(binding->field, converter->value, number, error));
    const bool is_lost = result == PARSE_FAILED
                             ? !binding->is_on_trial
                             : result == PARSE_UNDECIDED && converter->is_concluded;
    if (!is_lost || !binding->is_dispensable)
        return result;
    converter->doubt.kind = doubt_before;
    converter_assume(converter, ASSUMED_NO_COUNT, binding);
    return PARSE_DONE;
}

// A column that turns out to hold no quality is given up. After that, a strange word is told of.
static bool convert_quality(Converter *converter, const Binding *binding, const Cell *cell,
                            Error *error) {
    Operation *operation = converter->value;
    operation->good = quality_from_word(cell->text);
    if (!operation->good && !binding->is_on_trial)
        converter_assume(converter, ASSUMED_GOOD, binding);
    return operation->good || !binding->is_on_trial || FAIL(error, ERROR_ROW, "not a quality");
}

size_t converter_state_word(Converter *converter, const Binding *binding, Text text) {
    const size_t number = converter->state_words.count < MOST_STATE_WORDS
                              ? names_add(&converter->state_texts, text)
                              : names_find(&converter->state_texts, text);
    if (number != converter->state_words.count)
        return number;
    StateWord word = {.is_on_or_off = word_in(text_of(heading_whole(text).text), "on off")};
    Error ignored;
    if (!choice_from_word(binding->field, text, converter->rules->open_state, &word.state,
                          &ignored))
        word.state = 0;
    ARRAY_PUSH(&converter->state_words, word);
    return number;
}

static bool convert_choice(Converter *converter, const Binding *binding, const Cell *cell,
                           unsigned *into, Error *error) {
    const OpenState open_state = converter->rules->open_state;
    if (converter->rules->type == &operation_type)
        converter->state_word = converter_state_word(converter, binding, cell->text);
    if (converter->state_word == NOT_FOUND)
        return choice_from_word(binding->field, cell->text, open_state, into, error);
    const StateWord *word = &converter->state_words.items[converter->state_word];
    if (word->is_on_or_off && open_state == OPEN_IS_1)
        converter_assume(converter, ASSUMED_ON_IS_OPEN, binding);
    return (*into = word->state) ||
           choice_from_word(binding->field, cell->text, open_state, into, error);
}

static bool convert_flag(Converter *converter, const Binding *binding, const Cell *cell, void *into,
                         Error *error) {
    if (!binding->test && converter->rules->type == &operation_type &&
        text_is(binding->name, "good"))
        return convert_quality(converter, binding, cell, error);
    Flag flag;
    if (binding->test)
        flag = flag_of(binding_passes(binding, cell->text));
    else if (!flag_from_word(binding->field, cell->text, &flag, error))
        return false;
    if (binding->field->kind == FIELD_FLAG)
        *(Flag *)into = flag;
    else
        *(bool *)into = flag == FLAG_YES;
    return true;
}

// Items have spaces, semicolons, bars or commas between them, and numbers a decimal point.
static bool convert_list(Converter *converter, const Field *field, Text text, Error *error) {
    ListRoom *room = &converter->lists.items[field - converter->rules->type->fields];
    room->texts.count = room->numbers.count = 0;
    for (size_t at = 0, start = 0; at <= text.length; at++) {
        if (at < text.length && !strchr(" ;|,[]\"\n", text.bytes[at]))
            continue;
        if (at > start)
            ARRAY_PUSH(&room->texts, (Text){text.bytes + start, at - start});
        start = at + 1;
    }
    for (size_t i = 0; field->kind == FIELD_NUMBERS && i < room->texts.count; i++) {
        double number;
        if (!number_parse(room->texts.items[i], &number) || !range_holds(field->range, number))
            return FAIL(error, ERROR_ROW, "each item must be %s", range_describe(field->range));
        ARRAY_PUSH(&room->numbers, number);
    }
    if (field->kind == FIELD_NUMBERS)
        *(NumberList *)field_in(field, converter->value) =
            (NumberList){room->numbers.items, room->numbers.count};
    else
        *(TextList *)field_in(field, converter->value) =
            (TextList){room->texts.items, room->texts.count};
    return true;
}

static inline Parse convert_cell(Converter *converter, const Binding *binding, const Row *row,
                                 const Cell *cell, Error *error) {
    const Field *field = binding->field;
    void *into = field_in(field, converter->value);
    switch (field->kind) {
    case FIELD_TEXT:
        *(Text *)into = cell->text;
        return PARSE_DONE;
    case FIELD_NUMBER:
    case FIELD_COUNT:
        return convert_number(converter, binding, cell, error);
    case FIELD_TIME:
        return convert_time(converter, binding, row, error);
    case FIELD_DATE:
        return convert_date(converter, binding, cell, error);
    case FIELD_FLAG:
    case FIELD_BOOL:
        return done_if(convert_flag(converter, binding, cell, into, error));
    case FIELD_CHOICE:
        return done_if(convert_choice(converter, binding, cell, into, error));
    case FIELD_NUMBERS:
    case FIELD_TEXTS:
        break;
    }
    return done_if(convert_list(converter, field, cell->text, error));
}

static bool is_missing(const Binding *binding, const Row *row, const Cell *cell) {
    return !binding->test && says_nothing(cell->text, binding->field->kind == FIELD_TEXT) &&
           (binding->clock_column == NOT_FOUND ||
            says_nothing(binding_clock_cell(binding, row)->text, false));
}

static bool is_time_to_come(const Binding *binding, const Cell *cell) {
    return binding->field->kind == FIELD_TIME && binding->field->presence != REQUIRED &&
           is_date_for_nothing(cell->text);
}

RARELY_CALLED static void name_failed_cell(Converter *converter, const Binding *binding,
                                           const Row *row, Error *error) {
    const Text text = cell_as_shown(converter, binding_cell(binding, row), &converter->scratch);
    if (binding->origin == FROM_GROUP && !text.length && !binding->is_recoded) {
        error_set(error, ERROR_ROW, "the expression of --map finds nothing in it");
        error_name_value(error, binding->name, row_cell(row, binding->column)->text);
    } else if (binding->clock_column == NOT_FOUND) {
        error_name_value(error, binding->name, text);
    } else {
        error_prefix(error, "%.*s \"%.*s %.*s\": ", TEXT_ARGS(binding->name),
                     TEXT_ARGS(utf8_cut(text, 40)),
                     TEXT_ARGS(utf8_cut(binding_clock_cell(binding, row)->text, 40)));
    }
    if (binding->column == NOT_FOUND) {
        error_prefix(error, "--set ");
        error->kind = ERROR_USAGE;
    }
}

static inline Parse convert_field(Converter *converter, Binding *binding, const Row *row,
                                  Error *error) {
    const Cell *cell = binding_cell(binding, row);
    Parse result;
    if (binding->is_given_up || binding->origin == FROM_END)
        return PARSE_DONE;
    if (is_missing(binding, row, cell)) {
        result = done_if(binding->field->presence != REQUIRED ||
                         FAIL(error, ERROR_ROW, "must have a value"));
    } else {
        result = convert_cell(converter, binding, row, cell, error);
        if (result == PARSE_FAILED && is_time_to_come(binding, cell))
            result = PARSE_DONE;
        if (binding->is_on_trial && (binding->is_given_up = result == PARSE_FAILED))
            result = PARSE_DONE;
        binding->is_on_trial = false;
    }
    if (result == PARSE_FAILED) {
        converter->failed = binding;
        name_failed_cell(converter, binding, row, error);
    }
    return result;
}

// A column of the user's is text, so that an id such as 007 stays whole; but the columns of a
// table of figures, such as firms, are numbers wherever they can be.
static Parse convert_extra(Converter *converter, const Binding *binding, const Row *row,
                           double *number, Error *error) {
    const Cell *cell = binding_cell(binding, row);
    *number = NAN;
    if (!converter->rules->type->takes_any_column || binding->test || !is_numeral(cell))
        return PARSE_DONE;
    const Parse result = read_number(converter, binding, cell, number, error);
    if (result == PARSE_FAILED)
        error_name_value(error, binding->name, cell->text);
    return result;
}

static HOT_INLINE bool take_verbatim(Converter *converter, Verbatim *verbatim, const Cell *cells) {
    const VerbatimKind kind = verbatim->kind;
    const Text *text = &cells[verbatim->column].text;
    const Text cell = verbatim->cell = (Text){text->bytes, text->length};
    if (kind == VERBATIM_TEXT)
        return verbatim_text(verbatim, cell);
    if (kind >= VERBATIM_TIME) {
        if (!verbatim_time(verbatim, cell))
            return false;
        converter_note_time(converter, verbatim->binding, true);
    } else if (kind == VERBATIM_WHOLE) {
        if (!verbatim_whole(verbatim, cell))
            return false;
        converter->numbers.items[verbatim->column].has_bare = true;
    } else if (kind == VERBATIM_TRUTH) {
        verbatim->cell = verbatim_truth(verbatim, cell);
    }
    return kind != VERBATIM_NEVER;
}

NOT_INLINE static Parse convert_binding(Converter *converter, Verbatim *verbatim, const Row *row,
                                        Error *error) {
    const size_t number = (size_t)(verbatim - converter->verbatims.items);
    Binding *binding = &converter->plan.bindings.items[number];
    verbatim->cell.length = 0;
    converter->was_verbatim = false;
    return binding->field
               ? convert_field(converter, binding, row, error)
               : convert_extra(converter, binding, row, &converter->extras.items[number], error);
}

static HOT_INLINE bool convert_bindings(Converter *converter, const Row *row, Error *error) {
    Verbatim *verbatim = converter->verbatims.items;
    const Cell *const cells =
        row->is_plain && row->count >= converter->verbatim_width ? row->cells : NULL;
    converter->was_verbatim = true;
    for (size_t left = converter->verbatims.count; left; left--, verbatim++)
        if (!(cells && take_verbatim(converter, verbatim, cells)) &&
            !convert_binding(converter, verbatim, row, error))
            return false;
    return true;
}

static HOT_INLINE bool place_times(Converter *converter, Error *error) {
    Zone *zone = converter->rules->zone;
    if (converter->follows_end && !convert_start_from_end(converter->value, zone, error))
        return false;
    if (converter->rules->type != &outage_type)
        return !zone || convert_place_times(converter, error);
    return (!zone || outage_place(converter->value, zone, error)) &&
           outage_check(converter->value, error);
}

Parse convert_row(Converter *converter, const Row *row, Error *error) {
    const RecordType *type = converter->rules->type;
    memcpy(converter->value, converter->blank, type->size);
    converter->assumed = 0;
    converter->failed = NULL;
    converter->state_word = NOT_FOUND;
    converter->doubt.kind = ERROR_NONE;
    if (converter->plan.date_parts.found)
        row = date_parts_join(converter->plan.date_parts, row, &converter->joined);
    if (converter->derives)
        convert_derive(converter, row);
    if (!convert_bindings(converter, row, error))
        return PARSE_FAILED;
    if (converter->doubt.kind)
        return PARSE_UNDECIDED;
    return done_if(place_times(converter, error) &&
                   (!type->check || type->check(converter->value, error)));
}

size_t converter_knowledge(const Converter *converter) {
    size_t knowledge = converter->dates.ruled_out + converter->has_clock;
    for (size_t i = 0; i < converter->numbers.count; i++)
        knowledge += converter->numbers.items[i].mark;
    return knowledge;
}

static DecimalMark common_mark(const Converter *converter) {
    unsigned marks = 0;
    for (size_t i = 0; i < converter->numbers.count; i++)
        marks |= converter->numbers.items[i].mark;
    return marks == (DECIMAL_POINT | DECIMAL_COMMA) ? 0 : marks;
}

void converter_conclude(Converter *converter, char separator) {
    const DecimalMark others = common_mark(converter);
    for (size_t i = 0; i < converter->plan.bindings.count; i++) {
        const Binding *binding = &converter->plan.bindings.items[i];
        const bool is_whole =
            binding->is_whole || (counts_customers(binding->field) && binding->factor == 1);
        const bool is_across = binding->is_unpivoted && binding->origin == FROM_COLUMN;
        for (size_t k = 0; is_across && k < converter->plan.unpivoted.count; k++)
            number_style_conclude(&converter->numbers.items[converter->plan.unpivoted.items[k]],
                                  is_whole, others, separator);
        if (binding->column != NOT_FOUND && !binding->is_unpivoted)
            number_style_conclude(&converter->numbers.items[binding->column], is_whole, others,
                                  separator);
    }
    date_style_conclude(&converter->dates);
    converter->is_concluded = true;
}
