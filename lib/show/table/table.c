#include "show/table/table.h"

#include "cli/catalogue/catalogue.h"
#include "core/schema/notice.h"
#include "core/stream/window.h"
#include "history/indices/records.h"
#include "history/outage/records.h"
#include "history/review/records.h"
#include "show/display/numbers.h"

static bool is_listed(TableNames list, Text name) {
    for (size_t i = 0; i < list.count; i++)
        if (text_equal(list.items[i], name))
            return true;
    return false;
}

// Corrections and findings bear on every figure, so they are shown whatever is asked for.
static bool is_notes(const Table *table) {
    return table->type == &finding_type || table->type == &change_type;
}

static bool is_aside(const Table *table, const TableRules *rules) {
    const bool is_only_data = table->type == &change_type && rules->form == TABLE_AS_DATA;
    return is_notes(table) && !is_only_data && !is_listed(rules->types, table->name);
}

static const Field *field_for(const Table *table, Text name) {
    const Field *field = table->type ? schema_field(table->type, name) : NULL;
    return field || table->type != &outage_type ? field : schema_field(outage_figures_type(), name);
}

static Table *table_for(Tables *tables, Text name, const Object *record) {
    const RecordType *type = catalogue_find(name);
    const TableRules *rules = &tables->rules;
    const bool is_ranked = rules->form == TABLE_FOR_READING && type && type->view.rank;
    const bool splits =
        is_ranked && schema_field(type, TEXT("by")) && schema_field(type, TEXT("value"));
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
                           .type = type,
                           .ranking = {is_ranked && rules->top ? &type->view : NULL, rules->top,
                                       rules->keeps_leaders && splits}});
    }
    return &tables->tables.items[number];
}

static Column new_column(const Table *table, Text name) {
    const Field *field = field_for(table, name);
    const bool mixes_indices = table->type == &variance_type || table->type == &outlook_type;
    return (Column){name, field,
                    .is_of_index =
                        mixes_indices && field && field->kind == FIELD_NUMBER && !field->decimals};
}

static void note_member(Table *table, const Member *member) {
    const size_t number = names_add(&table->column_names, member->key);
    if (number == table->columns.count)
        ARRAY_PUSH(&table->columns, new_column(table, names_key(&table->column_names, number)));
    Column *column = &table->columns.items[number];
    const Value *value = &member->value;
    column->filled |= value->kind != VALUE_NULL;
    column->has_text |= value->kind != VALUE_NULL && value->kind != VALUE_NUMBER;
    if (value->text.length > column->longest)
        column->longest = value->text.length;
    if (value->kind == VALUE_NUMBER) {
        column->has_fraction |= value->number != rint(value->number);
        column->largest = fmax(column->largest, fabs(value->number));
    }
    table->synthetic |= value->kind == VALUE_TRUE && text_is(member->key, "synthetic");
    table->has_partial_period |= value->kind == VALUE_FALSE && text_is(member->key, "complete");
}

static bool spool_row(Table *table, Text line, Error *error) {
    table->row_count++;
    buffer_append(&table->rows.pending, line);
    buffer_push(&table->rows.pending, '\n');
    return spool_settle(&table->rows, error);
}

static bool is_wanted(Tables *tables, Text name, const Object *record) {
    const TableRules *rules = &tables->rules;
    const bool shows_notes = rules->form != TABLE_AS_DATA;
    if (is_listed(rules->types, name))
        return true;
    if (!text_equal(name, finding_type.name))
        return !rules->types.count || (shows_notes && text_equal(name, change_type.name));
    tables->notes_left_out +=
        !shows_notes && !text_is(object_text(record, TEXT("kind")), "not_chosen");
    return shows_notes;
}

bool tables_add(Tables *tables, const Object *record, Error *error) {
    const Text name = object_text(record, TEXT("type"));
    if (!is_wanted(tables, name, record))
        return true;
    Table *table = table_for(tables, name, record);
    for (size_t i = 0; i < record->members.count; i++)
        note_member(table, &record->members.items[i]);
    if (!table->ranking.view)
        return spool_row(table, record->line, error);
    ranking_add(&table->ranking, record);
    return true;
}

static bool spool_ranking(Table *table, Error *error) {
    table->leaders = ranking_close(&table->ranking);
    for (size_t i = 0; i < table->ranking.groups.count; i++) {
        const RankedRows *rows = &table->ranking.groups.items[i].largest;
        for (size_t j = 0; j < rows->count; j++)
            if (!spool_row(table, text_of(rows->items[j].line), error))
                return false;
    }
    table->rows_cut = table->ranking.view ? table->ranking.rows - table->row_count : 0;
    return true;
}

static bool may_have(const Table *table, Text field) {
    return names_find(&table->column_names, field) != NOT_FOUND ||
           (table->type && schema_field(table->type, field));
}

static size_t fields_offered(const Table *table, const TableRules *rules) {
    size_t count = 0;
    for (size_t i = 0; i < rules->fields.count; i++)
        count += may_have(table, rules->fields.items[i]);
    return count;
}

// The name as the records spell it, an exact match first; not given if they have no such field.
static Text spelling_of(const Tables *tables, Text name) {
    Text found = NO_TEXT;
    for (size_t i = 0; i < tables->tables.count; i++) {
        const Table *table = &tables->tables.items[i];
        if (may_have(table, name))
            return name;
        for (size_t j = 0; j < table->columns.count && !text_given(found); j++)
            if (text_equal_ignoring_case(table->columns.items[j].name, name))
                found = table->columns.items[j].name;
        for (size_t j = 0; table->type && j < table->type->field_count && !text_given(found); j++)
            if (text_equal_ignoring_case(table->type->fields[j].name, name))
                found = table->type->fields[j].name;
    }
    return found;
}

// Fails with the fields that there are, unless there are only notes.
static bool excuse_field(const Tables *tables, Text name, Error *error) {
    Names listed = {0};
    error_set(error, ERROR_USAGE, "--fields: no record has the field %.*s; the fields are",
              TEXT_ARGS(name));
    for (size_t i = 0; i < tables->tables.count; i++) {
        const Table *table = &tables->tables.items[i];
        for (size_t j = 0; j < table->columns.count && !is_notes(table); j++) {
            const Text field = table->columns.items[j].name;
            const size_t count = names_count(&listed);
            if (!text_is(field, "type") && names_add(&listed, field) == count)
                error_suffix(error, "%s %.*s", count ? "," : "", TEXT_ARGS(field));
        }
    }
    const bool has_rows = names_count(&listed) > 0;
    names_free(&listed);
    return !has_rows;
}

static bool check_names(Tables *tables, Error *error) {
    TableRules *rules = &tables->rules;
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
        const Text spelling = spelling_of(tables, rules->fields.items[i]);
        if (text_given(spelling))
            rules->fields.items[i] = spelling;
        else if (!excuse_field(tables, rules->fields.items[i], error))
            return false;
    }
    return true;
}

enum { TURNS = 6 };

// Corrections and then findings go last. A workbook opens on the indices, and has the long lists
// of days and the audit trail after the other results.
static int turn_of(const Table *table, const TableRules *rules) {
    const bool is_sheet = rules->form == TABLE_AS_SHEETS;
    if (is_notes(table))
        return table->type == &finding_type ? 5 : 4;
    if (!is_sheet || table->type == &index_type)
        return 0;
    if (text_is(table->name, "account") || text_is(table->name, "step"))
        return 3;
    return table->type == &day_type || table->type == &share_type ? 2 : 1;
}

// Under --fields without --type, the tables that offer fewer of the fields than another does are
// dropped.
static void arrange(Tables *tables) {
    const TableRules *rules = &tables->rules;
    Table *all = tables->tables.items;
    size_t most = 0;
    for (size_t i = 0; i < tables->tables.count && !rules->types.count; i++)
        if (!is_aside(&all[i], rules) && fields_offered(&all[i], rules) > most)
            most = fields_offered(&all[i], rules);
    size_t placed = 0;
    for (int turn = 0; turn < TURNS; turn++)
        for (size_t i = placed; i < tables->tables.count; i++) {
            const Table table = all[i];
            if (turn != turn_of(&table, rules) ||
                (!is_aside(&table, rules) && fields_offered(&table, rules) < most))
                continue;
            memmove(&all[placed + 1], &all[placed], (i - placed) * sizeof table);
            all[placed++] = table;
        }
    tables->tables.count = placed;
}

const Table *tables_uncut(const Tables *tables) {
    const Table *uncut = NULL;
    bool cuts_another = false;
    for (size_t i = 0; i < tables->tables.count; i++) {
        const Table *table = &tables->tables.items[i];
        cuts_another |= table->ranking.view != NULL;
        if (!table->ranking.view && table->row_count > tables->rules.top &&
            !is_aside(table, &tables->rules) && (!uncut || table->row_count > uncut->row_count))
            uncut = table;
    }
    return uncut && (!cuts_another || uncut->type == &outage_type) ? uncut : NULL;
}

bool tables_close(Tables *tables, Error *error) {
    if (!check_names(tables, error))
        return false;
    arrange(tables);
    for (size_t i = 0; i < tables->tables.count; i++)
        if (!spool_ranking(&tables->tables.items[i], error))
            return false;
    return true;
}

static Column column_named(const Table *table, Text name) {
    const size_t number = names_find(&table->column_names, name);
    if (number != NOT_FOUND)
        return table->columns.items[number];
    return new_column(table, name);
}

// Declared fields come in their own order, whichever row first had them.
static void add_every_column(const Table *table, Columns *shown) {
    for (size_t i = 0; table->type && i < table->type->field_count; i++)
        if (names_find(&table->column_names, table->type->fields[i].name) != NOT_FOUND)
            ARRAY_PUSH(shown, column_named(table, table->type->fields[i].name));
    for (size_t i = 0; i < table->columns.count; i++)
        if (!(table->type && schema_field(table->type, table->columns.items[i].name)) &&
            !text_is(table->columns.items[i].name, "type"))
            ARRAY_PUSH(shown, table->columns.items[i]);
}

static bool is_worth_showing(const Table *table, Column column) {
    const bool is_maifi =
        table->type == &index_type && text_starts_with(column.name, TEXT("maifi"));
    return column.filled && !(is_maifi && column.largest < LEAST_MAIFI_SHOWN);
}

static void add_usual_columns(const Table *table, Columns *shown) {
    Text names = text_of(table->type->view.columns);
    for (Text name; text_split(&names, ' ', &name);) {
        if (is_worth_showing(table, column_named(table, name)) &&
            !(table->by.length && text_is(name, "by")))
            ARRAY_PUSH(shown, column_named(table, name));
        if (table->type == &outage_type && text_is(name, "cmi") &&
            column_named(table, TEXT("saidi")).filled)
            ARRAY_PUSH(shown, column_named(table, TEXT("saidi")));
    }
}

void table_columns(const Table *table, const TableRules *rules, Columns *shown) {
    shown->count = 0;
    for (size_t i = 0; i < rules->fields.count && !is_aside(table, rules); i++)
        ARRAY_PUSH(shown, column_named(table, rules->fields.items[i]));
    if (!shown->count && rules->form == TABLE_FOR_READING && table->type &&
        !table->type->takes_any_column)
        add_usual_columns(table, shown);
    if (shown->count)
        return;
    add_every_column(table, shown);
    if (rules->form != TABLE_AS_SHEETS)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < shown->count; i++)
        if (is_worth_showing(table, shown->items[i]))
            shown->items[kept++] = shown->items[i];
    shown->count = kept;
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
