#include "import/cells/word_list.h"

#include "core/base/utf8.h"

// NUL for a character that has no plain form.
static char plain_form(uint32_t code) {
    static const char latin[] = "aaaaaaaceeeeiiiidnooooo*ouuuuytsaaaaaaaceeeeiiiidnooooo/ouuuuyty";
    if (code < 0x80)
        return (char)(code < ' ' ? ' ' : ascii_lower((char)code));
    if (code >= 0xC0 && code <= 0xFF)
        return latin[code - 0xC0];
    if (code == 0xA0 || code == 0x2009 || code == 0x202F)
        return ' ';
    return (code >= 0x2010 && code <= 0x2015) || code == 0x2212 ? '-' : '\0';
}

static bool is_invisible(uint32_t code) {
    return (code >= 0x300 && code <= 0x36F) || (code >= 0x200B && code <= 0x200F) || code == 0xFEFF;
}

Phrase phrase_of(Text text) {
    Phrase phrase = {{0}};
    if (text.length > PHRASE_LENGTH)
        return phrase;
    for (char *to = phrase.text; text.length;) {
        uint32_t code = 0;
        size_t length = utf8_decode(text, &code);
        length += !length;
        if (plain_form(code)) {
            *to++ = plain_form(code);
        } else if (!is_invisible(code)) {
            memcpy(to, text.bytes, length);
            to += length;
        }
        text = text_after(text, length);
    }
    return phrase;
}

bool word_in(Text word, const char *words) {
    if (!word.length || memchr(word.bytes, ' ', word.length))
        return false;
    for (const char *at = words; word.bytes[0] && (at = strchr(at, word.bytes[0])); at++) {
        if (at > words && at[-1] != ' ')
            continue;
        size_t same = 1;
        while (same < word.length && at[same] && at[same] == word.bytes[same])
            same++;
        if (same == word.length && (at[same] == ' ' || !at[same]))
            return true;
    }
    return false;
}

Text take_word(const char **at) {
    const char *start = *at;
    while (is_letter(**at))
        ++*at;
    return text_between(start, *at);
}
