// The blocks of a page as text for a terminal.
#ifndef SHOW_HTML_PLAIN_H
#define SHOW_HTML_PLAIN_H

#include "show/html/html_table.h"

// Wrapped. `lead` opens the first line, and spaces of its width open the others.
void plain_paragraph(Buffer *out, const char *lead, const char *text);
void plain_table(Buffer *out, const HtmlTable *table);

#endif
