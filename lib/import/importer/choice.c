#include "import/importer/choice.h"

static bool is_ordering(const Condition *condition) {
    return condition->op >= CONDITION_BELOW && condition->op <= CONDITION_AT_LEAST;
}

static bool starts_as_iso_date(Text text) {
    return text.length >= 7 && text.bytes[4] == '-' && year_of((Text){text.bytes, 4});
}

// With the column's decimal mark, if that is known by now; else 1,250 is 1250 and 1.250 is 1.25.
static double number_in(const Converter *converter, const Cell *cell, size_t column) {
    NumberStyle style = {column < converter->numbers.count ? converter->numbers.items[column].mark
                                                           : converter->rules->decimal};
    double number = NAN;
    Error ignored;
    return numeral_parse(cell, false, &style, &number, &ignored) == PARSE_FAILED ? NAN : number;
}

static bool test_cell(RowChoice *choice, const Converter *converter, const Condition *condition,
                      const Cell *cell, size_t column) {
    const Text text = cell_as_shown(converter, cell, &choice->room);
    if (cell->kind == CELL_DAYS && text.bytes == choice->room.bytes && text.length > DATE_LENGTH &&
        condition->text.length > DATE_LENGTH && condition->text.bytes[DATE_LENGTH] == ' ')
        choice->room.bytes[DATE_LENGTH] = ' ';
    if (!is_ordering(condition))
        return condition_holds(condition, text);
    if (known(condition->number) && cell->kind != CELL_DAYS)
        return condition_holds_number(condition, text, number_in(converter, cell, column));
    if (text.length && is_digit(condition->text.bytes[0]) &&
        (starts_as_iso_date(text) != starts_as_iso_date(condition->text)
             ? !year_of(condition->text)
             : !starts_as_iso_date(text) && strpbrk(condition->text.bytes, "/.-")))
        choice->doubtful = condition;
    return condition_holds(condition, text);
}

bool row_is_chosen(RowChoice *choice, const Converter *converter, const Row *row, size_t across) {
    const ColumnPlan *plan = &converter->plan;
    choice->holds.count = 0;
    choice->doubtful = NULL;
    for (size_t i = 0; i < plan->conditions.count; i++) {
        const Condition *condition = &plan->conditions.items[i];
        const size_t column = condition->subject == UNPIVOTED_CELL ? across : condition->subject;
        const Cell *cell =
            column == UNPIVOTED_HEADING ? &plan->headings.items[across] : row_cell(row, column);
        const bool holds = test_cell(choice, converter, condition, cell, column);
        ARRAY_PUSH(&choice->holds, holds);
    }
    return conditions_keep(plan->conditions.items, choice->holds.items, choice->holds.count);
}

bool row_names_tested_column(const ColumnPlan *plan, const Row *row) {
    for (size_t i = 0; i < plan->conditions.count; i++) {
        const size_t column = plan->conditions.items[i].subject;
        for (size_t k = 0; column < plan->headings.count && k < row->count; k++)
            if (text_equal_ignoring_case(row->cells[k].text, plan->headings.items[column].text))
                return true;
    }
    return false;
}

void row_choice_free(RowChoice *choice) {
    ARRAY_FREE(&choice->holds);
    buffer_free(&choice->room);
}
