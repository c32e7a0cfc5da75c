// A table in HTML. Its strings are borrowed, and are plain text.
#ifndef SHOW_HTML_HTML_TABLE_H
#define SHOW_HTML_HTML_TABLE_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/buffer.h"

#define PARTIAL_NOTE "* The data covers only part of this period."

typedef struct {
    const char *heading;
    const char *unit; // may be NULL
    bool is_numeric;
} SheetColumn;

typedef struct {
    const char *title; // NULL beneath the chart that it belongs to
    const char *note;  // may be NULL
    bool is_folded;    // on screen, until the reader opens it
    ARRAY(SheetColumn) columns;
    ARRAY(const char *) cells; // row after row
} Sheet;

void sheet_text_column(Sheet *sheet, const char *heading);
void sheet_number_column(Sheet *sheet, const char *heading, const char *unit);
void sheet_cell(Sheet *sheet, const char *text);

// Adds a sentence to the note.
void sheet_remark(Sheet *sheet, Arena *words, const char *sentence);

// The <table> alone.
void sheet_write(Buffer *out, const Sheet *sheet);
void sheet_free(Sheet *sheet);

#endif
