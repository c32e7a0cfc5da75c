#include "import/cells/heading.h"

#include "import/cells/datetime_text.h"

#define HARMLESS_WORDS                                                                             \
    "count counts no nr n num number qty total y yes true false flag optional required text name " \
    "code"
#define FORMAT_WORDS "yyyy yy mm dd hh ss d m h y mmm yyyymmdd hhmm iso"

static bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

// With a space wherever camelCase starts a word.
static Phrase spaced_phrase(Text text) {
    char spaced[2 * PHRASE_LENGTH];
    size_t used = 0;
    for (size_t i = 0; i < text.length && i < PHRASE_LENGTH; i++) {
        const char *at = text.bytes + i;
        const bool ends_capitals =
            i + 1 < text.length && is_letter(at[1]) && !is_upper(at[1]) && at[1] != 's';
        if (i && is_upper(*at) && is_letter(at[-1]) && (!is_upper(at[-1]) || ends_capitals))
            spaced[used++] = ' ';
        spaced[used++] = *at;
    }
    return phrase_of((Text){spaced, used});
}

static bool is_word_byte(char c) {
    return is_letter(c) || is_digit(c) || c == '%' || (signed char)c < 0;
}

// Empty at the end. Counts the brackets that are open.
static Text next_word(const char **at, int *brackets) {
    for (; **at && !is_word_byte(**at); ++*at)
        *brackets += (**at == '(' || **at == '[') - (**at == ')' || **at == ']');
    const char *start = *at;
    while (is_word_byte(**at))
        ++*at;
    return text_between(start, *at);
}

static void add_word(Phrase *phrase, Text word) {
    memcpy(phrase->text + strlen(phrase->text), word.bytes, word.length);
}

// Headings written as one word: starttime, dateoff.
static Text strip_time_words(Heading *heading, Text word) {
    static const Text stems[] = {TEXT_INIT("stamp"), TEXT_INIT("time"), TEXT_INIT("date")};
    for (size_t i = 0; i < COUNT_OF(stems); i++) {
        const Text stem = stems[i];
        const bool trails = word.length >= stem.length &&
                            text_equal(text_after(word, word.length - stem.length), stem);
        if (!trails && !text_starts_with(word, stem))
            continue;
        word = (Text){word.bytes + (trails ? 0 : stem.length), word.length - stem.length};
        heading->says_date |= i != 1;
        heading->says_clock |= i != 2;
    }
    return word;
}

// As after the UTC of "Time (UTC+1)", which is a local clock.
static bool starts_with_offset(const char *at) {
    at += strspn(at, " ");
    if (*at != '+' && *at != '-')
        return false;
    at += 1 + strspn(at + 1, " 0:");
    return is_digit(*at);
}

static void note_event_word(Heading *heading, Text word, bool bracketed) {
    const bool is_utc = word_in(word, "utc gmt zulu");
    const bool is_shifted = is_utc && starts_with_offset(word.bytes + word.length);
    heading->says_utc |= is_utc && !is_shifted;
    heading->says_zone |= is_shifted || is_zone_name(word);
    if (bracketed || word_in(word, "utc gmt zulu local dt dtm dttm dts ts and of at the"))
        return;
    heading->says_date |= word_in(word, "day datum fecha data");
    heading->says_clock |= word_in(word, "zeit uhrzeit hora heure");
    if (!word_in(word, "day datum fecha data zeit uhrzeit hora heure de"))
        add_word(&heading->event, strip_time_words(heading, word));
}

// hh:mm is read like hours, and mm:ss like seconds.
static void note_measure_word(Heading *heading, Text word) {
    const TimeUnit unit = text_is(word, "hh")   ? UNIT_HOURS
                          : text_is(word, "ss") ? UNIT_SECONDS
                                                : time_unit_named(word);
    if (!unit && !word_in(word, "in mm decimal"))
        add_word(&heading->measure, word);
    else if (!heading->unit)
        heading->unit = unit;
}

Phrase heading_whole(Text text) {
    const Phrase phrase = spaced_phrase(text);
    Phrase whole = {{0}};
    const char *at = phrase.text;
    int brackets = 0;
    for (Text word; (word = next_word(&at, &brackets)).length;)
        add_word(&whole, word);
    return whole;
}

Heading heading_read(Text text) {
    const Phrase phrase = spaced_phrase(text);
    Heading heading = {0};
    const char *at = phrase.text;
    int brackets = 0;
    for (Text word; (word = next_word(&at, &brackets)).length;) {
        const bool bracketed = brackets > 0 && heading.whole.text[0];
        add_word(&heading.whole, word);
        if (!bracketed || !word_in(word, HARMLESS_WORDS " " FORMAT_WORDS) || time_unit_named(word))
            add_word(&heading.bare, word);
        note_event_word(&heading, word, bracketed);
        note_measure_word(&heading, word);
    }
    return heading;
}

bool is_unit_label(Text text) {
    const Phrase phrase = phrase_of(text);
    const char *at = phrase.text;
    if (*at == '(' || *at == '[')
        return !strpbrk(at, "0123456789");
    int brackets = 0;
    for (Text word; (word = next_word(&at, &brackets)).length;)
        if (!time_unit_named(word) &&
            !word_in(word, HARMLESS_WORDS " " FORMAT_WORDS
                                          " date time datetime timestamp local utc gmt unit units "
                                          "pcs each customers kva kw kwh mva mw mwh kv km per year "
                                          "mi miles ft feet gw gwh thousands "
                                          "% eur usd string integer int float"))
            return false;
    return text.length <= PHRASE_LENGTH;
}
