// Checksums would stop most changes to a zip. So input that is not one is taken as the contents of
// its members, and is zipped here.
#ifndef FUZZ_ZIPPING_H
#define FUZZ_ZIPPING_H

#include <zlib.h>

#include "importing.h"

static inline void put_little(Buffer *out, size_t number, int bytes) {
    for (int i = 0; i < bytes; i++)
        buffer_push(out, (char)(number >> 8 * i));
}

static inline void put_entry(Buffer *out, const char *name, Text content) {
    buffer_append(out, TEXT("\x14\0\0\0\0\0\0\0\0\0")); // version, flags, stored, time
    put_little(out, crc32(0, (const Bytef *)content.bytes, (uInt)content.length), 4);
    put_little(out, content.length, 4);
    put_little(out, content.length, 4);
    put_little(out, strlen(name), 4);
}

static inline void make_zip(Buffer *zip, Text parts, char between, const char *const *names) {
    Buffer index = {0};
    size_t count = 0;
    for (Text part; names[count] && text_split(&parts, between, &part); count++) {
        buffer_append(&index, TEXT("PK\1\2\x14\0"));
        put_entry(&index, names[count], part);
        buffer_repeat(&index, '\0', 10);
        put_little(&index, zip->length, 4);
        buffer_append(&index, text_of(names[count]));
        buffer_append(zip, TEXT("PK\3\4"));
        put_entry(zip, names[count], part);
        buffer_append(zip, text_of(names[count]));
        buffer_append(zip, part);
    }
    const size_t index_at = zip->length;
    buffer_append(zip, buffer_text(&index));
    buffer_append(zip, TEXT("PK\5\6\0\0\0\0"));
    put_little(zip, count * 0x10001, 4);
    put_little(zip, index.length, 4);
    put_little(zip, index_at, 6);
    buffer_free(&index);
}

// The names end with NULL.
static inline void import_zipped(Text input, char between, const char *const *names) {
    Buffer zip = {0};
    if (!text_starts_with(input, TEXT("PK")))
        make_zip(&zip, input, between, names);
    import_bytes(zip.length ? buffer_text(&zip) : input);
    buffer_free(&zip);
}

#endif
