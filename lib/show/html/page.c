#include "show/html/page.h"

#include "show/display/markup.h"
#include "show/html/plain.h"

enum { LONGEST_UNSPLIT_TABLE = 16 };

void page_section(Page *page, const char *title) {
    page->awaiting = title;
}

static void close_tiles(Page *page) {
    if (page->in_tiles)
        buffer_append(&page->body, TEXT("</dl>\n"));
    page->in_tiles = false;
}

static void close_section(Page *page) {
    close_tiles(page);
    if (page->sections)
        buffer_append(&page->body, TEXT("</section>\n"));
}

static void list_section(Page *page) {
    if (page->part != page->listed)
        markup_element(&page->contents, "li class=\"part\"", page->part ? page->part : "");
    page->listed = page->part;
    buffer_printf(&page->contents, "<li><a href=\"#section-%d\">", page->sections);
    markup_text(&page->contents, page->awaiting);
    buffer_append(&page->contents, TEXT("</a></li>\n"));
}

static void open_awaited_section(Page *page) {
    if (!page->awaiting)
        return;
    if (page->is_text) {
        buffer_append(&page->body, page->sections++ ? TEXT("\n") : NO_TEXT);
        page->awaiting = NULL;
        return;
    }
    close_section(page);
    buffer_printf(&page->body, "<section id=\"section-%d\"><h2>", ++page->sections);
    if (page->part)
        markup_element(&page->body, "small", page->part);
    markup_text(&page->body, page->awaiting);
    buffer_append(&page->body, TEXT("</h2>\n"));
    list_section(page);
    page->awaiting = NULL;
}

// Where the next block goes.
static Buffer *next_block(Page *page) {
    open_awaited_section(page);
    close_tiles(page);
    return &page->body;
}

static void write_line(Buffer *out, const char *opening, const char *text) {
    if (!text)
        return;
    markup_element(out, opening, text);
    buffer_push(out, '\n');
}

void page_paragraph(Page *page, const char *text) {
    if (page->is_text)
        plain_paragraph(next_block(page), "", text);
    else
        write_line(next_block(page), "p", text);
}

void page_aside(Page *page, const char *text) {
    if (page->is_text)
        plain_paragraph(next_block(page), "- ", text);
    else
        write_line(next_block(page), "p class=\"aside\"", text);
}

void page_definition(Page *page, const char *term, const char *meaning) {
    Buffer *out = next_block(page);
    buffer_append(out, TEXT("<dl class=\"term\">"));
    markup_element(out, "dt", term);
    markup_element(out, "dd", meaning);
    buffer_append(out, TEXT("</dl>\n"));
}

void page_tile(Page *page, Tile tile) {
    if (page->is_text)
        return;
    open_awaited_section(page);
    Buffer *out = &page->body;
    buffer_append(out, page->in_tiles ? TEXT("<div>") : TEXT("<dl class=\"tiles\">\n<div>"));
    page->in_tiles = true;
    markup_element(out, "dt", tile.name);
    buffer_append(out, TEXT("<dd>"));
    markup_element(out, "b", tile.value);
    if (tile.unit) {
        buffer_push(out, ' ');
        markup_text(out, tile.unit);
    }
    if (tile.beneath)
        markup_element(out, "small", tile.beneath);
    buffer_append(out, TEXT("</dd></div>\n"));
}

// It is laid out twice, so that its words keep their size on a phone.
void page_chart(Page *page, const Chart *chart) {
    if (page->is_text)
        return;
    Buffer *out = next_block(page);
    buffer_printf(out, "<figure><figcaption><span>Figure %d</span> ", ++page->figures);
    markup_text(out, chart->title);
    buffer_append(out, TEXT("</figcaption>\n"));
    chart_draw(out, chart, WIDE_CHART, "wide");
    chart_draw(out, chart, NARROW_CHART, "narrow");
    write_line(out, "p class=\"note\"", chart->note);
    buffer_append(out, TEXT("</figure>\n"));
}

void page_table(Page *page, HtmlTable *table) {
    const bool is_shown = table->cells.count && !(table->is_folded && page->is_brief);
    if (is_shown && page->is_text) {
        plain_table(next_block(page), table);
    } else if (is_shown) {
        Buffer *out = next_block(page);
        const char *tag = table->is_folded ? "details" : "div";
        const bool is_short = table->cells.count <= LONGEST_UNSPLIT_TABLE * table->columns.count;
        buffer_printf(out, "<%s class=\"sheet%s\">", tag, is_short ? " short" : "");
        if (table->is_folded)
            write_line(out, "summary", table->title ? table->title : "The figures in this chart");
        else
            write_line(out, "h3", table->title);
        buffer_append(out, TEXT("<div class=\"scroll\">"));
        html_table_write(out, table);
        buffer_append(out, TEXT("</div>\n"));
        write_line(out, "p class=\"note\"", table->note);
        buffer_printf(out, "</%s>\n", tag);
    }
    html_table_free(table);
}

void page_write(Buffer *out, Page *page, const PageHeader *header) {
    if (page->is_text) {
        if (header->caution)
            plain_paragraph(out, "", header->caution);
        buffer_append(out, buffer_text(&page->body));
        return;
    }
    close_section(page);
    buffer_append(out,
                  TEXT("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                       "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
                       "<meta http-equiv=\"Content-Security-Policy\" "
                       "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"));
    write_line(out, "title", header->title);
    buffer_append(out, TEXT("<style>\n"));
    for (const char *const *part = page_style; *part; part++)
        buffer_append(out, text_of(*part));
    buffer_printf(out, "</style>\n</head>\n<body%s>\n<header>\n",
                  page->is_brief ? " class=\"brief\"" : "");
    write_line(out, "h1", header->title);
    write_line(out, "p class=\"subtitle\"", header->subtitle);
    write_line(out, "p class=\"aside\"", header->caution);
    buffer_printf(out, "</header>\n<nav aria-label=\"Contents\"><ul>\n%s</ul></nav>\n<main>\n",
                  buffer_string(&page->contents));
    buffer_append(out, buffer_text(&page->body));
    buffer_append(out, TEXT("</main>\n</body>\n</html>\n"));
}

void page_free(Page *page) {
    buffer_free(&page->body);
    buffer_free(&page->contents);
}
