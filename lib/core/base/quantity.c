#include "core/base/quantity.h"

const char *range_describe(Range range) {
    static const char *const phrases[] = {
        [RANGE_ANY] = "a number",
        [RANGE_NON_NEGATIVE] = "a number, 0 or more",
        [RANGE_POSITIVE] = "a number above 0",
        [RANGE_FRACTION] = "a number from 0 to 1",
        [RANGE_CHANCE] = "a number above 0 and below 1",
        [RANGE_INTEGER] = "a whole number",
        [RANGE_WHOLE] = "a whole number, 0 or more",
        [RANGE_COUNTING] = "a whole number, 1 or more",
    };
    return phrases[range];
}

static bool is_among(Text text, Text words) {
    for (Text word; text_split(&words, ' ', &word);)
        if (text_equal_ignoring_case(text, word))
            return true;
    return false;
}

Flag flag_parse(Text text) {
    if (is_among(text, TEXT("true yes y t 1 1.0 -1 x on ja j si sí sim s oui kyllä wahr vrai "
                            "verdadero verdadeiro vero")))
        return FLAG_YES;
    if (is_among(text, TEXT("false no n f 0 0.0 off nein nee nei nej non não nÃo nao ei falsch "
                            "faux falso")))
        return FLAG_NO;
    return FLAG_UNKNOWN;
}

unsigned choice_find(const char *const *names, Text text) {
    for (unsigned i = 0; names[i]; i++)
        if (text_is(text, names[i]))
            return i + 1;
    return 0;
}
