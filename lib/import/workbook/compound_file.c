#include "import/workbook/compound_file.h"

#include "core/base/array.h"

// Offsets in the header.
enum {
    SECTOR_SHIFT = 30,
    TABLE_SECTORS = 44,
    FIRST_DIRECTORY = 48,
    FIRST_MINI_TABLE = 60,
    FIRST_INDEX = 68,
    HEADER_INDEX = 76,
    HEADER_SIZE = 512,
};

// Offsets in an entry of the directory.
enum {
    ENTRY_TYPE = 66,
    LEFT = 68,
    RIGHT = 72,
    CHILD = 76,
    START = 116,
    SIZE = 120,
    ENTRY_SIZE = 128
};

enum { STREAM_ENTRY = 2, MINI_SECTOR = 64, MINI_STREAM_LIMIT = 4096 };
static const size_t last_regular_sector = 0xFFFFFFFA;
static const size_t whole_chain = SIZE_MAX;

// Bytes in sectors of one size, and the table that gives each sector's successor.
typedef struct {
    Text bytes;
    size_t size;
    Buffer table;
} Sectors;

static size_t word_at(const char *bytes, size_t offset) {
    return (size_t)little_endian(bytes + offset, 4);
}

// Empty if there is no such sector. Some programs leave the last one short.
static Text sector_at(const Sectors *sectors, size_t number) {
    if (number > sectors->bytes.length / sectors->size)
        return TEXT("");
    const Text rest = text_after(sectors->bytes, number * sectors->size);
    return (Text){rest.bytes, rest.length < sectors->size ? rest.length : sectors->size};
}

// A chain that comes to a sector twice has a loop.
static bool append_chain(const Sectors *sectors, size_t number, size_t length, Buffer *out) {
    const size_t count = sectors->table.length / 4;
    ARRAY(bool) seen = {0};
    ARRAY_EXTEND(&seen, count);
    size_t left = length;
    for (; left && number < count && !seen.items[number];
         number = word_at(sectors->table.bytes, 4 * number)) {
        const Text sector = sector_at(sectors, number);
        if (!sector.length ||
            (sector.length < sectors->size && sector.length < left && length != whole_chain))
            break;
        const size_t taken = sector.length < left ? sector.length : left;
        buffer_append(out, (Text){sector.bytes, taken});
        left -= taken;
        seen.items[number] = true;
    }
    ARRAY_FREE(&seen);
    return length == whole_chain ? number > last_regular_sector : !left;
}

// The header lists the table's first sectors, and a chain of further sectors lists the rest.
static bool read_table(Text file, Sectors *sectors) {
    const size_t count = word_at(file.bytes, TABLE_SECTORS);
    Text index = {file.bytes + HEADER_INDEX, HEADER_SIZE - HEADER_INDEX};
    size_t next = word_at(file.bytes, FIRST_INDEX);
    for (size_t i = 0; i < count; i++, index = text_after(index, 4)) {
        if (!index.length) {
            index = sector_at(sectors, next);
            if (index.length < sectors->size)
                return false;
            index.length -= 4;
            next = word_at(index.bytes, index.length);
        }
        const Text part = sector_at(sectors, word_at(index.bytes, 0));
        if (!part.length || sectors->table.length > file.length)
            return false;
        buffer_append(&sectors->table, part);
        buffer_repeat(&sectors->table, '\xFF', sectors->size - part.length);
    }
    return true;
}

static bool is_stream_named(const char *entry, const char *name) {
    const size_t length = strlen(name);
    for (size_t i = 0; i < length; i++)
        if (ascii_lower(entry[2 * i]) != ascii_lower(name[i]) || entry[2 * i + 1])
            return false;
    return entry[ENTRY_TYPE] == STREAM_ENTRY && !little_endian(entry + 2 * length, 2);
}

// Only among the root's children: an embedded workbook has a stream of the same name.
static const char *find_entry(Text directory, const char *name) {
    const size_t count = directory.length / ENTRY_SIZE;
    const char *found = NULL;
    Indices waiting = {0};
    ARRAY_PUSH(&waiting, word_at(directory.bytes, CHILD));
    for (size_t visits = 0; waiting.count && !found && visits < count;) {
        const size_t number = waiting.items[--waiting.count];
        if (number >= count)
            continue;
        const char *entry = directory.bytes + number * ENTRY_SIZE;
        found = is_stream_named(entry, name) ? entry : NULL;
        ARRAY_PUSH(&waiting, word_at(entry, LEFT));
        ARRAY_PUSH(&waiting, word_at(entry, RIGHT));
        visits++;
    }
    ARRAY_FREE(&waiting);
    return found;
}

// Short streams are in small sectors, within the root's own stream.
static bool append_stream(Text file, const Sectors *sectors, const char *root, const char *entry,
                          Buffer *out) {
    const size_t length = word_at(entry, SIZE);
    if (length >= MINI_STREAM_LIMIT)
        return append_chain(sectors, word_at(entry, START), length, out);
    Buffer bytes = {0};
    Sectors mini = {.size = MINI_SECTOR};
    bool done =
        append_chain(sectors, word_at(root, START), word_at(root, SIZE), &bytes) &&
        append_chain(sectors, word_at(file.bytes, FIRST_MINI_TABLE), whole_chain, &mini.table);
    mini.bytes = buffer_text(&bytes);
    done = done && append_chain(&mini, word_at(entry, START), length, out);
    buffer_free(&bytes);
    buffer_free(&mini.table);
    return done;
}

bool compound_file_stream(Text file, const char *name, Buffer *out, bool *found) {
    const uint64_t shift =
        file.length < HEADER_SIZE ? 0 : little_endian(file.bytes + SECTOR_SHIFT, 2);
    if ((shift != 9 && shift != 12) || file.length < (size_t)1 << shift)
        return false;
    Sectors sectors = {text_after(file, (size_t)1 << shift), (size_t)1 << shift};
    Buffer directory = {0};
    bool done =
        read_table(file, &sectors) &&
        append_chain(&sectors, word_at(file.bytes, FIRST_DIRECTORY), whole_chain, &directory) &&
        directory.length >= ENTRY_SIZE;
    const char *entry = done ? find_entry(buffer_text(&directory), name) : NULL;
    *found = entry != NULL;
    done = done && (!entry || append_stream(file, &sectors, directory.bytes, entry, out));
    buffer_free(&directory);
    buffer_free(&sectors.table);
    return done;
}
