#include "core/stream/bytes.h"

static bool read_text(void *self, char *into, size_t room, size_t *got, Error *error) {
    (void)error;
    Text *text = self;
    *got = text->length < room ? text->length : room;
    if (*got) {
        memcpy(into, text->bytes, *got);
        *text = text_after(*text, *got);
    }
    return true;
}

ByteStream bytes_of_text(Text *text) {
    return (ByteStream){read_text, text};
}
