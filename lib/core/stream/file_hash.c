#include "core/stream/file_hash.h"

#include <fcntl.h>
#include <nettle/base16.h>
#include <unistd.h>

#include "core/stream/descriptor.h"

// The first is more than gzip is ever read ahead of its reader, so timing does not decide.
enum { HASHED_UNASKED = 4 << 20, READ_SIZE = 1 << 16 };

void file_hash_start(FileHash *hash, bool is_wanted) {
    sha256_init(&hash->state);
    hash->bytes = 0;
    hash->is_given_up = false;
    atomic_init(&hash->is_wanted, is_wanted);
}

void file_hash_add(FileHash *hash, Text bytes) {
    if (!hash)
        return;
    hash->is_given_up |= hash->bytes > HASHED_UNASKED && !atomic_load(&hash->is_wanted);
    hash->bytes += (Count)bytes.length;
    if (!hash->is_given_up)
        sha256_update(&hash->state, bytes.length, (const uint8_t *)bytes.bytes);
}

HashText file_hash_end(FileHash *hash) {
    HashText hex = {""};
    uint8_t digest[SHA256_DIGEST_SIZE];
    if (hash->is_given_up)
        return hex;
    sha256_digest(&hash->state, sizeof digest, digest);
    base16_encode_update(hex.text, sizeof digest, digest);
    return hex;
}

HashText file_hash_of(const char *path, Count bytes) {
    const int fd = open(path, O_RDONLY | O_NONBLOCK);
    if (fd < 0)
        return (HashText){""};
    FileHash hash;
    file_hash_start(&hash, true);
    char block[READ_SIZE];
    Error shows_in_the_length;
    size_t got = 0;
    while (descriptor_read(fd, block, sizeof block, &got, &shows_in_the_length) && got)
        file_hash_add(&hash, (Text){block, got});
    close(fd);
    return hash.bytes == bytes ? file_hash_end(&hash) : (HashText){""};
}
