// Warnings about whole tables. One that holds for several sheets or files is told once.
#ifndef IMPORT_IMPORTER_DOUBTS_H
#define IMPORT_IMPORTER_DOUBTS_H

#include "cli/driver/filter.h"
#include "core/base/names.h"

typedef struct {
    FindingKind kind;
    Count count, tables;
    Text first_place;
} TableDoubt;

// Starts zeroed.
typedef struct {
    Names messages;
    ARRAY(TableDoubt) doubts;
    Arena arena;
    Buffer place; // of the table being read: its file, and any sheet
} Doubts;

void doubts_add(Doubts *doubts, FindingKind kind, Count count, const char *format, ...)
    PRINTF_LIKE(4, 5);

// Warns of them all, and frees them.
void doubts_tell(Doubts *doubts, Run *run);

typedef struct {
    char text[256];
} QuotedOption;

// An option's argument in single quotes, as a shell takes it: `before`, the text, then `after`.
QuotedOption quoted_option(const char *before, Text text, const char *after);

#endif
