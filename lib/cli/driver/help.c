#include "cli/driver/help.h"

#include "core/base/version.h"
#include "core/base/wrap.h"

enum { HELP_COLUMN = 26, HELP_WIDTH = 80 };

const char *const description_forms[] = {"man", "common-man", "bash", NULL};

// The option's help, with its choices and its default. The caller frees it.
static Buffer explain(const Option *option) {
    Buffer text = {0};
    buffer_append(&text, text_of(option->help));
    const char *name;
    for (size_t i = 0; (name = option_choice(option, i)); i++)
        buffer_printf(&text, "%s%s%s", i == 0 ? ": " : "",
                      choice_separator(i == 0, !option_choice(option, i + 1)), name);
    if (option->fallback)
        buffer_printf(&text, " (default %s)", option->fallback);
    if (option->kind == OPTION_STRINGS)
        buffer_append(&text, TEXT("; may be repeated"));
    return text;
}

static void list_option(Buffer *out, const Option *option) {
    const size_t start = out->length;
    buffer_append(out, TEXT("  "));
    if (option->letter)
        buffer_printf(out, "-%c, ", option->letter);
    buffer_printf(out, "--%s", option->name);
    if (option->argument)
        buffer_printf(out, " %s", option->argument);
    size_t column = out->length - start;
    if (column + 2 > HELP_COLUMN) {
        buffer_push(out, '\n');
        column = 0;
    }
    Buffer text = explain(option);
    Text rest = buffer_text(&text);
    for (Text line; wrap_line(&rest, HELP_WIDTH - HELP_COLUMN, &line); column = 0)
        buffer_printf(out, "%*s%.*s\n", (int)(HELP_COLUMN - column), "", TEXT_ARGS(line));
    buffer_free(&text);
}

static void each_option(Buffer *out, const Option *table, void (*write)(Buffer *, const Option *)) {
    for (; table && table->name; table++)
        write(out, table);
}

void help_usage(Buffer *out, const Filter *filter, const Option *common) {
    buffer_printf(out, "Usage: %s [OPTION]... [FILE]...\n%s - %s\n\n", filter->name, filter->name,
                  filter->summary);
    each_option(out, filter->options, list_option);
    buffer_printf(out, "%sOptions of every gridrel program:\n", filter->options ? "\n" : "");
    each_option(out, common, list_option);
    buffer_printf(out, "\nExample:\n  %s\n\nMore: man %s, man 7 gridrel\n", filter->example,
                  filter->name);
}

void help_version(Buffer *out, const Filter *filter) {
    buffer_printf(out, "%s (gridrel) %s\n", filter->name, GRIDREL_VERSION);
}

static void roff_option(Buffer *out, const Option *option) {
    Buffer head = {0};
    if (option->letter)
        buffer_printf(&head, "-%c, ", option->letter);
    buffer_printf(&head, "--%s", option->name);
    buffer_append(out, TEXT(".TP\n\\fB"));
    wrap_roff(out, buffer_text(&head));
    out->length--;
    buffer_append(out, TEXT("\\fR"));
    if (option->argument)
        buffer_printf(out, " \\fI%s\\fR", option->argument);
    buffer_push(out, '\n');
    Buffer text = explain(option);
    wrap_roff(out, buffer_text(&text));
    buffer_free(&text);
    buffer_free(&head);
}

static void bash_name(Buffer *out, const Option *option) {
    buffer_printf(out, " --%s", option->name);
}

// Files are what bash offers when there is no other reply.
static void bash_values(Buffer *out, const Option *option) {
    if (!option->argument || !strcmp(option->argument, "FILE"))
        return;
    buffer_printf(out, "    --%s) words=\"", option->name);
    const char *name;
    for (size_t i = 0; (name = option_choice(option, i)); i++)
        buffer_printf(out, "%s%s", i ? " " : "", name);
    if (option->kind == OPTION_ZONE)
        buffer_append(out, TEXT("$(cut -sf3 /usr/share/zoneinfo/zone.tab 2>/dev/null) UTC"));
    buffer_append(out, TEXT("\"; compopt +o default 2>/dev/null ;;\n"));
}

static void bash_completion(Buffer *out, const Filter *filter, const Option *common) {
    const char *name = filter->name + strlen("rel-");
    buffer_printf(out, "# bash completion for %s\n_rel_%s() {\n", filter->name, name);
    buffer_append(out, TEXT("    local words=\n    case $3 in\n"));
    each_option(out, filter->options, bash_values);
    buffer_append(out, TEXT("    *) [[ $2 != -* ]] || words=\""));
    each_option(out, filter->options, bash_name);
    each_option(out, common, bash_name);
    buffer_append(out, TEXT("\" ;;\n    esac\n"));
    buffer_append(out, TEXT("    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}\n"));
    buffer_printf(out, "complete -o default -F _rel_%s %s\n", name, filter->name);
}

void help_describe(Buffer *out, const Filter *filter, const Option *common, DescriptionForm form) {
    if (form == DESCRIBE_BASH)
        bash_completion(out, filter, common);
    else
        each_option(out, form == DESCRIBE_MAN ? filter->options : common, roff_option);
}
