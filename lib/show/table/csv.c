// One table of RFC 4180, with numbers in full, that is safe to open in a spreadsheet.
#include "core/base/utf8.h"
#include "core/json/number.h"
#include "show/table/table.h"

typedef struct {
    TableOutput output;
    Names columns;
} CsvTable;

static bool has_any(Text text, const char *bytes) {
    for (size_t i = 0; i < text.length; i++)
        if (strchr(bytes, text.bytes[i]))
            return true;
    return false;
}

// A spreadsheet would run text that starts so as a formula; an apostrophe ahead keeps it text.
static bool reads_as_formula(Text text) {
    const Text trimmed = text_trim(text);
    double number;
    return trimmed.length && strchr("=+-@", trimmed.bytes[0]) && !number_parse(text, &number);
}

static void write_text(Buffer *out, Text text) {
    const bool quoted = has_any(text, "\",;\t\r\n");
    buffer_append(out, quoted ? TEXT("\"") : NO_TEXT);
    buffer_append(out, reads_as_formula(text) ? TEXT("'") : NO_TEXT);
    while (text.length) {
        size_t run = 0;
        while (run < text.length && !strchr("\"\t\r\n", text.bytes[run]))
            run++;
        utf8_append_printable(out, (Text){text.bytes, run});
        if (run < text.length)
            buffer_repeat(out, text.bytes[run], text.bytes[run] == '"' ? 2 : 1);
        text = text_after(text, run + (run < text.length));
    }
    buffer_append(out, quoted ? TEXT("\"") : NO_TEXT);
}

static void write_row(void *context, const Object *row) {
    CsvTable *sheet = context;
    Buffer *out = sheet->output.buffer;
    for (size_t i = 0; i < names_count(&sheet->columns); i++) {
        const Text name = names_key(&sheet->columns, i);
        const Value *value = row ? object_value(row, name) : NULL;
        buffer_append(out, i ? TEXT(",") : NO_TEXT);
        if (value && value->kind == VALUE_NUMBER)
            buffer_append(out, value->text);
        else if (value || !row)
            write_text(out, value ? value->text : name);
    }
    buffer_push(out, '\n');
    sheet->output.wrote(sheet->output.context);
}

bool tables_write_csv(Tables *tables, TableOutput output, Error *error) {
    const TableNames fields = tables->rules.fields;
    CsvTable sheet = {.output = output};
    if (tables->tables.count > 1)
        names_add(&sheet.columns, TEXT("type"));
    for (size_t i = 0; i < fields.count; i++)
        names_add(&sheet.columns, fields.items[i]);
    Columns columns = {0};
    for (size_t i = 0; i < tables->tables.count; i++) {
        table_columns(&tables->tables.items[i], &tables->rules, &columns);
        for (size_t j = 0; j < columns.count; j++)
            names_add(&sheet.columns, columns.items[j].name);
    }
    if (names_count(&sheet.columns))
        write_row(&sheet, NULL);
    bool done = true;
    for (size_t i = 0; done && i < tables->tables.count; i++)
        done = table_visit(&tables->tables.items[i], write_row, &sheet, error);
    ARRAY_FREE(&columns);
    names_free(&sheet.columns);
    return done;
}
