// The records of an .xls workbook's stream: BIFF8, by [MS-XLS]. A record has a type, a length and
// a body, which may go on in CONTINUE records.
#ifndef IMPORT_WORKBOOK_BIFF_H
#define IMPORT_WORKBOOK_BIFF_H

#include <stdint.h>

#include "core/base/buffer.h"

typedef enum {
    BIFF_FORMULA = 0x06,
    BIFF_EOF = 0x0A,
    BIFF_DATE_1904 = 0x22,
    BIFF_PASSWORD = 0x2F,
    BIFF_CONTINUE = 0x3C,
    BIFF_SHEET = 0x85,
    BIFF_RK_RUN = 0xBD,
    BIFF_RICH_LABEL = 0xD6,
    BIFF_STYLE = 0xE0,
    BIFF_MERGES = 0xE5,
    BIFF_SHARED_TEXTS = 0xFC,
    BIFF_SHARED_LABEL = 0xFD,
    BIFF_NUMBER = 0x203,
    BIFF_LABEL = 0x204,
    BIFF_BOOL_OR_ERROR = 0x205,
    BIFF_FORMULA_TEXT = 0x207,
    BIFF_ARRAY_FORMULA = 0x221,
    BIFF_TABLE_FORMULA = 0x236,
    BIFF_RK = 0x27E,
    BIFF_FORMAT = 0x41E,
    BIFF_SHARED_FORMULA = 0x4BC,
    BIFF_BOF = 0x809,
} BiffType;

// Start it as (BiffReader){.rest = ...}. Reading past the end gives zeros, and sets is_damaged.
typedef struct {
    Text rest; // the records to come
    Text body; // what is left of the present one
    unsigned type;
    bool is_damaged;
} BiffReader;

// False once it is damaged, as it is at the stream's end: an EOF record must come before that.
bool biff_next(BiffReader *reader);

// Whether the body, or a continuation of it, has more.
bool biff_has_more(const BiffReader *reader);

// A number of up to eight bytes.
uint64_t biff_take(BiffReader *reader, size_t length);

// Appends a string as UTF-8. Its count of characters has been taken already.
void biff_take_text(BiffReader *reader, uint64_t count, Buffer *out);

#endif
