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

NOT_INLINE static void write_converted(const Converter *converter, const Verbatim *verbatim,
                                       const Row *row, Buffer *out) {
    const Binding *binding = verbatim->binding;
    if (binding->field)
        encode_field(out, binding->field, converter->value);
    else
        write_extra(out, binding, binding_cell(binding, row),
                    converter->extras.items[verbatim - converter->verbatims.items],
                    converter->rules->type->takes_any_column);
}

static HOT_INLINE char *put_verbatim(char *to, const Verbatim *verbatim) {
    return verbatim->kind < VERBATIM_TIME ? verbatim_put_cell(to, verbatim, verbatim->cell)
                                          : verbatim_put_time(to, verbatim, verbatim->cell);
}

void converter_write(const Converter *converter, const Row *row, Buffer *out) {
    put_opening(out, converter->rules->type->name);
    const Verbatim *verbatim = converter->verbatims.items;
    for (size_t left = converter->verbatims.count; left; left--, verbatim++)
        if (verbatim->cell.length)
            buffer_advance(out, put_verbatim(buffer_room(out, verbatim_room(verbatim->cell.length)),
                                             verbatim));
        else
            write_converted(converter, verbatim, row, out);
}
