// What an outage record says, apart from how it is written.
#ifndef CLI_INPUTS_CONTENT_H
#define CLI_INPUTS_CONTENT_H

#include "core/json/object.h"
#include "history/clean/repeats.h"

typedef enum { KEY_START, KEY_END, KEY_OTHER } KeyRole;

typedef struct {
    size_t member; // its position
    KeyRole role;
    Digest digest;
} ContentKey;

// The keys that count in records of one shape, since most records repeat it. Starts zeroed.
typedef struct {
    uint64_t shape;
    ARRAY(ContentKey) keys;
} ContentKeys;

// Gives the row its content, which is the same for two records that agree in every field, the
// user's own included, but for `source`, `source_line` and `source_sheet`. The order of the fields,
// empty ones, and the spelling of a number or a time make no difference.
// The row has its outage, area and id; it also gets its plain_id. `per` may be NULL.
void content_read(ContentKeys *keys, const Object *object, const char *per, LogRow *row);

#endif
