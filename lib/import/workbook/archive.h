// A zip archive, read through libzip. A member that is read to its end is checked against its
// checksum and its stated size.
#ifndef IMPORT_WORKBOOK_ARCHIVE_H
#define IMPORT_WORKBOOK_ARCHIVE_H

#include "core/base/names.h"
#include "core/stream/bytes.h"

typedef struct Archive Archive;

// Copies the bytes to a temporary file, since a zip's index is at its end. Adds the size of the
// members to *unpacked, which may not pass 4 GiB. NULL on failure.
Archive *archive_open(ByteStream bytes, uint64_t *unpacked, Error *error);
void archive_close(Archive *archive);

size_t archive_count(const Archive *archive);

// In UTF-8, with a NUL after it, and slashes between its folders.
Text archive_name(const Archive *archive, size_t member);
uint32_t archive_checksum(const Archive *archive, size_t member);

// Whatever the name's case; or NOT_FOUND.
size_t archive_find(const Archive *archive, Text name);

// One member is open at a time: this closes the one before.
MUST_CHECK bool archive_open_member(Archive *archive, size_t member, ByteStream *bytes,
                                    Error *error);

// Reads the rest of the open member. Sets the error only if the member is not whole.
MUST_CHECK bool archive_verify_member(Archive *archive, Error *error);

#endif
