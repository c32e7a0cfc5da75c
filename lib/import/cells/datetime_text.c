#include "import/cells/datetime_text.h"

#include "core/base/compiler.h"
#include "import/cells/word_list.h"

// English, German, French, Spanish, Portuguese, Italian, Dutch and Swedish, without accents.
static const char *const month_names[] = {
    "january januar janvier enero janeiro gennaio januari",
    "february februar fevrier febrero fevereiro febbraio februari",
    "march marz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei maj",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august aout agosto augustus augusti",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dezembro dicembre",
};

#define IDLE_WORDS                                                                                 \
    "t at of de st nd rd th h hr hrs uhr klo kl mon tue tues wed thu thur thurs fri sat sun "      \
    "monday tuesday wednesday thursday friday saturday sunday"

// Others, such as BST and IST, mean several things, and are known only from the user's zone.
static const struct {
    const char *names;
    int hours;
} zone_names[] = {
    {"pst", -8},     {"mst pdt", -7}, {"cst mdt", -6}, {"est cdt", -5}, {"edt", -4},  {"cet", 1},
    {"cest eet", 2}, {"eest", 3},     {"aest", 10},    {"aedt", 11},    {"nzst", 12}, {"nzdt", 13},
};

int month_named(Text word) {
    int found = 0;
    for (int month = 1; month <= 12 && word.length >= 3; month++) {
        Text names = text_of(month_names[month - 1]);
        for (Text name; found != month && text_split(&names, ' ', &name);)
            if (text_starts_with(name, word)) {
                if (found)
                    return 0;
                found = month;
            }
    }
    return found;
}

static DateNumber take_number(const char **at) {
    DateNumber number = {0, 0};
    for (; is_digit(**at); ++*at)
        if (++number.digits <= 8)
            number.value = 10 * number.value + (**at - '0');
    return number;
}

static bool date_is_complete(const MomentPieces *pieces) {
    return pieces->count + (pieces->named_month != 0) == 3;
}

static bool take_two_digits(const char **at, char mark, int *value) {
    if (**at != mark)
        return false;
    const bool is_spaced = mark == ':' && (*at)[1] == ' '; // 9: 52
    const char *digits = *at + 1 + is_spaced;
    const DateNumber number = take_number(&digits);
    if (number.digits > 2 || number.digits < 1 + is_spaced)
        return false;
    *value = number.value;
    *at = digits;
    return true;
}

// A fraction follows a point or a comma, or a colon if it is of three digits, as in SCADA logs.
static void take_fraction(const char **at, MomentPieces *pieces) {
    const size_t digits = **at ? strspn(*at + 1, "0123456789") : 0;
    if (!digits || !(**at == '.' || **at == ',' || (**at == ':' && digits == 3)))
        return;
    for (int i = 1, weight = 100; i <= 3 && (size_t)i <= digits; i++, weight /= 10)
        pieces->ms += weight * ((*at)[i] - '0');
    *at += 1 + digits;
}

// The length of "pm", "p.m" or "p. m" with the spaces before it, or 0.
static size_t half_of_day_length(const char *text) {
    const char *at = text + strspn(text, " ");
    if (*at != 'a' && *at != 'p')
        return 0;
    at += 1 + strspn(at + 1, ".");
    at += at[0] == ' ' && at[1] == 'm' && !is_letter(at[2]);
    return *at == 'm' ? (size_t)(at + 1 - text) : 0;
}

// Whether the number before this is an hour, as in 5 pm and 12 noon.
static bool follows_hour(const char *at) {
    const char *next = at + strspn(at, " ");
    return half_of_day_length(at) ||
           ((*next == 'n' || *next == 'm') && word_in(take_word(&next), "noon midday midnight"));
}

// After the hour's number: 17:55, 17.55.30, 17h55, 1755, 175530 or 5 pm.
static bool take_clock(const char **at, DateNumber number, MomentPieces *pieces) {
    const char mark = **at;
    if (pieces->has_clock)
        return false;
    pieces->has_clock = true;
    if (number.digits == 4 || number.digits == 6) {
        const int packed = number.digits == 4 ? 100 * number.value : number.value;
        pieces->hour = packed / 10000;
        pieces->minute = packed / 100 % 100;
        pieces->second = packed % 100;
        return true;
    }
    pieces->hour = number.value;
    if (number.digits > 2 || !mark || !strchr(":.h", mark) ||
        !take_two_digits(at, mark, &pieces->minute))
        return number.digits <= 2 && follows_hour(*at);
    if (take_two_digits(at, mark, &pieces->second))
        take_fraction(at, pieces);
    return true;
}

static bool on_number(const char **at, MomentPieces *pieces) {
    const DateNumber number = take_number(at);
    if ((**at == ':' && number.digits <= 2) || date_is_complete(pieces) ||
        (!pieces->has_clock && follows_hour(*at) &&
         (number.value == 12 || half_of_day_length(*at))) ||
        (**at == 'h' && is_digit((*at)[1])))
        return take_clock(at, number, pieces);
    if (number.digits == 8 && pieces->count == 0 && !pieces->named_month) {
        pieces->numbers[0] = (DateNumber){number.value / 10000, 4};
        pieces->numbers[1] = (DateNumber){number.value / 100 % 100, 2};
        pieces->numbers[2] = (DateNumber){number.value % 100, 2};
        pieces->count = 3;
        return true;
    }
    if (pieces->count == 0)
        pieces->separator = **at;
    pieces->numbers[pieces->count++] = number;
    *at += date_is_complete(pieces) && **at == ':'; // 01MAY2024:10:00
    return number.digits <= 2 || number.digits == 4;
}

static bool on_offset(const char **at, MomentPieces *pieces) {
    const Text offset = {*at, 1 + strspn(*at + 1, "0123456789:")};
    *at += offset.length;
    return pieces->zone.kind != TIME_LOCAL && time_parse_offset(offset, &pieces->zone);
}

static bool on_half_of_day(MomentPieces *pieces, bool afternoon) {
    if (!pieces->has_clock || (pieces->hour > 12 && !afternoon))
        return false;
    pieces->hour = pieces->hour > 12 ? pieces->hour : pieces->hour % 12 + (afternoon ? 12 : 0);
    return true;
}

static bool on_noon_or_midnight(MomentPieces *pieces, bool noon) {
    if (pieces->has_clock && (pieces->hour % 12 || pieces->minute || pieces->second))
        return false;
    pieces->has_clock = true;
    pieces->says_midnight = !noon;
    pieces->hour = noon ? 12 : pieces->hour == 24 ? 24 : 0;
    return true;
}

bool is_zone_name(Text word) {
    for (size_t i = 0; i < COUNT_OF(zone_names); i++)
        if (word_in(word, zone_names[i].names))
            return true;
    return false;
}

static bool on_zone_name(Text word, MomentPieces *pieces) {
    const bool is_utc = word_in(word, "z utc gmt");
    if (pieces->zone.kind != TIME_NAIVE) // as in +0000 UTC
        return is_utc;
    for (size_t i = 0; i < COUNT_OF(zone_names); i++)
        if (word_in(word, zone_names[i].names))
            pieces->zone = (Time){0, 60 * zone_names[i].hours, TIME_LOCAL};
    if (is_utc)
        pieces->zone.kind = TIME_ZULU;
    else if (pieces->zone.kind == TIME_LOCAL)
        text_put(pieces->zone_name, word);
    return pieces->zone.kind != TIME_NAIVE;
}

static bool on_word(const char **at, MomentPieces *pieces) {
    if (pieces->has_clock && half_of_day_length(*at)) {
        const bool afternoon = **at == 'p';
        *at += half_of_day_length(*at);
        return on_half_of_day(pieces, afternoon);
    }
    const Text word = take_word(at);
    if (word_in(word, "noon midday midnight"))
        return on_noon_or_midnight(pieces, !text_is(word, "midnight"));
    if (word_in(word, IDLE_WORDS) || on_zone_name(word, pieces))
        return true;
    if (!pieces->named_month && pieces->count < 3 && (pieces->named_month = month_named(word)))
        return true;
    if (!pieces->has_clock || pieces->zone_name[0] || pieces->zone.kind != TIME_NAIVE ||
        word.length >= sizeof pieces->zone_name)
        return false;
    text_put(pieces->zone_name, word);
    return true;
}

static bool lacks_only_year(const MomentPieces *pieces) {
    return pieces->count + (pieces->named_month != 0) == 2 && pieces->numbers[0].digits <= 2 &&
           pieces->numbers[1].digits <= 2;
}

bool moment_text_split(Text text, MomentPieces *pieces) {
    const Phrase phrase = phrase_of(text);
    *pieces = (MomentPieces){.zone.kind = TIME_NAIVE};
    for (const char *at = phrase.text; *at;) {
        const bool in_date = !date_is_complete(pieces) && (pieces->count || pieces->named_month);
        const bool is_offset =
            pieces->has_clock && !in_date && (*at == '+' || *at == '-') && is_digit(at[1]);
        if (is_offset || is_digit(*at) || is_letter(*at)) {
            if (!(is_offset ? on_offset : is_digit(*at) ? on_number : on_word)(&at, pieces))
                return false;
        } else if (!strchr(" ,-/._@", *at++)) {
            return false;
        }
    }
    pieces->lacks_year = lacks_only_year(pieces);
    return date_is_complete(pieces) || pieces->lacks_year ||
           (pieces->has_clock && !pieces->count && !pieces->named_month);
}
