// A view of bytes that something else owns.
#ifndef CORE_BASE_TEXT_H
#define CORE_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

// NULL bytes mean "not given", which differs from the empty text only in text_given.
typedef struct {
    const char *bytes;
    size_t length;
} Text;

#define TEXT_INIT(literal)                                                                         \
    { "" literal, sizeof(literal) - 1 }
#define TEXT(literal) ((Text)TEXT_INIT(literal))
#define NO_TEXT ((Text){NULL, 0})

// The arguments for a "%.*s".
#define TEXT_ARGS(text) (int)(text).length, ((text).bytes ? (text).bytes : "")

static inline bool text_given(Text text) {
    return text.bytes != NULL;
}

static inline Text text_of(const char *string) {
    return (Text){string, string ? strlen(string) : 0};
}

static inline Text text_between(const char *start, const char *end) {
    return (Text){start, (size_t)(end - start)};
}

static inline Text text_after(Text text, size_t skipped) {
    return (Text){text.bytes + skipped, text.length - skipped};
}

static inline bool words_equal(const char *a, const char *b, size_t length, size_t word) {
    return !memcmp(a, b, word) && !memcmp(a + length - word, b + length - word, word);
}

// Most texts are short, and two words that overlap cover one with no call to libc.
static inline bool text_equal(Text a, Text b) {
    if (a.length != b.length || a.length == 0)
        return a.length == b.length;
    if (a.length >= 4 && a.length <= 8)
        return words_equal(a.bytes, b.bytes, a.length, 4);
    return a.bytes[0] == b.bytes[0] && memcmp(a.bytes, b.bytes, a.length) == 0;
}

static inline void copy_two_words(char *to, Text text, size_t word) {
    memcpy(to, text.bytes, word);
    memcpy(to + text.length - word, text.bytes + text.length - word, word);
}

// Copies the bytes, and returns their end.
static inline char *text_put(char *to, Text text) {
    if (text.length > 16)
        memcpy(to, text.bytes, text.length);
    else if (text.length >= 8)
        copy_two_words(to, text, 8);
    else if (text.length >= 4)
        copy_two_words(to, text, 4);
    else if (text.length >= 2)
        copy_two_words(to, text, 2);
    else if (text.length)
        *to = *text.bytes;
    return to + text.length;
}

static inline bool text_is(Text text, const char *string) {
    return text_equal(text, text_of(string));
}

static inline bool text_starts_with(Text text, Text start) {
    return text.length >= start.length && text_equal((Text){text.bytes, start.length}, start);
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c) {
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

// By bytes, so the same in every locale.
int text_compare(Text a, Text b);
bool text_equal_ignoring_case(Text a, Text b);

// Without the spaces, tabs and line ends around it.
Text text_trim(Text text);

// Takes the part before the next separator off `rest`. False once nothing is left.
bool text_split(Text *rest, char separator, Text *part);

// A NUL-terminated copy, which the caller frees.
char *text_copy(Text text);

#endif
