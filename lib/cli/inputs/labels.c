#include "cli/inputs/labels.h"

#include <utf8proc.h>

#include "core/base/utf8.h"
#include "history/outage/day.h"

enum { LABEL_BYTES_SHOWN = 80 };

// Takes the next character that is no space off the text, in lower case; 0 at the end.
static uint32_t take_folded(Text *text) {
    while (text->length) {
        uint32_t code = (unsigned char)*text->bytes;
        const size_t length = code < 0x80 ? 1 : utf8_decode(*text, &code);
        *text = text_after(*text, length ? length : 1);
        if (code < 0x80 && code > ' ')
            return (uint32_t)ascii_lower((char)code);
        const utf8proc_int32_t wide = (utf8proc_int32_t)code;
        if (code >= 0x80 && utf8proc_category(wide) != UTF8PROC_CATEGORY_ZS &&
            utf8proc_category(wide) != UTF8PROC_CATEGORY_CF)
            return (uint32_t)utf8proc_tolower(utf8proc_toupper(wide));
    }
    return 0;
}

bool labels_alike(Text a, Text b) {
    for (uint32_t code; (code = take_folded(&a)) == take_folded(&b);)
        if (!code)
            return true;
    return false;
}

void labels_note(Run *run, LabelBook *book, Text field, Text value) {
    const size_t known_labels = names_count(&book->written);
    if (!value.length ||
        names_add(&book->written, share_label(&book->key, field, value)) < known_labels)
        return;
    share_label(&book->key, field, TEXT(""));
    Text rest = value;
    for (uint32_t code; (code = take_folded(&rest));)
        buffer_advance(&book->key, utf8_encode(buffer_room(&book->key, 4), code));
    const size_t folded = names_add(&book->folded, buffer_text(&book->key));
    if (folded == book->first_written.count) {
        ARRAY_PUSH(&book->first_written, known_labels);
        return;
    }
    Text first;
    share_label_split(names_key(&book->written, book->first_written.items[folded]), &field, &first);
    run_tally(run, FINDING_SPELLING,
              "%.*s \"%.*s\" and \"%.*s\" differ only in case or spacing, but count as two values; "
              "rel-import --recode FIELD:TEXT=VALUE makes them one",
              TEXT_ARGS(field), TEXT_ARGS(utf8_cut(first, LABEL_BYTES_SHOWN)),
              TEXT_ARGS(utf8_cut(value, LABEL_BYTES_SHOWN)));
}
