// An HTML page of sections that needs no other file and no script. Every string that it is given
// is plain text. It starts zeroed.
#ifndef SHOW_HTML_PAGE_H
#define SHOW_HTML_PAGE_H

#include "show/html/chart.h"
#include "show/html/html_table.h"

enum { WIDE_CHART = 720, NARROW_CHART = 350 };

typedef struct {
    Buffer body, contents;
    int sections, figures;
    const char *part;     // what the sections from here on are about, such as an area; or NULL
    const char *listed;   // the part that the contents named last
    const char *awaiting; // the title of a section that has nothing in it yet
    bool in_tiles;
    bool is_brief; // it has no contents and no folded tables, and is set closer
    bool is_text;  // for a terminal: it has only paragraphs, asides and open tables
} Page;

typedef struct {
    const char *name, *value;
    const char *unit, *beneath; // may be NULL
} Tile;

typedef struct {
    const char *title;
    const char *subtitle, *caution; // may be NULL
} PageHeader;

// A section appears once something is put in it.
void page_section(Page *page, const char *title);
void page_paragraph(Page *page, const char *text);

// A paragraph that is set apart, for what the reader should know or do.
void page_aside(Page *page, const char *text);
void page_definition(Page *page, const char *term, const char *meaning);

// A large figure. Those that follow each other stand side by side.
void page_tile(Page *page, Tile tile);
void page_chart(Page *page, const Chart *chart);

// Frees the table. One without rows is left out.
void page_table(Page *page, HtmlTable *table);
void page_write(Buffer *out, Page *page, const PageHeader *header);
void page_free(Page *page);

// The page's CSS, in parts; NULL after the last.
extern const char *const page_style[];

#endif
