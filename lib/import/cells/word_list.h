// Lists of words, for the parsers of headings, dates and durations.
#ifndef IMPORT_CELLS_WORD_LIST_H
#define IMPORT_CELLS_WORD_LIST_H

#include "core/base/text.h"

enum { PHRASE_LENGTH = 160 };

typedef struct {
    char text[PHRASE_LENGTH + 1];
} Phrase;

// In lower-case ASCII, with accents dropped and unusual spaces and dashes made plain. Other
// characters stay as they are. Empty if the text is too long.
Phrase phrase_of(Text text);

// Whether a list of words, with spaces between, has this one.
bool word_in(Text word, const char *words);

// Takes the letters at *at.
Text take_word(const char **at);

#endif
