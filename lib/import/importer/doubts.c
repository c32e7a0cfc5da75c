#include "import/importer/doubts.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/base/utf8.h"

void doubts_add(Doubts *doubts, FindingKind kind, Count count, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    const size_t number = names_add(&doubts->messages, text_of(message));
    if (number == doubts->doubts.count)
        ARRAY_PUSH(
            &doubts->doubts,
            (TableDoubt){kind, 0, 0, arena_keep(&doubts->arena, buffer_text(&doubts->place))});
    doubts->doubts.items[number].count += count;
    doubts->doubts.items[number].tables++;
}

void doubts_tell(Doubts *doubts, Run *run) {
    for (size_t i = 0; i < doubts->doubts.count; i++) {
        const TableDoubt *doubt = &doubts->doubts.items[i];
        char others[48] = "";
        if (doubt->tables > 1)
            snprintf(others, sizeof others, " and %lld more", (long long)doubt->tables - 1);
        run_warn(run, doubt->kind, doubt->count, "%s%s: %s", doubt->first_place.bytes, others,
                 names_key(&doubts->messages, i).bytes);
    }
    names_free(&doubts->messages);
    ARRAY_FREE(&doubts->doubts);
    arena_free(&doubts->arena);
    buffer_free(&doubts->place);
}

QuotedOption quoted_option(const char *before, Text text, const char *after) {
    Buffer plain = {0};
    Buffer quoted = {0};
    buffer_printf(&plain, "%s%.*s%s", before, TEXT_ARGS(text), after);
    buffer_push(&quoted, '\'');
    for (size_t i = 0; i < plain.length; i++)
        buffer_append(&quoted, plain.bytes[i] == '\'' ? TEXT("'\\''") : (Text){plain.bytes + i, 1});
    QuotedOption option;
    snprintf(option.text, sizeof option.text, "%.*s'",
             TEXT_ARGS(utf8_cut(buffer_text(&quoted), sizeof option.text - 2)));
    buffer_free(&plain);
    buffer_free(&quoted);
    return option;
}
