#include "import/cells/units.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "import/cells/word_list.h"

typedef enum {
    OF_COUNT,
    OF_POWER,
    OF_APPARENT_POWER,
    OF_ENERGY,
    OF_VOLTAGE,
    OF_LENGTH,
    OF_TIME,
    OF_SPEED,
} Dimension;

typedef struct {
    const char *name, *spellings;
    Dimension dimension;
    double size;
} MeasureUnit;

// The foot, the mile and the nautical mile are those of NIST SP 811, and are exact.
static const MeasureUnit units[] = {
    {"thousands", "thousands thousand 000s '000 '000s x1000 1000s", OF_COUNT, 1e3},
    {"millions", "millions million", OF_COUNT, 1e6},
    {"W", "w watts", OF_POWER, 1},
    {"kW", "kw kwatts kilowatts", OF_POWER, 1e3},
    {"MW", "mw mwatts megawatts", OF_POWER, 1e6},
    {"GW", "gw gwatts gigawatts", OF_POWER, 1e9},
    {"VA", "va", OF_APPARENT_POWER, 1},
    {"kVA", "kva", OF_APPARENT_POWER, 1e3},
    {"MVA", "mva", OF_APPARENT_POWER, 1e6},
    {"Wh", "wh", OF_ENERGY, 1},
    {"kWh", "kwh", OF_ENERGY, 1e3},
    {"MWh", "mwh", OF_ENERGY, 1e6},
    {"GWh", "gwh", OF_ENERGY, 1e9},
    {"V", "v volts", OF_VOLTAGE, 1},
    {"kV", "kv kvolts kilovolts", OF_VOLTAGE, 1e3},
    {"m", "m metres meters", OF_LENGTH, 1},
    {"km", "km kilometres kilometers", OF_LENGTH, 1e3},
    {"ft", "ft feet", OF_LENGTH, 0.3048},
    {"kft", "kft", OF_LENGTH, 304.8},
    {"mi", "mi mile miles", OF_LENGTH, 1609.344},
    {"ms", "ms milliseconds", OF_TIME, 0.001},
    {"s", "s sec secs seconds", OF_TIME, 1},
    {"min", "m min mins minutes", OF_TIME, 60},
    {"h", "h hr hrs hours", OF_TIME, 3600},
    {"days", "d days", OF_TIME, 86400},
    {"m/s", "m/s", OF_SPEED, 1},
    {"km/h", "km/h kmh kph", OF_SPEED, 1 / 3.6},
    {"mph", "mph", OF_SPEED, 0.44704},
    {"knots", "kn kt knots", OF_SPEED, 1852.0 / 3600},
};

#define BETWEEN_WORDS " _,.()[]"

// Only where nothing else is meant can one letter, or "meters", name another dimension.
static const MeasureUnit *unit_spelled(Text word, Dimension dimension) {
    const MeasureUnit *other = NULL;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (!word_in(word, units[i].spellings))
            continue;
        if (units[i].dimension == dimension)
            return &units[i];
        if (word.length > 1 && dimension >= OF_POWER && dimension <= OF_ENERGY &&
            units[i].dimension >= OF_POWER && units[i].dimension <= OF_ENERGY)
            other = &units[i];
    }
    return other;
}

static const MeasureUnit *unit_named(const char *name) {
    static const MeasureUnit one = {"", "", OF_COUNT, 1};
    for (size_t i = 0; name && i < COUNT_OF(units); i++)
        if (!strcmp(name, units[i].name))
            return &units[i];
    return name ? NULL : &one;
}

// "k VA", "K-Va" and "kilo VA" are kVA, and not VA.
static Phrase phrase_with_prefixes(Text heading) {
    Phrase phrase = phrase_of(heading);
    for (char *at = phrase.text; *at; at++) {
        if (at > phrase.text && is_letter(at[-1]))
            continue;
        const char *unit = at;
        if (!word_in(take_word(&unit), "k m g kilo mega giga"))
            continue;
        unit += strspn(unit, BETWEEN_WORDS "-");
        const char *end = unit;
        if (word_in(take_word(&end), "w va wh v watts volts"))
            memmove(at + 1, unit, strlen(unit) + 1);
    }
    return phrase;
}

// The last word that is a unit and stands in brackets or at the end. The s of "Hour(s)" is none.
static const MeasureUnit *find_unit(const Phrase *phrase, Dimension dimension, Text *found) {
    const MeasureUnit *unit = NULL;
    const char *bracket = strpbrk(phrase->text, "([");
    Text before = NO_TEXT;
    for (const char *at = phrase->text; *(at += strspn(at, BETWEEN_WORDS)); at += before.length) {
        const Text word = {at, strcspn(at, BETWEEN_WORDS)};
        const bool is_last = !at[word.length + strspn(at + word.length, BETWEEN_WORDS)];
        const bool is_plural =
            text_is(word, "s") && at > phrase->text + 1 && is_letter(at[-2]) && at[-1] == '(';
        const bool may_be_unit =
            (is_last || (bracket && at > bracket)) && !is_plural && !text_is(before, "per");
        const MeasureUnit *spelled = may_be_unit ? unit_spelled(word, dimension) : NULL;
        if (spelled && (!unit || spelled->dimension == dimension)) {
            unit = spelled;
            *found = word;
        }
        before = word;
    }
    return unit;
}

// A rate for each km may be given for each mile, or for 100 of either.
static UnitChange change_of_rate(const Phrase *phrase) {
    const double per = strstr(phrase->text, "100") && !strstr(phrase->text, "1000") ? 100 : 1;
    for (const char *at = phrase->text; *at; at += *at != '\0') {
        const Text word = take_word(&at);
        if (word_in(word, "mi mile miles"))
            return (UnitChange){per == 1 ? "/mi" : "/100 mi", 1 / (1.609344 * per)};
        if (text_is(word, "km") && per != 1)
            return (UnitChange){"/100 km", 1 / per};
    }
    return (UnitChange){NULL, 1};
}

UnitChange unit_change(Text heading, const char *wanted) {
    const Phrase phrase = phrase_with_prefixes(heading);
    if (text_starts_with(text_of(wanted), TEXT("/km/")))
        return change_of_rate(&phrase);
    const MeasureUnit *to = unit_named(wanted);
    Text word;
    const MeasureUnit *from = to ? find_unit(&phrase, to->dimension, &word) : NULL;
    if (!from)
        return (UnitChange){NULL, 1};
    return (UnitChange){from->name, from->dimension == to->dimension ? from->size / to->size : NAN};
}

bool append_in_unit(Buffer *out, Text heading, const char *wanted) {
    const Phrase phrase = phrase_with_prefixes(heading);
    const MeasureUnit *to = unit_named(wanted);
    Text word;
    const MeasureUnit *from = to ? find_unit(&phrase, to->dimension, &word) : NULL;
    if (!from || from->dimension != to->dimension)
        return false;
    buffer_append(out, text_between(phrase.text, word.bytes));
    buffer_append(out, text_of(phrase_of(text_of(to->name)).text));
    buffer_append(out, text_of(word.bytes + word.length));
    return true;
}

bool is_unit_of_measure(Text cell) {
    const Phrase phrase = phrase_of(cell);
    const char *at = phrase.text + strspn(phrase.text, BETWEEN_WORDS);
    const Text word = {at, strcspn(at, BETWEEN_WORDS)};
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (units[i].dimension != OF_TIME && word_in(word, units[i].spellings))
            return true;
    return false;
}

double minutes_in_unit(const char *name) {
    const MeasureUnit *unit = unit_named(name);
    return unit && unit->dimension == OF_TIME ? unit->size / 60 : NAN;
}

double scaled_by(double number, double factor) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.15g", number * factor);
    return strtod(digits, NULL);
}
