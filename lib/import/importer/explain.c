#include "import/importer/explain.h"

static void describe_origin(Buffer *line, const ColumnPlan *plan, const Binding *binding) {
    const Cell *headings = plan->headings.items;
    if (binding->is_unpivoted) {
        buffer_printf(line, "from the %s of %zu columns, \"%s\" first",
                      binding->origin == FROM_HEADING ? "headings" : "cells", plan->unpivoted.count,
                      plan->unpivoted.count ? headings[plan->unpivoted.items[0]].text.bytes : "");
        return;
    }
    buffer_printf(line, "from \"%s\"", headings[binding->column].text.bytes);
    for (size_t i = 0; i < binding->joined_count; i++)
        buffer_printf(line, " and \"%s\"", headings[binding->joined[i]].text.bytes);
    if (binding->clock_column != NOT_FOUND)
        buffer_printf(line, " and \"%s\"", headings[binding->clock_column].text.bytes);
    if (binding->ms_column != NOT_FOUND)
        buffer_printf(line, ", with milliseconds from \"%s\"",
                      headings[binding->ms_column].text.bytes);
    if (binding->origin == FROM_GROUP)
        buffer_printf(line, ", the part that matches \"%.*s\"", TEXT_ARGS(binding->wanted));
}

static void describe_changes(Buffer *line, const Binding *binding) {
    if (binding->recodes)
        buffer_printf(line, ", recoded");
    if (binding->is_scaled)
        buffer_printf(line, ", times %.15g", binding->factor);
    else if (binding->factor != 1)
        buffer_printf(line, ", converted from %s%s%s (times %.6g)", binding->measured.name,
                      binding->field->unit ? " to " : "",
                      binding->field->unit ? binding->field->unit : "", binding->factor);
}

static void describe_binding(Buffer *line, const Converter *converter, const Binding *binding) {
    static const char *const units[] = {
        "", ", in milliseconds", ", in seconds", ", in minutes", ", in hours", ", in days"};
    static const char *const marks[] = {"", ", decimal point", ", decimal comma"};
    buffer_printf(line, "  %-12.*s ", TEXT_ARGS(binding->name));
    if (binding->origin == FROM_END) {
        buffer_printf(line, "from the end and the duration");
        return;
    }
    if (binding->column == NOT_FOUND && !binding->is_unpivoted) {
        buffer_printf(line, "set to \"%s\"", binding->mapping->source.bytes);
        return;
    }
    describe_origin(line, &converter->plan, binding);
    describe_changes(line, binding);
    if (binding->is_unpivoted)
        return;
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
        if (!plan_uses(plan, i) && !plan_tests(plan, i))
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
    table_append_format(&line, facts);
    if (heading_line)
        buffer_printf(&line, ", heading on line %lld", (long long)heading_line);
    say_line(run, &line);
    for (size_t i = 0; i < converter->plan.bindings.count; i++) {
        describe_binding(&line, converter, &converter->plan.bindings.items[i]);
        say_line(run, &line);
    }
    for (size_t i = 0; i < converter->rules->conditions.count; i++) {
        buffer_printf(&line, "  rows where:  %s", converter->rules->conditions.items[i]);
        say_line(run, &line);
    }
    describe_unused(&line, &converter->plan);
    say_line(run, &line);
    if (converter->plan.date_parts.found)
        buffer_printf(&line, "  dates:       from the columns of year%s",
                      converter->plan.date_parts.day == NOT_FOUND ? " and month"
                                                                  : ", month and day");
    else if (date_style_order(&converter->dates))
        buffer_printf(&line, "  dates:       %s", orders[date_style_order(&converter->dates)]);
    say_line(run, &line);
    buffer_free(&line);
}
