// Text in HTML and SVG.
#ifndef SHOW_DISPLAY_MARKUP_H
#define SHOW_DISPLAY_MARKUP_H

#include "core/base/buffer.h"

// Appends the text so that it stays text, in an element or between an attribute's quotes.
void markup_text(Buffer *out, const char *text);

// <tag>text</tag>. The opening may have attributes after the tag's name.
void markup_element(Buffer *out, const char *opening, const char *text);

// About how wide the text is, in units of the font's size. It goes by DejaVu Sans, which is wider
// than Helvetica and Arial, and is what many Unix systems show in their place.
double markup_width(const char *text);

// As markup_text, but cut short with an ellipsis where it would be wider than that.
void markup_text_within(Buffer *out, const char *text, double width);

#endif
