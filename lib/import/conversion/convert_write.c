// The record of a converted row, with the user's own columns.
#include "core/json/writer.h"
#include "core/schema/encode.h"
#include "import/conversion/convert.h"
#include "import/mapping/columns.h"

static void write_extra(Buffer *out, const Binding *binding, const Cell *cell, double number,
                        bool is_figure) {
    if (!binding->test && says_nothing(cell->text, !is_figure))
        return;
    put_key(out, binding->name);
    if (binding->test)
        put_bool(out, binding_passes(binding, cell->text));
    else if (known(number))
        put_number(out, number);
    else if (cell->kind != CELL_TEXT && !memchr(cell->text.bytes, '\n', cell->text.length))
        buffer_append(out, cell->text);
    else if (binding->column == NOT_FOUND && word_in(cell->text, "true false"))
        put_bool(out, text_is(cell->text, "true"));
    else
        put_string(out, cell->text);
}

void converter_write(const Converter *converter, const Row *row, Buffer *out) {
    const RecordType *type = converter->rules->type;
    put_opening(out, type->name);
    const Verbatim *verbatims = converter->verbatims.items;
    for (size_t i = 0, count = converter->plan.bindings.count; i < count; i++) {
        const Binding *binding = &converter->plan.bindings.items[i];
        if (verbatims[i].cell.length)
            verbatim_put(out, &verbatims[i]);
        else if (binding->field)
            encode_field(out, binding->field, converter->value);
        else
            write_extra(out, binding, binding_cell(binding, row), converter->extras.items[i],
                        type->takes_any_column);
    }
}
