#include "import/importer/non_data.h"

#include "import/cells/datetime_text.h"
#include "import/mapping/judge.h"

static bool is_rule(Text text) {
    for (size_t i = 0; i < text.length; i++)
        if (is_letter(text.bytes[i]) || is_digit(text.bytes[i]) ||
            !strchr("-=_*.:+`~ ", text.bytes[i]))
            return false;
    return true;
}

bool is_blank_row(const Row *row) {
    for (size_t i = 0; i < row->count; i++)
        if (!is_rule(row->cells[i].text))
            return false;
    return true;
}

bool is_filler_row(const ColumnPlan *plan, const Row *row) {
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (!is_rule(row_cell(row, binding->column)->text) ||
            !is_rule(row_cell(row, binding->clock_column)->text))
            return false;
    }
    return true;
}

bool repeats_heading(const ColumnPlan *plan, const Row *row) {
    for (size_t i = 0; i < plan->named_width; i++)
        if (!text_equal(row_cell(row, i)->text, plan->headings.items[i].text))
            return false;
    return true;
}

// What is under a column of text could be anything, so that is no evidence either way.
bool is_units_row(const ColumnPlan *plan, const Row *row) {
    bool has_label = false;
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        const Text text = row_cell(row, binding->column)->text;
        if (binding->field && binding->field->kind == FIELD_TEXT)
            continue;
        if (!is_unit_label(text))
            return false;
        has_label |= !is_rule(text) && !flag_parse(text);
    }
    return has_label;
}

static size_t first_filled(const Row *row) {
    size_t column = 0;
    while (column < row->count && row->cells[column].text.length == 0)
        column++;
    return column;
}

static Phrase label_of(const Row *row) {
    return phrase_of(row_cell(row, first_filled(row))->text);
}

// What follows a first word such as Total, or NULL.
static const char *after_total(const char *at) {
    Text word = take_word(&at);
    if (word_in(word, "grand sub") && *at++)
        word = take_word(&at);
    return word_in(word,
                   "total totals subtotal sum summe gesamt totaal totale totalt summa yhteensa")
               ? at
               : NULL;
}

bool is_totals_row(const Row *row) {
    const Phrase label = label_of(row);
    const char *rest = after_total(label.text);
    return rest && (*rest == '\0' || *rest == ':' || *rest == ' ');
}

// Most rows start with an id or a date, and are spared the search.
bool is_just_total(const Row *row) {
    const Text text = row_cell(row, first_filled(row))->text;
    if (!text.length || is_digit(text.bytes[text.length - 1]) ||
        !strchr("gsty", ascii_lower(text.bytes[0])))
        return false;
    const Phrase label = phrase_of(text);
    const char *rest = after_total(label.text);
    return rest && !rest[strspn(rest, ": ")];
}

bool ends_in_total(const Row *row) {
    const Phrase label = label_of(row);
    const char *space = strrchr(label.text, ' ');
    if (!space)
        return false;
    const char *at = space + 1;
    return word_in(take_word(&at), "total totals subtotal ergebnis") && (!*at || *at == ':');
}

bool mentions_total(const Row *row) {
    const Text text = row_cell(row, first_filled(row))->text;
    if (!text.length || (is_digit(text.bytes[0]) && is_digit(text.bytes[text.length - 1])) ||
        !memchr(text.bytes, ' ', text.length))
        return false;
    return is_totals_row(row) || ends_in_total(row);
}

// SQL tools end with "(12 rows)" or "(1 row affected)".
static bool counts_rows(const char *label) {
    const char *at = label + strspn(label, "(0123456789 ");
    return label[0] == '(' && is_digit(label[1]) && word_in(take_word(&at), "row rows");
}

bool is_undated(const ColumnPlan *plan, const Row *row) {
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (binding->field &&
            (binding->field->kind == FIELD_TIME || binding->field->kind == FIELD_DATE) &&
            binding->column != first_filled(row) && !is_rule(row_cell(row, binding->column)->text))
            return false;
    }
    return true;
}

bool is_undated_summary(const ColumnPlan *plan, const Row *row) {
    const Phrase label = label_of(row);
    return is_undated(plan, row) &&
           word_in(text_of(label.text),
                   "average avg mean median minimum maximum count gesamtergebnis");
}

bool is_remark_row(const ColumnPlan *plan, const Row *row) {
    const size_t column = first_filled(row);
    for (size_t i = column + 1; i < row->count; i++)
        if (row->cells[i].text.length)
            return false;
    const Text text = row_cell(row, column)->text;
    size_t letters = 0;
    for (size_t i = 0; i < text.length; i++)
        letters += is_letter(text.bytes[i]);
    return plan->named_width > 2 && (letters > 3 || counts_rows(phrase_of(text).text)) &&
           memchr(text.bytes, ' ', text.length);
}

size_t filled_cells(const Row *row) {
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++)
        count += row->cells[i].text.length > 0;
    return count;
}

bool is_month_row(const Row *row) {
    const Phrase label = label_of(row);
    return filled_cells(row) == 1 && month_named(text_of(label.text));
}

static bool says_something(Text text) {
    bool has_letter = false;
    bool has_zero = false;
    for (size_t i = 0; i < text.length; i++) {
        if (is_digit(text.bytes[i]) && text.bytes[i] != '0')
            return true;
        has_zero |= text.bytes[i] == '0';
        has_letter |= is_letter(text.bytes[i]);
    }
    return has_letter && !has_zero && text.bytes[0] != '#' && !flag_parse(text);
}

bool has_content(const Row *row) {
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++)
        count += says_something(row->cells[i].text);
    return count >= 2;
}

// A title may hold dates, but it has a label such as "Period:", or few cells.
bool looks_like_data(const Row *row, size_t heading_cells) {
    size_t dates = 0;
    size_t numbers = 0;
    for (size_t i = 0; i < row->count; i++) {
        const Cell *cell = &row->cells[i];
        if (!cell->text.length)
            continue;
        if (cell->text.bytes[cell->text.length - 1] == ':')
            return false;
        const bool is_number = cell->kind != CELL_DAYS && is_numeral(cell);
        numbers += is_number;
        dates += !is_number && is_value(cell);
    }
    const size_t filled = filled_cells(row);
    const bool is_full = filled >= heading_cells && filled >= 3;
    return dates ? (numbers && filled >= 3) || is_full
                 : is_full && 2 * numbers >= filled && numbers < filled;
}
