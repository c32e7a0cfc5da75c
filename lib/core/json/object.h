// One line of JSON as a flat list of members.
//
// A scanner takes the usual line: scalars and arrays of scalars. jansson judges every line that
// the scanner declines, so the two accept and refuse the same. A key given twice is refused.
#ifndef CORE_JSON_OBJECT_H
#define CORE_JSON_OBJECT_H

#include <stdint.h>

#include "core/base/array.h"
#include "core/base/buffer.h"
#include "core/base/error.h"
#include "core/stream/window.h"

enum { NESTING_LIMIT = 64 };

typedef enum {
    VALUE_NULL,
    VALUE_FALSE,
    VALUE_TRUE,
    VALUE_NUMBER,
    VALUE_STRING,
    VALUE_ARRAY,
    VALUE_OBJECT,
} ValueKind;

typedef struct {
    ValueKind kind;
    double number;
    Text text; // a string's content, unescaped; of anything else, the JSON as written
} Value;

typedef ARRAY(Value) Values;

// What stood before a member's value in the line before, such as `,"end":`. Most lines repeat
// it, and then the key needs no reading.
typedef struct {
    uint64_t words[2], masks[2]; // its first 16 bytes
    size_t at, length;           // all of it, in Object.lead_texts
    size_t key_at, key_length;   // within it

    // A string that has had one length for some lines, as times have, is expected to have it again.
    size_t string_length, steady_lines;
    uint32_t steady_end; // the bit at that length, once it is expected
} Lead;

typedef struct {
    Text key;
    Value value;
    Text json; // the value as written
} Member;

// Starts zeroed. What it holds is valid until the next line is read into it.
typedef struct {
    Text line;
    ARRAY(Member) members;
    uint64_t shape; // lines of one shape have the same keys, whichever Objects hold them
    ARRAY(Lead) leads;
    Buffer lead_texts, unescaped;
} Object;

// The line must be followed by a newline and PADDING, as lines from a Window are.
MUST_CHECK bool object_read(Object *object, Text line, Error *error);

// The scanner alone: false if it declines the line.
MUST_CHECK bool object_scan(Object *object, Text line);

// Takes the window's next line if it is all there and has the keys of the line before, as most
// have. If not, the window is as it was.
MUST_CHECK bool object_take_alike(Object *object, Window *window);

// The items of an array that a member holds; false if one of them is not a scalar. Strings are
// unescaped into `room`, which must have as much room as the array's text is long.
MUST_CHECK bool value_items(const Value *array, Values *items, Buffer *room);

const Member *object_member(const Object *object, Text key);

// Where one key is in lines of one shape, so that it is not looked for in each. Starts zeroed.
typedef struct {
    uint64_t shape;
    size_t number; // the member's position + 1; 0 if there is none
} MemberMemo;

typedef const Member *MemberSearch(const Object *object, Text key);

// What `search` gives. A memo serves one search and one key.
static inline const Member *member_by_memo(MemberMemo *memo, MemberSearch *search,
                                           const Object *object, Text key) {
    if (memo->shape != object->shape) {
        const Member *member = search(object, key);
        *memo =
            (MemberMemo){object->shape, member ? (size_t)(member - object->members.items) + 1 : 0};
    }
    return memo->number ? &object->members.items[memo->number - 1] : NULL;
}

// NULL if the key is missing or its value null.
const Value *object_value(const Object *object, Text key);

// A value as text: a string's content, or else its JSON. Not given if missing or null.
static inline Text member_text(const Member *member) {
    return member && member->value.kind != VALUE_NULL ? member->value.text : NO_TEXT;
}

Text object_text(const Object *object, Text key);
void object_free(Object *object);

#endif
