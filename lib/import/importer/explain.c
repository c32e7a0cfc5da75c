#include "import/importer/explain.h"

static void describe_format(Buffer *line, const TableFacts *facts, Count heading_line) {
    if (facts->format == FORMAT_XLSX)
        buffer_printf(line, "a workbook, sheet \"%.*s\"", TEXT_ARGS(facts->sheet));
    else if (facts->format == FORMAT_JSON)
        buffer_printf(line, "JSON in %s%s%.*s", facts->encoding,
                      facts->sheet.length ? ", rows in " : "", TEXT_ARGS(facts->sheet));
    else
        buffer_printf(line, "text in %s, separator %s", facts->encoding,
                      facts->separator == ','    ? "comma"
                      : facts->separator == ';'  ? "semicolon"
                      : facts->separator == '\t' ? "tab"
                      : facts->separator == '|'  ? "bar"
                                                 : "as given");
    if (heading_line)
        buffer_printf(line, ", heading on line %lld", (long long)heading_line);
}

static void describe_binding(Buffer *line, const Converter *converter, const Binding *binding) {
    static const char *const units[] = {
        "", ", in milliseconds", ", in seconds", ", in minutes", ", in hours", ", in days"};
    static const char *const marks[] = {"", ", decimal point", ", decimal comma"};
    const Cell *headings = converter->plan.headings.items;
    buffer_printf(line, "  %-12.*s ", TEXT_ARGS(binding->name));
    if (binding->column == NOT_FOUND) {
        buffer_printf(line, "set to \"%s\"",
                      binding->mapping ? binding->mapping->source.bytes : "");
        return;
    }
    buffer_printf(line, "from \"%s\"", headings[binding->column].text.bytes);
    if (binding->clock_column != NOT_FOUND)
        buffer_printf(line, " and \"%s\"", headings[binding->clock_column].text.bytes);
    if (binding->test)
        buffer_printf(line, ", true if it %s \"%.*s\"",
                      binding->test == TEST_EQUALS ? "is" : "matches", TEXT_ARGS(binding->wanted));
    const NumberStyle *style = &converter->numbers.items[binding->column];
    const bool is_number = !binding->field || binding->field->kind == FIELD_NUMBER;
    buffer_printf(line, "%s%s%s%s", units[binding->is_duration ? binding->unit : 0],
                  marks[is_number ? style->mark : 0], binding->says_utc ? ", in UTC" : "",
                  binding->is_given_up ? ", but its values do not suit" : "");
}

static void describe_unused(Buffer *line, const ColumnPlan *plan) {
    for (size_t i = 0; i < plan->named_width; i++)
        if (!plan_uses(plan, i))
            buffer_printf(line, "%s\"%s\"", line->length ? ", " : "  not used:    ",
                          plan->headings.items[i].text.bytes);
}

static void say_line(Run *run, Buffer *line) {
    if (line->length)
        run_say(run, buffer_string(line));
    line->length = 0;
}

void explain_import(Run *run, const TableFacts *facts, Count heading_line,
                    const Converter *converter) {
    static const char *const orders[] = {NULL, "day first", "month first", "year first"};
    Buffer line = {0};
    buffer_printf(&line, "%s: ", run_file(run));
    describe_format(&line, facts, heading_line);
    say_line(run, &line);
    for (size_t i = 0; i < converter->plan.bindings.count; i++) {
        describe_binding(&line, converter, &converter->plan.bindings.items[i]);
        say_line(run, &line);
    }
    describe_unused(&line, &converter->plan);
    say_line(run, &line);
    if (converter->plan.date_parts.found)
        buffer_printf(&line, "  dates:       from the columns of year, month and day");
    else if (date_style_order(&converter->dates))
        buffer_printf(&line, "  dates:       %s", orders[date_style_order(&converter->dates)]);
    say_line(run, &line);
    buffer_free(&line);
}
