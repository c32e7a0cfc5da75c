#include "cli/model_inputs/unknown_switches.h"

#include "core/base/utf8.h"

enum { TAGS_KEPT = 10000, TAGS_SHOWN = 5, TAG_LENGTH_SHOWN = 48, ADVICE_LENGTH = 200 };

void unknown_switches_add(UnknownSwitches *unknown, Text tag) {
    unknown->rows++;
    const size_t number = unknown->counts.count < TAGS_KEPT ? names_add(&unknown->tags, tag)
                                                            : names_find(&unknown->tags, tag);
    if (number == NOT_FOUND)
        return;
    ARRAY_EXTEND(&unknown->counts, number + 1);
    unknown->counts.items[number]++;
}

// Fills `top` with the commonest, the earlier first among equals, and returns how many.
static size_t find_commonest(const UnknownSwitches *unknown, size_t top[TAGS_SHOWN + 1]) {
    const Count *counts = unknown->counts.items;
    size_t found = 0;
    for (size_t tag = 0; tag < unknown->counts.count; tag++) {
        size_t at = found;
        for (; at && counts[top[at - 1]] < counts[tag]; at--)
            top[at] = top[at - 1];
        top[at] = tag;
        found += found < TAGS_SHOWN;
    }
    return found;
}

static bool is_word_byte_at(Text text, size_t at) {
    return at < text.length && (is_letter(text.bytes[at]) || is_digit(text.bytes[at]));
}

// Whatever the case, and with no letter or digit on either side: "cb1" in "SUB2.CB1.POS".
static bool holds_word(Text text, Text word) {
    for (size_t at = 0; at + word.length <= text.length; at++)
        if ((at == 0 || !is_word_byte_at(text, at - 1)) &&
            !is_word_byte_at(text, at + word.length) &&
            text_equal_ignoring_case((Text){text.bytes + at, word.length}, word))
            return true;
    return false;
}

// The longest id that the tag holds; not given if there is none.
static Text id_within(Text tag, const Names *known) {
    Text best = NO_TEXT;
    for (size_t i = 0; i < names_count(known); i++)
        if (names_key(known, i).length > best.length && holds_word(tag, names_key(known, i)))
            best = names_key(known, i);
    return best;
}

// For use between a shell's single quotes.
static void append_quoted(Buffer *out, Text text) {
    for (size_t i = 0; i < text.length; i++)
        buffer_append(out, text.bytes[i] == '\'' ? TEXT("'\\''") : (Text){text.bytes + i, 1});
}

static void append_option(Buffer *out, const char *opening, Text tag, Text value) {
    if (out->length && out->length + tag.length > ADVICE_LENGTH)
        return;
    buffer_append(out, text_of(opening));
    append_quoted(out, tag);
    if (text_given(value))
        buffer_push(out, '=');
    append_quoted(out, value);
    buffer_push(out, '\'');
}

void unknown_switches_advise(const UnknownSwitches *unknown, const Names *known, Error *message) {
    size_t top[TAGS_SHOWN + 1];
    const size_t shown = find_commonest(unknown, top);
    Buffer recode = {0}, where = {0};
    Count others = unknown->rows;
    error_suffix(message, "the unknown tags, with their rows, are");
    for (size_t i = 0; i < shown; i++) {
        const Text tag = names_key(&unknown->tags, top[i]), id = id_within(tag, known);
        error_suffix(message, "%s \"%.*s\" (%lld)", i ? "," : "",
                     TEXT_ARGS(utf8_cut(tag, TAG_LENGTH_SHOWN)),
                     (long long)unknown->counts.items[top[i]]);
        others -= unknown->counts.items[top[i]];
        append_option(&where, " --where 'switch!=", tag, NO_TEXT);
        if (text_given(id))
            append_option(&recode, " --recode 'switch:", tag, id);
    }
    if (others)
        error_suffix(message, " and others (%lld)", (long long)others);
    if (!recode.length && shown)
        append_option(&recode, " --recode 'switch:", names_key(&unknown->tags, top[0]), TEXT("ID"));
    error_suffix(message,
                 "; for other names of known devices, give rel-import%s; for tags that interrupt "
                 "nobody, give rel-scada%s%s; add any other device to the network or sheet",
                 buffer_string(&recode), buffer_string(&where),
                 others ? ", or --skip-bad to leave out all" : "");
    buffer_free(&recode);
    buffer_free(&where);
}
