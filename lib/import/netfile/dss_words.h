// The words of a line of OpenDSS's language.
#ifndef IMPORT_NETFILE_DSS_WORDS_H
#define IMPORT_NETFILE_DSS_WORDS_H

#include "core/base/error.h"
#include "core/base/text.h"

// `name=value`, or a value alone, whose name is then not given. The value is without its quotes
// or brackets.
typedef struct {
    Text name, value;
} DssWord;

// Takes the next word off `rest`. False at the end of the line, or at a comment.
bool dss_next_word(Text *rest, DssWord *word);

// A number, or reverse Polish such as "8 1000 /".
MUST_CHECK bool dss_number(Text value, double *number, Error *error);

// The position, from 1, of a word in a list with spaces between: the word itself in any case, or
// else the first that it abbreviates. 0 if there is none. `full` gets the list's spelling.
size_t dss_find_word(const char *list, Text word, Text *full);

// The word at that position from 1; not given past the last.
Text dss_word_at(const char *list, size_t position);

#endif
