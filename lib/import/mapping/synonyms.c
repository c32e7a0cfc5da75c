#include "import/mapping/synonyms.h"

// Other words for a choice, run together as in a Heading.
static const struct {
    const char *choice, *words;
} synonyms[] = {
    {"open", "opened opening trip tripped trips lockout lockedout tripopen off aus offen aberto "
             "abierto ouvert"},
    {"closed",
     "close closing reclose reclosed autoreclose on ein geschlossen fechado cerrado ferme"},
    {"lv", "low lowvoltage bt"},
    {"mv", "medium mediumvoltage mt"},
    {"hv", "high highvoltage"},
    {"fast", "highspeed rapid"},
    {"delayed", "slow"},
    {"unplanned", "forced unscheduled unexpected fault"},
    {"planned", "scheduled"},
    {"breaker", "circuitbreaker cb feederbreaker"},
    {"recloser", "autorecloser acr"},
    {"fuse", "fusecutout cutout dropoutfuse"},
    {"disconnector", "switch disconnect disconnectswitch isolator loadbreakswitch lbs "
                     "airbreakswitch tie tieswitch"},
};

bool is_word_for_nothing(Text text) {
    // Spares the cells of flags and choices, such as no, yes and mv, a search of the list.
    const int first = text.length ? ascii_lower(text.bytes[0]) : 0;
    if ((first >= 'a' && first <= 'z' && first != 'n' && first != 'u') ||
        text_equal_ignoring_case(text, TEXT("no")))
        return false;
    return word_in(
        text_of(phrase_of(text).text),
        "- -- --- ? . n/a n.a. na #n/a null none nan nat nil \\n unknown (null) (blank)");
}

bool is_text_for_nothing(Text text) {
    return text_is(text, "-") || text_is(text, "NULL") || text_is(text, "\\N");
}

bool is_date_for_nothing(Text text) {
    Text date = NO_TEXT;
    text_split(&text, ' ', &date);
    date.length = date.length < DATE_LENGTH ? date.length : DATE_LENGTH;
    return word_in(date, "9999-12-31 9999/12/31 12/31/9999 31/12/9999 31.12.9999 99991231 "
                         "0000-00-00 00.00.0000 00/00/0000 0001-01-01 1/1/0001 01/01/0001");
}

static bool means(Text word, Text name) {
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (text_is(name, synonyms[i].choice) && word_in(word, synonyms[i].words))
            return true;
    return text_is(word, heading_read(name).whole.text);
}

bool flag_from_word(const Field *field, Text text, Flag *flag, Error *error) {
    if ((*flag = flag_parse(text)))
        return true;
    const Heading heading = heading_read(text);
    const Text word = text_of(heading.whole.text);
    const size_t negation =
        text_starts_with(word, TEXT("un"))                                           ? 2
        : text_starts_with(word, TEXT("not")) || text_starts_with(word, TEXT("non")) ? 3
                                                                                     : 0;
    if (means(text_after(word, negation), field->name))
        *flag = flag_of(!negation);
    else if ((text_is(field->name, "planned") && means(word, TEXT("unplanned"))) ||
             (text_is(field->name, "open") && means(word, TEXT("closed"))))
        *flag = FLAG_NO;
    return *flag || FAIL(error, ERROR_ROW,
                         "neither yes nor no; --map %s=COLUMN==TEXT says which text means yes",
                         field->name.bytes);
}

// Systems differ on whether 1 is open or closed, and a wrong guess would still give figures.
static bool state_from_bit(const Field *field, Flag bit, OpenState open_state, unsigned *choice,
                           Error *error) {
    if (!open_state)
        return FAIL(error, ERROR_DATA,
                    "that could be open or closed; say which is open with --open-state 0 or "
                    "--open-state 1");
    const bool is_open = (bit == FLAG_YES) == (open_state == OPEN_IS_1);
    *choice = choice_find(field->choices, is_open ? TEXT("open") : TEXT("closed"));
    return true;
}

bool choice_from_word(const Field *field, Text text, OpenState open_state, unsigned *choice,
                      Error *error) {
    if ((*choice = choice_find(field->choices, text)))
        return true;
    const Heading heading = heading_read(text);
    const Text word = text_of(heading.whole.text);
    if (choice_find(field->choices, TEXT("open")) && word_in(word, "0 1 true false") &&
        text.bytes[0] != '-')
        return state_from_bit(field, flag_parse(word), open_state, choice, error);
    for (unsigned i = 0; field->choices[i]; i++)
        if (means(word, text_of(field->choices[i]))) {
            *choice = i + 1;
            return true;
        }
    error_set(error, ERROR_ROW, "must be ");
    schema_name_choices(field->choices, error);
    return false;
}
