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
} HtmlColumn;

typedef struct {
    const char *title; // NULL beneath the chart that it belongs to
    const char *note;  // may be NULL
    bool is_folded;    // on screen, until the reader opens it
    ARRAY(HtmlColumn) columns;
    ARRAY(const char *) cells; // row after row
} HtmlTable;

void html_table_text_column(HtmlTable *table, const char *heading);
void html_table_number_column(HtmlTable *table, const char *heading, const char *unit);
void html_table_cell(HtmlTable *table, const char *text);

// Adds a sentence to the note.
void html_table_remark(HtmlTable *table, Arena *words, const char *sentence);

// The <table> alone.
void html_table_write(Buffer *out, const HtmlTable *table);
void html_table_free(HtmlTable *table);

#endif
