#include "import/workbook/archive.h"

#include <unistd.h>
#include <zip.h>

#include "core/base/buffer.h"
#include "core/base/memory.h"
#include "core/stream/descriptor.h"

enum { MEMBER_LIMIT = 1 << 16 };
static const uint64_t unpacked_limit = UINT64_C(4) << 30;

typedef struct {
    Text name;
    uint64_t size;
    uint32_t checksum;
} ArchiveMember;

struct Archive {
    zip_t *zip;
    ARRAY(ArchiveMember) members;
    Arena arena;

    // The member that is open.
    zip_file_t *file;
    size_t member;
    uint64_t left;
    bool is_damaged;
};

static bool too_large(Error *error) {
    return FAIL(error, ERROR_DATA,
                "the workbook or zip archive unpacks to more than the limit of 4 GiB; CSV, plain "
                "or in gzip, may be any size");
}

static bool damaged(Error *error) {
    return FAIL(error, ERROR_DATA,
                "the workbook or zip archive is damaged or cut short; copy or save it again");
}

static bool copy_in(int fd, ByteStream bytes, Error *error) {
    char block[1 << 16];
    uint64_t size = 0;
    for (size_t got = 1; got; size += got) {
        if (!bytes.read(bytes.self, block, sizeof block, &got, error))
            return false;
        const int failure = descriptor_write(fd, (Text){block, got});
        if (failure)
            return FAIL(error, ERROR_IO, "cannot write a temporary file: %s (set TMPDIR)",
                        strerror(failure));
        if (size > unpacked_limit)
            return too_large(error);
    }
    return lseek(fd, 0, SEEK_SET) == 0 || FAIL(error, ERROR_IO, "cannot rewind a temporary file");
}

// Some Windows programs write backslashes.
static Text keep_name(Archive *archive, const char *name) {
    Buffer path = {0};
    for (name += *name == '/'; *name; name++)
        buffer_push(&path, (char)(*name == '\\' ? '/' : *name));
    const Text kept = arena_keep(&archive->arena, buffer_text(&path));
    buffer_free(&path);
    return kept;
}

// read_member gives no more than the stated size, so the stated sizes are a true bound.
static bool list_members(Archive *archive, uint64_t *unpacked, Error *error) {
    const zip_int64_t count = zip_get_num_entries(archive->zip, 0);
    if (count > MEMBER_LIMIT)
        return FAIL(error, ERROR_DATA, "the zip archive has more than the limit of %d members",
                    MEMBER_LIMIT);
    for (zip_int64_t i = 0; i < count; i++) {
        zip_stat_t status;
        if (zip_stat_index(archive->zip, (zip_uint64_t)i, 0, &status) != 0 || !status.name)
            return damaged(error);
        if (status.size > unpacked_limit - *unpacked)
            return too_large(error);
        *unpacked += status.size;
        ARRAY_PUSH(&archive->members,
                   (ArchiveMember){keep_name(archive, status.name), status.size, status.crc});
    }
    return true;
}

Archive *archive_open(ByteStream bytes, uint64_t *unpacked, Error *error) {
    const int fd = descriptor_scratch(error);
    if (fd < 0)
        return NULL;
    Archive *archive = memory_zeroed(1, sizeof *archive);
    int failure = 0;
    if (!copy_in(fd, bytes, error) ||
        !((archive->zip = zip_fdopen(fd, 0, &failure)) || damaged(error)))
        close(fd);
    else if (list_members(archive, unpacked, error))
        return archive;
    archive_close(archive);
    return NULL;
}

static void close_member(Archive *archive) {
    if (archive->file)
        zip_fclose(archive->file);
    archive->file = NULL;
}

void archive_close(Archive *archive) {
    close_member(archive);
    if (archive->zip)
        zip_discard(archive->zip);
    ARRAY_FREE(&archive->members);
    arena_free(&archive->arena);
    free(archive);
}

size_t archive_count(const Archive *archive) {
    return archive->members.count;
}

Text archive_name(const Archive *archive, size_t member) {
    return archive->members.items[member].name;
}

uint32_t archive_checksum(const Archive *archive, size_t member) {
    return archive->members.items[member].checksum;
}

size_t archive_find(const Archive *archive, Text name) {
    for (size_t i = 0; i < archive->members.count; i++)
        if (text_equal_ignoring_case(archive->members.items[i].name, name))
            return i;
    return NOT_FOUND;
}

static bool read_member(void *self, char *into, size_t room, size_t *got, Error *error) {
    Archive *archive = self;
    const zip_int64_t length = archive->is_damaged ? -1 : zip_fread(archive->file, into, room);
    archive->is_damaged =
        length < 0 || (uint64_t)length > archive->left || (!length && archive->left);
    *got = archive->is_damaged ? 0 : (size_t)length;
    archive->left -= *got;
    return !archive->is_damaged || FAIL(error, ERROR_DATA,
                                        "the workbook or zip archive is damaged: \"%s\" fails its "
                                        "checksum; copy or save it again",
                                        archive_name(archive, archive->member).bytes);
}

bool archive_open_member(Archive *archive, size_t member, ByteStream *bytes, Error *error) {
    close_member(archive);
    archive->member = member;
    archive->left = archive->members.items[member].size;
    archive->is_damaged = false;
    *bytes = (ByteStream){read_member, archive};
    if ((archive->file = zip_fopen_index(archive->zip, member, 0)))
        return true;
    const int code = zip_error_code_zip(zip_get_error(archive->zip));
    if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP || code == ZIP_ER_COMPNOTSUPP)
        return FAIL(error, ERROR_DATA, "the member \"%s\" %s; unpack the archive first",
                    archive_name(archive, member).bytes,
                    code == ZIP_ER_COMPNOTSUPP ? "is packed by an unusual method"
                                               : "has a password");
    return damaged(error);
}

bool archive_verify_member(Archive *archive, Error *error) {
    char block[1 << 16];
    for (size_t got = 1; got;)
        if (!read_member(archive, block, sizeof block, &got, error))
            return false;
    return true;
}
