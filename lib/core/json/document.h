// JSON of any shape, through jansson, within the limit on nesting.
#ifndef CORE_JSON_DOCUMENT_H
#define CORE_JSON_DOCUMENT_H

#include <jansson.h>

#include "core/base/error.h"

// Every number is a real. NULL on failure; otherwise the caller calls json_decref.
json_t *document_parse(Text text, Error *error);

// Takes the next key or value of an object or array off valid JSON, with the colon, comma or
// bracket after it, and gives it as written.
Text document_take_part(Text *rest);

#endif
