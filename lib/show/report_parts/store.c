#include "show/report_parts/store.h"

#include <stdio.h>

#include "core/base/memory.h"

static void *allocate(RecordStore *store, size_t count, size_t size) {
    void *block = memory_zeroed(count + 1, size);
    ARRAY_PUSH(&store->blocks, block);
    return block;
}

static void *copy_of(RecordStore *store, const void *items, size_t count, size_t size) {
    return items ? memcpy(allocate(store, count, size), items, count * size) : NULL;
}

// Points the field at copies of what it borrows.
static void keep_field(RecordStore *store, const Field *field, void *value) {
    if (field->kind == FIELD_TEXT) {
        Text *text = field_in(field, value);
        *text = arena_keep(&store->texts, *text);
    } else if (field->kind == FIELD_NUMBERS) {
        NumberList *list = field_in(field, value);
        list->items = copy_of(store, list->items, list->count, sizeof *list->items);
    } else if (field->kind == FIELD_TEXTS) {
        TextList *list = field_in(field, value);
        Text *texts = copy_of(store, list->items, list->count, sizeof *texts);
        for (size_t i = 0; texts && i < list->count; i++)
            texts[i] = arena_keep(&store->texts, texts[i]);
        list->items = texts;
    }
}

static StoredType *stored_type_of(RecordStore *store, const RecordType *type) {
    for (size_t i = 0; i < store->types.count; i++)
        if (store->types.items[i].type == type)
            return &store->types.items[i];
    ARRAY_PUSH(&store->types, (StoredType){.type = type});
    return &store->types.items[store->types.count - 1];
}

void store_add(RecordStore *store, const RecordType *type, const void *value, size_t most) {
    StoredType *stored = stored_type_of(store, type);
    stored->seen++;
    if (stored->kept.count >= most)
        return;
    void *copy = memcpy(allocate(store, type->size, 1), value, type->size);
    for (size_t i = 0; i < type->field_count; i++)
        keep_field(store, &type->fields[i], copy);
    ARRAY_PUSH(&stored->kept, copy);
    const Field *synthetic = schema_field(type, TEXT("synthetic"));
    store->synthetic |=
        synthetic && synthetic->kind == FIELD_BOOL && *(const bool *)field_of(synthetic, value);
}

Rows store_rows(RecordStore *store, const RecordType *type) {
    StoredType *stored = stored_type_of(store, type);
    stored->is_used = true;
    return (Rows){type, stored->kept.items, stored->kept.count};
}

Rows store_empty_rows(RecordStore *store, const RecordType *type, size_t room) {
    return (Rows){type, allocate(store, room, sizeof(void *)), 0};
}

const Field *rows_field(Rows rows, Text name) {
    const Field *field = schema_field(rows.type, name);
    if (!field) {
        fprintf(stderr, "gridrel: a fault in the report: %s records have no field %.*s\n",
                rows.type->name.bytes, TEXT_ARGS(name));
        abort();
    }
    return field;
}

double row_number(Rows rows, size_t row, const char *field) {
    const Field *found = rows_field(rows, text_of(field));
    const void *at = field_of(found, rows.items[row]);
    if (!field_given(found, rows.items[row]))
        return NAN;
    return found->kind == FIELD_COUNT ? (double)*(const Count *)at : *(const double *)at;
}

Text row_text(Rows rows, size_t row, const char *field) {
    const Field *found = rows_field(rows, text_of(field));
    const void *at = field_of(found, rows.items[row]);
    if (!field_given(found, rows.items[row]))
        return TEXT("");
    return found->kind == FIELD_CHOICE ? text_of(found->choices[*(const unsigned *)at - 1])
                                       : *(const Text *)at;
}

size_t rows_with(Rows rows, const char *field) {
    const Field *found = rows_field(rows, text_of(field));
    size_t count = 0;
    for (size_t i = 0; i < rows.count; i++)
        count += field_given(found, rows.items[i]);
    return count;
}

Rows rows_where(RecordStore *store, Rows rows, const char *field, Text value) {
    rows_field(rows, text_of(field));
    Rows chosen = store_empty_rows(store, rows.type, rows.count);
    for (size_t i = 0; i < rows.count; i++)
        if (text_equal(row_text(rows, i, field), value))
            chosen.items[chosen.count++] = rows.items[i];
    return chosen;
}

Rows rows_given(RecordStore *store, Rows rows, const char *field) {
    const Field *found = rows_field(rows, text_of(field));
    Rows chosen = store_empty_rows(store, rows.type, rows.count);
    for (size_t i = 0; i < rows.count; i++)
        if (field_given(found, rows.items[i]))
            chosen.items[chosen.count++] = rows.items[i];
    return chosen;
}

Rows rows_distinct(RecordStore *store, Rows rows, const char *field) {
    rows_field(rows, text_of(field));
    Rows chosen = store_empty_rows(store, rows.type, rows.count);
    Names values = {0};
    for (size_t i = 0; i < rows.count; i++)
        if (names_add(&values, row_text(rows, i, field)) == chosen.count)
            chosen.items[chosen.count++] = rows.items[i];
    names_free(&values);
    return chosen;
}

typedef struct {
    double value;
    size_t row;
} Ranked;

static int compare_ranked(const void *left, const void *right) {
    const Ranked *a = left;
    const Ranked *b = right;
    return a->value != b->value ? COMPARE(b->value, a->value) : COMPARE(a->row, b->row);
}

Rows rows_ranked(RecordStore *store, Rows rows, const char *field) {
    rows_field(rows, text_of(field));
    ARRAY(Ranked) order = {0};
    for (size_t i = 0; i < rows.count; i++)
        ARRAY_PUSH(&order, (Ranked){known_or(row_number(rows, i, field), -INFINITY), i});
    ARRAY_SORT(&order, compare_ranked);
    Rows ranked = store_empty_rows(store, rows.type, rows.count);
    for (; ranked.count < order.count; ranked.count++)
        ranked.items[ranked.count] = rows.items[order.items[ranked.count].row];
    ARRAY_FREE(&order);
    return ranked;
}

Rows rows_first(Rows rows, size_t most) {
    return rows.count <= most ? rows : (Rows){rows.type, rows.items, most};
}

Rows rows_last(Rows rows, size_t most) {
    return rows.count <= most ? rows : (Rows){rows.type, rows.items + rows.count - most, most};
}
