#include "show/table/table.h"

#include "cli/catalogue/catalogue.h"
#include "core/schema/notice.h"
#include "core/stream/window.h"

static bool is_listed(TextList list, Text name) {
    for (size_t i = 0; i < list.count; i++)
        if (text_equal(list.items[i], name))
            return true;
    return false;
}

static bool is_notes(const Table *table) {
    return table->type == &finding_type;
}

static Table *table_for(Tables *tables, Text name, const Object *record) {
    const RecordType *type = catalogue_find(name);
    const bool splits = tables->rules.for_reading && type && type->view.rank &&
                        schema_field(type, TEXT("by")) && schema_field(type, TEXT("value"));
    const Text by = splits ? object_text(record, TEXT("by")) : NO_TEXT;
    tables->key.length = 0;
    buffer_append(&tables->key, name);
    buffer_push(&tables->key, '\0');
    buffer_append(&tables->key, by);
    const size_t number = names_add(&tables->keys, buffer_text(&tables->key));
    if (number == tables->tables.count) {
        const Text key = names_key(&tables->keys, number);
        ARRAY_PUSH(&tables->tables,
                   (Table){.name = {key.bytes, name.length},
                           .by = by.length ? text_after(key, name.length + 1) : NO_TEXT,
                           .type = type});
    }
    return &tables->tables.items[number];
}

static void note_member(Table *table, const Member *member) {
    const size_t number = names_add(&table->column_names, member->key);
    if (number == table->columns.count)
        ARRAY_PUSH(&table->columns,
                   (Column){.name = names_key(&table->column_names, number),
                            .field = table->type ? schema_field(table->type, member->key) : NULL});
    Column *column = &table->columns.items[number];
    const Value *value = &member->value;
    column->filled |= value->kind != VALUE_NULL;
    column->has_text |= value->kind != VALUE_NULL && value->kind != VALUE_NUMBER;
    if (value->kind == VALUE_NUMBER) {
        column->has_fraction |= value->number != rint(value->number);
        column->largest = fmax(column->largest, fabs(value->number));
    }
    table->synthetic |= value->kind == VALUE_TRUE && text_is(member->key, "synthetic");
    table->has_partial_period |= value->kind == VALUE_FALSE && text_is(member->key, "complete");
}

static bool spool_row(Table *table, Text line, Error *error) {
    buffer_append(&table->rows.pending, line);
    buffer_push(&table->rows.pending, '\n');
    return spool_settle(&table->rows, error);
}

static Ranking *ranking_for(Table *table, const Object *record, Buffer *key) {
    key->length = 0;
    Text fields = text_of(table->type->view.groups);
    for (Text field; text_split(&fields, ' ', &field); buffer_push(key, '\0'))
        buffer_append(key, object_text(record, field));
    const size_t number = names_add(&table->groups, buffer_text(key));
    ARRAY_EXTEND(&table->rankings, number + 1);
    return &table->rankings.items[number];
}

static void rank_row(Tables *tables, Table *table, const Object *record) {
    Ranking *ranking = ranking_for(table, record, &tables->key);
    const Value *value = object_value(record, text_of(table->type->view.rank));
    const double rank = value && value->kind == VALUE_NUMBER ? value->number : -INFINITY;
    ARRAY_RESERVE(ranking, ranking->count + 1);
    size_t at = ranking->count++;
    for (; at > 0 && ranking->items[at - 1].rank < rank; at--)
        ranking->items[at] = ranking->items[at - 1];
    ranking->items[at] = (RankedRow){rank, text_copy(record->line)};
    if ((Count)ranking->count > tables->rules.top) {
        free(ranking->items[--ranking->count].line);
        table->rows_cut++;
    }
}

bool tables_add(Tables *tables, const Object *record, Error *error) {
    const TableRules *rules = &tables->rules;
    const Text name = object_text(record, TEXT("type"));
    const bool asked_for = is_listed(rules->types, name);
    const bool is_note = text_equal(name, finding_type.name);
    if (!asked_for && (is_note ? !rules->for_reading : rules->types.count > 0)) {
        tables->notes_left_out += is_note;
        return true;
    }
    Table *table = table_for(tables, name, record);
    for (size_t i = 0; i < record->members.count; i++)
        note_member(table, &record->members.items[i]);
    if (!rules->for_reading || !rules->top || !table->type || !table->type->view.rank)
        return spool_row(table, record->line, error);
    rank_row(tables, table, record);
    return true;
}

static bool spool_rankings(Table *table, Error *error) {
    for (size_t i = 0; i < table->rankings.count; i++)
        for (size_t j = 0; j < table->rankings.items[i].count; j++)
            if (!spool_row(table, text_of(table->rankings.items[i].items[j].line), error))
                return false;
    return true;
}

static bool may_have(const Table *table, Text field) {
    return names_find(&table->column_names, field) != NOT_FOUND ||
           (table->type && schema_field(table->type, field));
}

static size_t fields_offered(const Table *table, TextList fields) {
    size_t count = 0;
    for (size_t i = 0; i < fields.count; i++)
        count += may_have(table, fields.items[i]);
    return count;
}

static bool check_names(const Tables *tables, Error *error) {
    const TableRules *rules = &tables->rules;
    for (size_t i = 0; i < rules->types.count; i++) {
        bool exists = catalogue_find(rules->types.items[i]) != NULL;
        for (size_t j = 0; j < tables->tables.count; j++)
            exists |= text_equal(tables->tables.items[j].name, rules->types.items[i]);
        if (!exists)
            return FAIL(error, ERROR_USAGE,
                        "--type %.*s: no such type, here or in gridrel-records(5)",
                        TEXT_ARGS(rules->types.items[i]));
    }
    for (size_t i = 0; i < rules->fields.count; i++) {
        bool exists = false;
        bool has_rows = false;
        for (size_t j = 0; j < tables->tables.count; j++) {
            exists |= may_have(&tables->tables.items[j], rules->fields.items[i]);
            has_rows |= !is_notes(&tables->tables.items[j]);
        }
        if (has_rows && !exists)
            return FAIL(error, ERROR_USAGE, "--fields: no record has the field %.*s",
                        TEXT_ARGS(rules->fields.items[i]));
    }
    return true;
}

// Notes go last, and under --fields without --type so do the tables that offer fewer of the
// fields than another does, to be dropped.
static void arrange(Tables *tables) {
    const TableRules *rules = &tables->rules;
    Table *all = tables->tables.items;
    size_t most = 0;
    for (size_t i = 0; i < tables->tables.count && !rules->types.count; i++)
        if (fields_offered(&all[i], rules->fields) > most)
            most = fields_offered(&all[i], rules->fields);
    size_t placed = 0;
    for (int notes = 0; notes <= 1; notes++)
        for (size_t i = placed; i < tables->tables.count; i++) {
            const Table table = all[i];
            if (notes ? !is_notes(&table)
                      : is_notes(&table) || fields_offered(&table, rules->fields) < most)
                continue;
            memmove(&all[placed + 1], &all[placed], (i - placed) * sizeof table);
            all[placed++] = table;
        }
    tables->tables.count = placed;
}

bool tables_close(Tables *tables, Error *error) {
    if (!check_names(tables, error))
        return false;
    arrange(tables);
    for (size_t i = 0; i < tables->tables.count; i++)
        if (!spool_rankings(&tables->tables.items[i], error))
            return false;
    return true;
}

static Column column_named(const Table *table, Text name) {
    const size_t number = names_find(&table->column_names, name);
    if (number != NOT_FOUND)
        return table->columns.items[number];
    return (Column){.name = name, .field = table->type ? schema_field(table->type, name) : NULL};
}

// Declared fields come in their own order, whichever row first had them.
static void add_every_column(const Table *table, Columns *shown) {
    for (size_t i = 0; table->type && i < table->type->field_count; i++)
        if (names_find(&table->column_names, table->type->fields[i].name) != NOT_FOUND)
            ARRAY_PUSH(shown, column_named(table, table->type->fields[i].name));
    for (size_t i = 0; i < table->columns.count; i++)
        if (!table->columns.items[i].field && !text_is(table->columns.items[i].name, "type"))
            ARRAY_PUSH(shown, table->columns.items[i]);
}

void table_columns(const Table *table, const TableRules *rules, Columns *shown) {
    shown->count = 0;
    const bool is_aside = is_notes(table) && !is_listed(rules->types, table->name);
    for (size_t i = 0; i < rules->fields.count && !is_aside; i++)
        ARRAY_PUSH(shown, column_named(table, rules->fields.items[i]));
    if (!shown->count && rules->for_reading && table->type) {
        Text names = text_of(table->type->view.columns);
        for (Text name; text_split(&names, ' ', &name);)
            if (column_named(table, name).filled && !(table->by.length && text_is(name, "by")))
                ARRAY_PUSH(shown, column_named(table, name));
        if (table->type->takes_any_column)
            shown->count = 0;
    }
    if (!shown->count)
        add_every_column(table, shown);
}

bool table_visit(Table *table, RowVisitor *visit, void *context, Error *error) {
    Window window = {0};
    Object row = {0};
    ReadResult result = READ_FAILED;
    if (spool_replay(&table->rows, &window.from, error))
        for (Text line; (result = window_line(&window, &line, error)) == READ_ONE &&
                        object_read(&row, line, error);)
            visit(context, &row);
    object_free(&row);
    window_free(&window);
    return result == READ_END;
}
