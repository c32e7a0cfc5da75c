#include "import/mapping/recodes.h"

#include "core/base/memory.h"
#include "core/stream/source.h"
#include "import/tabular/readers.h"

static size_t find_field(const Recodes *recodes, Text field) {
    for (size_t i = 0; i < recodes->fields.count; i++)
        if (text_equal_ignoring_case(recodes->fields.items[i].field, field))
            return i;
    return NOT_FOUND;
}

const FieldRecodes *recodes_for(const Recodes *recodes, Text field) {
    const size_t number = find_field(recodes, field);
    return number == NOT_FOUND ? NULL : &recodes->fields.items[number];
}

static bool add_rule(Recodes *recodes, Text field, Text text, Text value, Error *error) {
    RecodeRule rule = {.value = arena_keep(&recodes->arena, value)};
    if (text.length > 1 && text.bytes[0] == '~') {
        const Text pattern = arena_keep(&recodes->arena, text_after(text, 1));
        rule.pattern = memory_zeroed(1, sizeof *rule.pattern);
        if (regcomp(rule.pattern, pattern.bytes, REG_EXTENDED | REG_NOSUB) != 0) {
            free(rule.pattern);
            return FAIL(error, ERROR_USAGE, "\"%s\" is not a regular expression", pattern.bytes);
        }
    }
    if (find_field(recodes, field) == NOT_FOUND)
        ARRAY_PUSH(&recodes->fields, (FieldRecodes){arena_keep(&recodes->arena, field)});
    FieldRecodes *own = &recodes->fields.items[find_field(recodes, field)];
    if (rule.pattern)
        ARRAY_PUSH(&own->patterns, own->rules.count);
    else if (names_add(&own->texts, text) == own->rule_of_text.count)
        ARRAY_PUSH(&own->rule_of_text, own->rules.count);
    ARRAY_PUSH(&own->rules, rule);
    return true;
}

bool is_recode_rule(const char *argument) {
    const char *colon = strchr(argument, ':');
    return colon && colon > argument && strchr(colon, '=');
}

bool recodes_add(Recodes *recodes, const char *rule, Error *error) {
    const char *colon = strchr(rule, ':');
    const char *equals = strrchr(rule, '=');
    return add_rule(recodes, text_trim(text_between(rule, colon)),
                    text_trim(text_between(colon + 1, equals)), text_trim(text_of(equals + 1)),
                    error);
}

bool recode(const FieldRecodes *recodes, Cell *cell, Buffer *room) {
    const size_t text = names_find(&recodes->texts, cell->text);
    size_t first = text == NOT_FOUND ? NOT_FOUND : recodes->rule_of_text.items[text];
    room->length = 0;
    buffer_append(room, cell->text);
    for (size_t i = 0; i < recodes->patterns.count && recodes->patterns.items[i] < first; i++) {
        const size_t rule = recodes->patterns.items[i];
        if (regexec(recodes->rules.items[rule].pattern, buffer_string(room), 0, NULL, 0) == 0)
            first = rule;
    }
    if (first != NOT_FOUND)
        *cell = (Cell){recodes->rules.items[first].value, CELL_TEXT};
    return first != NOT_FOUND;
}

typedef struct {
    Recodes *recodes;
    size_t columns[3]; // of field, text and value
    bool has_heading, is_delimited;
    size_t width;
    Count line;
} RecodeSheet;

static Fitness find_columns(const Row *row, size_t columns[3]) {
    static const char *const names[] = {"field", "text", "value"};
    Fitness fitness = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        for (size_t column = 0; column < row->count; column++)
            if (text_equal_ignoring_case(row->cells[column].text, text_of(names[i]))) {
                columns[i] = column;
                fitness.known++;
                break;
            }
    fitness.fits = fitness.known == COUNT_OF(names);
    return fitness;
}

static Fitness judge(void *self, const Row *row) {
    (void)self;
    size_t columns[3];
    return find_columns(row, columns);
}

static void on_begin(void *self, const TableFacts *facts) {
    RecodeSheet *sheet = self;
    sheet->has_heading = false;
    sheet->is_delimited = facts->format == FORMAT_DELIMITED;
}

static void on_heading(void *self, const Row *row) {
    RecodeSheet *sheet = self;
    sheet->has_heading = find_columns(row, sheet->columns).fits;
    sheet->width = row->count;
}

static bool on_row(void *self, const Row *row, Error *error) {
    RecodeSheet *sheet = self;
    sheet->line = row->line;
    if (!sheet->has_heading) {
        on_heading(sheet, row);
        return true;
    }
    const Text field = row_cell(row, sheet->columns[0])->text;
    const Text text = row_cell(row, sheet->columns[1])->text;
    const Text value = row_cell(row, sheet->columns[2])->text;
    if (sheet->is_delimited && row_cell(row, sheet->width)->text.length)
        return FAIL(error, ERROR_DATA,
                    "the row has more cells than the heading; a cell that holds the separator "
                    "needs quotes");
    if (field.length)
        return add_rule(sheet->recodes, field, text, value, error);
    return (!text.length && !value.length) || FAIL(error, ERROR_DATA, "the row names no field");
}

static bool on_end(void *self, Error *error) {
    RecodeSheet *sheet = self;
    sheet->line = 0;
    return sheet->has_heading ||
           FAIL(error, ERROR_DATA, "it needs a heading with the columns field, text and value");
}

static bool on_record(void *self, const Object *object, const Row *keys, bool *taken,
                      Error *error) {
    (void)self, (void)object, (void)keys, (void)error;
    *taken = false;
    return true;
}

static void at_line(void *self, Count line) {
    ((RecodeSheet *)self)->line = line;
}

static bool never_skip(void *self, Text raw, Error *error) {
    (void)self, (void)raw, (void)error;
    return false;
}

bool recodes_read_file(Recodes *recodes, const char *path, Error *error) {
    Source *source = source_open(path, (WaitHook){0}, error);
    if (!source)
        return false;
    Window input = {.from = source_bytes(source)};
    RecodeSheet sheet = {.recodes = recodes};
    const RowSink sink = {&sheet,     judge,     on_begin, on_row,    on_end,
                          on_heading, on_record, at_line,  never_skip};
    const bool done = table_read(&input, &(TableHints){0}, &sink, error);
    if (!done && sheet.line)
        error_prefix(error, "line %lld: ", (long long)sheet.line);
    window_free(&input);
    source_close(source);
    return done;
}
