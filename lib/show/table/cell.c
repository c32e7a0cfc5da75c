#include "show/table/cell.h"

#include "core/base/utf8.h"
#include "show/display/numbers.h"

void cell_title(Buffer *out, const Table *table) {
    if (table->type && table->type->view.title)
        buffer_append(out, text_of(table->type->view.title));
    else
        utf8_append_printable(out, table->name.length ? table->name : TEXT("Records"));
    if (table->by.length) {
        buffer_append(out, TEXT(" by "));
        utf8_append_printable(out, table->by);
    }
    if (table->synthetic)
        buffer_append(out, TEXT(", synthetic data"));
}

void cell_heading(Buffer *out, const Table *table, const Column *column) {
    const bool names_group = table->by.length && text_is(column->name, "value");
    const size_t start = out->length;
    if (column->field && column->field->label && !names_group) {
        buffer_append(out, text_of(column->field->label));
        return;
    }
    utf8_append_printable(out, names_group ? table->by : column->name);
    if (!column->field || out->length == start)
        return;
    for (size_t i = start; i < out->length; i++)
        if (out->bytes[i] == '_')
            out->bytes[i] = ' ';
    if (is_letter(out->bytes[start]))
        out->bytes[start] = (char)(ascii_lower(out->bytes[start]) - 'a' + 'A');
}

Text column_unit(const Column *column) {
    return text_of(column->field && column->field->unit ? column->field->unit : "");
}

bool column_is_numeric(const Column *column) {
    if (column->field)
        return column->field->kind == FIELD_NUMBER || column->field->kind == FIELD_COUNT;
    return !column->has_text;
}

bool column_is_label(const Column *column) {
    return !column_is_numeric(column) || (!column->field && !column->has_fraction) ||
           text_is(column->name, "year") || text_is(column->name, "seed") ||
           text_is(column->name, "line") || text_is(column->name, "source_line");
}

// The field's own, and up to two more if the column's largest would have under three digits. Where
// a column holds SAIDI in some rows and SAIFI in others, the row's index decides.
int cell_decimals(const Column *column, const Object *row) {
    if (row && column->is_of_index)
        return (text_starts_with(object_text(row, TEXT("index")), TEXT("saifi")) ? 3 : 1) +
               (column->largest < 10);
    const int ample = figure_decimals(column->largest);
    const int own = column->field ? column->field->decimals : 0;
    if (own)
        return ample - 1 <= own ? own : ample - 1 < own + 2 ? ample - 1 : own + 2;
    return column->has_fraction ? ample : 0;
}

static void append_list(Buffer *out, const Value *array) {
    Values items = {0};
    Buffer room = {0};
    buffer_room(&room, array->text.length);
    if (!value_items(array, &items, &room)) {
        items.count = 0;
        utf8_append_printable(out, array->text);
    }
    for (size_t i = 0; i < items.count; i++) {
        const Value *item = &items.items[i];
        buffer_append(out, i ? TEXT(", ") : NO_TEXT);
        if (item->kind == VALUE_NUMBER && !is_integer(item->number))
            figure_append(out, item->number, figure_decimals(item->number));
        else
            utf8_append_printable(out, item->text);
    }
    buffer_free(&room);
    ARRAY_FREE(&items);
}

void cell_value(Buffer *out, const Column *column, const Object *row) {
    const Value *value = object_value(row, column->name);
    if (!value)
        buffer_push(out, '-');
    else if (value->kind == VALUE_TRUE || value->kind == VALUE_FALSE)
        buffer_append(out, value->kind == VALUE_TRUE ? TEXT("yes") : TEXT("no"));
    else if (value->kind == VALUE_NUMBER && !column_is_label(column))
        figure_append(out, value->number, cell_decimals(column, row));
    else if (value->kind == VALUE_ARRAY)
        append_list(out, value);
    else
        utf8_append_printable(out, value->text.length ? value->text : TEXT("(none)"));
    if (text_is(column->name, "period") && text_is(object_text(row, TEXT("complete")), "false"))
        buffer_push(out, '*');
}

void cell_footnotes(Buffer *out, const Table *table, const TableRules *rules) {
    if (table->has_partial_period)
        buffer_append(out, TEXT("* The data covers only part of this period.\n"));
    if (table->rows_cut)
        buffer_printf(out, "The largest %lld%s%s; --top 0 adds the other %lld.\n",
                      (long long)rules->top, table->ranking.groups.count > 1 ? " of each" : "",
                      table->leaders ? ", and any that rose most or is worst by another measure"
                                     : "",
                      (long long)table->rows_cut);
}
