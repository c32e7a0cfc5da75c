// Numbers distinct digests 0, 1, 2, ... as Names does texts, in about 20 bytes each. It keeps 96
// bits, which two of a billion digests share by chance less than once in 10^11.
#ifndef CORE_BASE_DIGEST_TABLE_H
#define CORE_BASE_DIGEST_TABLE_H

#include "core/base/digest.h"
#include "core/base/names.h"

typedef struct {
    uint32_t place, tag, rest;
} ShortDigest;

// A zeroed table is empty.
typedef struct {
    ARRAY(ShortDigest) keys;
    uint32_t *slots; // 0 if free; else number + 1 in the bits of `mask`, and the tag in the others
    uint32_t mask;   // the count of slots, less one
} DigestTable;

// The digest's number. True if it is new, and so has the next one.
bool digest_table_add(DigestTable *table, Digest digest, size_t *number);

// NOT_FOUND if it is not there.
size_t digest_table_find(const DigestTable *table, Digest digest);

// A large table is not in the cache. This asks memory for the digest's slot ahead of its use.
void digest_table_expect(const DigestTable *table, Digest digest);
void digest_table_free(DigestTable *table);

#endif
