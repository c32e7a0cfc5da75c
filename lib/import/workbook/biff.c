#include "import/workbook/biff.h"

#include "import/workbook/cell_text.h"
#include "import/workbook/compound_file.h"

enum { RECORD_HEAD = 4, IS_WIDE = 1, HAS_PHONETICS = 4, HAS_RUNS = 8, RUN_SIZE = 4 };

bool biff_next(BiffReader *reader) {
    const Text rest = reader->rest;
    const size_t length = rest.length < RECORD_HEAD ? 0 : (size_t)little_endian(rest.bytes + 2, 2);
    reader->is_damaged |= rest.length < RECORD_HEAD + length;
    if (reader->is_damaged)
        return false;
    reader->type = (unsigned)little_endian(rest.bytes, 2);
    reader->body = (Text){rest.bytes + RECORD_HEAD, length};
    reader->rest = text_after(rest, RECORD_HEAD + length);
    return true;
}

bool biff_has_more(const BiffReader *reader) {
    return !reader->is_damaged &&
           (reader->body.length || (reader->rest.length >= RECORD_HEAD &&
                                    little_endian(reader->rest.bytes, 2) == BIFF_CONTINUE));
}

static unsigned take_byte(BiffReader *reader) {
    while (!reader->body.length && biff_has_more(reader))
        biff_next(reader);
    reader->is_damaged |= !reader->body.length;
    if (reader->is_damaged)
        return 0;
    reader->body.length--;
    return (unsigned char)*reader->body.bytes++;
}

uint64_t biff_take(BiffReader *reader, size_t length) {
    uint64_t number = 0;
    for (size_t i = 0; i < length; i++)
        number |= (uint64_t)take_byte(reader) << 8 * i;
    return number;
}

// Where the characters go on in another record, that starts by giving their width anew.
void biff_take_text(BiffReader *reader, uint64_t count, Buffer *out) {
    if (!count && !biff_has_more(reader)) // some programs give an empty string no flags
        return;
    unsigned flags = take_byte(reader);
    uint64_t trailing = flags & HAS_RUNS ? RUN_SIZE * biff_take(reader, 2) : 0;
    trailing += flags & HAS_PHONETICS ? biff_take(reader, 4) : 0;
    for (uint32_t high = 0; count && !reader->is_damaged; count--) {
        if (!reader->body.length)
            flags = take_byte(reader);
        append_utf16_unit(out, (uint32_t)biff_take(reader, flags & IS_WIDE ? 2 : 1), &high);
    }
    for (; trailing && !reader->is_damaged; trailing--)
        take_byte(reader);
}
