#include "import/conversion/synonyms.h"

#include "core/json/number.h"

// Other words for a choice, run together as in a Heading.
static const struct {
    const char *choice, *words;
} synonyms[] = {
    {"open", "opened opening trip tripped trips lockout lockedout tripopen off aus offen aberto "
             "abierto ouvert down powerdown poweroff powerout powerfail powerfailed powerfailure "
             "powerloss powerlost poweroutage outage lastgasp deenergized deenergised dead"},
    {"closed", "close closing reclose reclosed autoreclose on ein geschlossen fechado cerrado "
               "ferme up powerup poweron powerrestore powerrestored "
               "powerrestoration restore restored restoration firstbreath energized energised "
               "reenergized reenergised live"},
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
    if (text_equal_ignoring_case(text, TEXT("ongoing")))
        return true;
    Text date = NO_TEXT;
    text_split(&text, ' ', &date);
    date.length = date.length < DATE_LENGTH ? date.length : DATE_LENGTH;
    if (date.length == DATE_LENGTH &&
        word_in((Text){date.bytes, 5}, "9999- 9999/ 2999- 3000- 0000/"))
        return true;
    if (date.length >= 8 && word_in(text_after(date, date.length - 5),
                                    "/9999 .9999 -9999 /2999 .2999 /3000 .3000 /4712 .4712 /0000 "
                                    ".0000 /0001 .0001 /1753 .1753 /1601 .1601"))
        return true;
    // The last date of a spreadsheet is serial 2958465.
    return text_starts_with(date, TEXT("2958465")) ||
           word_in(date, "99991231 00000000 0000-00-00 0001-01-01 1601-01-01 1753-01-01 4712-12-31 "
                         "1899-12-30 1899-12-31 12/30/1899 30/12/1899 30.12.1899 12/31/1899 "
                         "31/12/1899 31.12.1899 1/0/1900 00/01/1900 00.01.1900 1900-01-00");
}

bool is_bad_quality(Text text) {
    const Heading heading = heading_read(text);
    Text starts =
        TEXT("bad questionable uncertain invalid suspect stale offline unreliable "
             "notgood notvalid nottopical notconnected notcurrent commfail commloss "
             "commlost commerror commsfail communicationfail telemetryfail telemetryerror "
             "iotimeout timeout scanoff offscan outofservice nodata noreply intfshut "
             "failed failure error olddata ungultig");
    for (Text start; text_split(&starts, ' ', &start);)
        if (text_starts_with(text_of(heading.whole.text), start))
            return true;
    return word_in(text_of(heading.whole.text), "iv nt fail old");
}

// OPC's classic quality is good where bits 6 and 7 are set, as in 192. That of OPC UA is bad or
// uncertain from 2^30 up. 0 is taken as false and as OPC's Bad, and 1 as true.
Flag quality_from_word(Text text) {
    double code;
    const Flag flag = flag_parse(text);
    if (flag)
        return flag;
    if (number_parse(text, &code) && range_holds(RANGE_WHOLE, code))
        return flag_of(code < 0x10000 && ((unsigned)code & 0xC0) == 0xC0);
    if (text.length >= 4 && text_equal_ignoring_case((Text){text.bytes, 4}, TEXT("good")))
        return FLAG_YES;
    if (is_bad_quality(text))
        return FLAG_NO;
    return word_in(text_of(phrase_of(text).text), "ok valid normal online reliable gut gultig")
               ? FLAG_YES
               : FLAG_UNKNOWN;
}

static bool means(Text word, Text name) {
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (text_is(name, synonyms[i].choice) && word_in(word, synonyms[i].words))
            return true;
    return text_is(word, heading_whole(name).text);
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
    double bit; // a historian may write 1.0
    if (choice_find(field->choices, TEXT("open")) && number_parse(text, &bit) &&
        (bit == 0 || bit == 1))
        return state_from_bit(field, flag_of(bit == 1), open_state, choice, error);
    if (open_state && choice_find(field->choices, TEXT("open")) && word_in(word, "on off"))
        return state_from_bit(field, flag_of(text_is(word, "on")), open_state, choice, error);
    for (unsigned i = 0; field->choices[i]; i++)
        if (means(word, text_of(field->choices[i]))) {
            *choice = i + 1;
            return true;
        }
    error_set(error, ERROR_ROW, "must be ");
    schema_name_choices(field->choices, error);
    return false;
}
