// The cells that are not simply in the row: joined, matched, unpivoted or recoded.
#include "import/conversion/convert.h"
#include "import/mapping/unpivot.h"

// Every part keeps its place, so that A/ and /A differ; but nothing at all is missing.
static Cell join_cells(const Binding *binding, const Row *row, Buffer *room) {
    buffer_append(room, row_cell(row, binding->column)->text);
    for (size_t i = 0; i < binding->joined_count; i++) {
        buffer_push(room, '/');
        buffer_append(room, row_cell(row, binding->joined[i])->text);
    }
    room->length = room->length == binding->joined_count ? 0 : room->length;
    return (Cell){buffer_text(room), CELL_TEXT};
}

// The whole match, if the expression has no group.
static Cell first_group(Converter *converter, const Binding *binding, Text text, Buffer *room) {
    const regex_t *pattern = binding->mapping->pattern;
    regmatch_t matches[2];
    const regmatch_t *group = &matches[pattern->re_nsub > 0];
    buffer_append(room, text);
    if (regexec(pattern, buffer_string(room), 2, matches, 0) == 0 && group->rm_so >= 0)
        return (Cell){
            text_trim(text_between(room->bytes + group->rm_so, room->bytes + group->rm_eo)),
            CELL_TEXT};
    if (text.length && binding->field->kind != FIELD_TEXT)
        converter_assume(converter, ASSUMED_NO_MATCH, binding);
    return (Cell){TEXT(""), CELL_TEXT};
}

static Cell heading_cell(const Converter *converter, const Binding *binding, Buffer *room) {
    const Cell *heading = &converter->plan.headings.items[binding->column];
    const bool is_date = binding->field && binding->field->kind == FIELD_DATE;
    const int year = is_date ? year_in_heading(converter->rules, heading->text) : 0;
    if (!year)
        return *heading;
    buffer_printf(room, "%d", year);
    return (Cell){buffer_text(room), CELL_TEXT};
}

static Cell origin_cell(Converter *converter, const Binding *binding, const Row *row,
                        Buffer *room) {
    const Cell *cell = row_cell(row, binding->column);
    room->length = 0;
    switch (binding->origin) {
    case FROM_JOINED:
        return join_cells(binding, row, room);
    case FROM_GROUP:
        return first_group(converter, binding, cell->text, room);
    case FROM_HEADING:
        return heading_cell(converter, binding, room);
    default:
        return binding->column == NOT_FOUND ? binding->constant : *cell;
    }
}

void convert_derive(Converter *converter, const Row *row) {
    for (size_t i = 0; i < converter->plan.bindings.count; i++) {
        Binding *binding = &converter->plan.bindings.items[i];
        if (!binding->is_derived)
            continue;
        binding->derived[0] = origin_cell(converter, binding, row, &converter->rooms.items[i]);
        binding->derived[1] = *row_cell(row, binding->clock_column);
        if (!binding->recodes)
            continue;
        binding->is_recoded = recode(binding->recodes, &binding->derived[0], &converter->scratch);
        if (binding->clock_column != NOT_FOUND)
            recode(binding->recodes, &binding->derived[1], &converter->scratch);
    }
}
