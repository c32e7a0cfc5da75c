// The words that exports use for flags, choices and missing values.
#ifndef IMPORT_CONVERSION_SYNONYMS_H
#define IMPORT_CONVERSION_SYNONYMS_H

#include "import/mapping/rules.h"

// N/A, NULL, a dash and the like.
bool is_word_for_nothing(Text text);

// A text may well be "None" or "NA", so fewer words count there.
bool is_text_for_nothing(Text text);

static inline bool says_nothing(Text text, bool is_text_field) {
    if (text.length == 0)
        return true;
    if (is_text_field)
        return (text.bytes[0] == '-' || text.bytes[0] == 'N' || text.bytes[0] == '\\') &&
               is_text_for_nothing(text);
    return !is_digit(text.bytes[0]) && text.length < 9 && is_word_for_nothing(text);
}

// What databases hold in place of a date that has not come: 9999-12-31, 0000-00-00 and the like.
bool is_date_for_nothing(Text text);

// Bad, Questionable, I/O Timeout and the like.
bool is_bad_quality(Text text);

// Whether a reading of that quality is good; FLAG_UNKNOWN if the word is not known.
Flag quality_from_word(Text text);

// Yes and no, or the field's own name and its opposite: "Planned", "Unplanned".
MUST_CHECK bool flag_from_word(const Field *field, Text text, Flag *flag, Error *error);

MUST_CHECK bool choice_from_word(const Field *field, Text text, OpenState open_state,
                                 unsigned *choice, Error *error);

#endif
