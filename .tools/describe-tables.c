// Usage: describe-tables records | findings
// Writes the record types or the kinds of finding as roff, for the manual.
#include <stdio.h>

#include "cli/catalogue/catalogue.h"
#include "core/base/wrap.h"
#include "core/schema/findings.h"

static void describe_kind(Buffer *text, const Field *field) {
    static const char *const kinds[] = {
        [FIELD_TEXT] = "text",
        [FIELD_FLAG] = "true or false",
        [FIELD_BOOL] = "true or false",
        [FIELD_DATE] = "a date",
        [FIELD_TIME] = "a time",
        [FIELD_NUMBERS] = "an array of numbers",
        [FIELD_TEXTS] = "an array of texts",
    };
    const bool any_count = field->kind == FIELD_COUNT && field->range == RANGE_ANY;
    if (field->kind == FIELD_NUMBER || field->kind == FIELD_COUNT)
        buffer_printf(text, "%s", range_describe(any_count ? RANGE_INTEGER : field->range));
    else if (field->kind != FIELD_CHOICE)
        buffer_printf(text, "%s", kinds[field->kind]);
    for (size_t i = 0; field->choices && field->choices[i]; i++)
        buffer_printf(text, "%s%s", choice_separator(i == 0, !field->choices[i + 1]),
                      field->choices[i]);
}

static void describe_field(Buffer *out, const Field *field) {
    static const char *const presences[] = {[OPTIONAL] = "",
                                            [REQUIRED] = "; required",
                                            [NULLABLE] = "; null if undefined",
                                            [APPENDED] = "; null if unknown"};
    Buffer text = {0};
    buffer_printf(&text, "%s (", field->about);
    if (field->unit)
        buffer_printf(&text, "%s; ", field->unit);
    describe_kind(&text, field);
    buffer_printf(&text, "%s)", presences[field->presence]);
    buffer_printf(out, ".TP\n.B %s\n", field->name.bytes);
    wrap_roff(out, buffer_text(&text));
    buffer_free(&text);
}

static void describe_records(Buffer *out) {
    const RecordType *type;
    for (size_t i = 0; (type = catalogue_type(i)); i++) {
        buffer_printf(out, ".SS %s\n", type->name.bytes);
        wrap_roff(out, text_of(type->about));
        for (size_t j = 0; j < type->field_count; j++)
            describe_field(out, &type->fields[j]);
    }
}

static void describe_findings(Buffer *out) {
    for (FindingKind kind = 0; kind < FINDING_KINDS; kind++) {
        buffer_printf(out, ".TP\n.B %s\n", finding_texts[kind].name);
        wrap_roff(out, text_of(finding_texts[kind].cause));
        wrap_roff(out, text_of(finding_texts[kind].remedy));
    }
}

int main(int argc, char **argv) {
    Buffer out = {0};
    if (argc > 1 && !strcmp(argv[1], "findings"))
        describe_findings(&out);
    else
        describe_records(&out);
    const bool failed = fputs(buffer_string(&out), stdout) < 0 || fflush(stdout) != 0;
    buffer_free(&out);
    return failed;
}
