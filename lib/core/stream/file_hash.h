// The size and SHA-256 of a file as it is stored, taken while it is read.
#ifndef CORE_STREAM_FILE_HASH_H
#define CORE_STREAM_FILE_HASH_H

#include <nettle/sha2.h>
#include <stdatomic.h>

#include "core/base/quantity.h"

typedef struct {
    char text[2 * SHA256_DIGEST_SIZE + 1]; // lower-case hexadecimal; empty if it is not known
} HashText;

typedef struct HashBatches HashBatches;

typedef struct {
    struct sha256_ctx state;
    Count bytes;
    atomic_bool is_wanted; // if it is still false after the first 4 MiB, hashing is given up
    bool is_given_up;
    HashBatches *batches; // what follows the first 4 MiB is hashed on another thread
} FileHash;

void file_hash_start(FileHash *hash, bool is_wanted);

// `hash` may be NULL. It must not move, nor go out of scope, before file_hash_end.
void file_hash_add(FileHash *hash, Text bytes);
HashText file_hash_end(FileHash *hash);

// Reads a whole file for its hash, which is empty if that fails or it is not `bytes` long.
HashText file_hash_of(const char *path, Count bytes);

#endif
