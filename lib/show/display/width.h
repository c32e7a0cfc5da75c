// The columns that text takes on a terminal. wcwidth would depend on the locale.
#ifndef SHOW_DISPLAY_WIDTH_H
#define SHOW_DISPLAY_WIDTH_H

#include "core/base/text.h"

size_t text_width(Text text);

// As much of the text as fits.
Text text_within_width(Text text, size_t width);

#endif
