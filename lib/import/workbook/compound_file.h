// The container of an .xls workbook: Microsoft's compound file, by [MS-CFB].
#ifndef IMPORT_WORKBOOK_COMPOUND_FILE_H
#define IMPORT_WORKBOOK_COMPOUND_FILE_H

#include <stdint.h>

#include "core/base/buffer.h"
#include "core/base/error.h"

#define COMPOUND_MAGIC "\xD0\xCF\x11\xE0"

// Appends the stream of that name in the root storage, if there is one. False if the file is
// damaged.
MUST_CHECK bool compound_file_stream(Text file, const char *name, Buffer *out, bool *found);

// A number of up to eight bytes, the least first.
static inline uint64_t little_endian(const char *bytes, size_t length) {
    uint64_t number = 0;
    while (length--)
        number = number << 8 | (unsigned char)bytes[length];
    return number;
}

#endif
