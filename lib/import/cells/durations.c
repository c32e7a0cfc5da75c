#include "import/cells/durations.h"

#include "core/json/number.h"
#include "import/cells/word_list.h"

static const struct {
    const char *names;
    double seconds;
} units[] = {
    [UNIT_MS] = {"ms millis milliseconds", 0.001},
    [UNIT_SECONDS] = {"s sec secs second seconds", 1},
    [UNIT_MINUTES] = {"m min mins minute minutes", 60},
    [UNIT_HOURS] = {"h hr hrs hour hours", 3600},
    [UNIT_DAYS] = {"d day days", 86400},
};

TimeUnit time_unit_named(Text word) {
    for (TimeUnit unit = UNIT_MS; unit <= UNIT_DAYS; unit++)
        if (word_in(word, units[unit].names))
            return unit;
    return UNIT_NONE;
}

// A comma before three digits could be either mark, so it ends the number.
static bool take_amount(const char **at, double *amount) {
    char plain[NUMBER_LENGTH_MAX];
    size_t length = strspn(*at, "0123456789");
    const char mark = (*at)[length];
    const size_t decimals = mark == '.' || mark == ',' ? strspn(*at + length + 1, "0123456789") : 0;
    const size_t point = length;
    if (decimals && (mark == '.' || decimals != 3))
        length += 1 + decimals;
    if (!point || length > sizeof plain)
        return false;
    memcpy(plain, *at, length);
    if (length > point)
        plain[point] = '.';
    *at += length;
    return number_parse((Text){plain, length}, amount);
}

// After its first number: h:mm:ss, d.hh:mm:ss or d:hh:mm:ss. Counts the parts.
static int take_clock(const char **at, double first, bool is_dotted, double *seconds) {
    double parts[4] = {first};
    int count = 1;
    for (; **at == ':' && count < 4; count++) {
        ++*at;
        if (!take_amount(at, &parts[count]) || parts[count] >= 60)
            return 0;
    }
    if (is_dotted)
        parts[0] = 24 * floor(first) + rint(100 * (first - floor(first)));
    *seconds = parts[0];
    for (int i = 1; i < count; i++)
        *seconds = *seconds * (count == 4 && i == 1 ? 24 : 60) + parts[i];
    return is_dotted && count != 3 ? 0 : count;
}

static bool ask_for_unit(Error *error, const char *doubt, const char *choices) {
    return FAIL(error, ERROR_DATA, "%s; say which with %s", doubt, choices);
}

static bool read_worded(Text text, TimeUnit unit, double *seconds, Error *error) {
    const Phrase phrase = phrase_of(text);
    const char *at = phrase.text;
    const bool is_iso = *at == 'p';
    bool in_months = is_iso; // the M of ISO 8601 is minutes only after its T
    TimeUnit last = UNIT_DAYS + 1;
    *seconds = 0;
    for (at += is_iso; *(at += strspn(at, " ,")) && last > UNIT_MS;) {
        in_months &= *at != 't';
        at += is_iso && *at == 't';
        const char *start = at;
        double amount;
        if (!take_amount(&at, &amount))
            return FAIL(error, ERROR_ROW, "not a duration");
        if (*at == ':') {
            const int parts =
                last < UNIT_DAYS
                    ? 0
                    : take_clock(&at, amount, memchr(start, '.', (size_t)(at - start)), &amount);
            const bool has_hours = last == UNIT_DAYS || unit == UNIT_HOURS;
            if (parts == 2 && !has_hours && unit != UNIT_SECONDS)
                return ask_for_unit(error,
                                    "this could be hours and minutes, or minutes and seconds",
                                    "--map hours=COLUMN or --map seconds=COLUMN");
            *seconds += parts == 2 && has_hours ? 60 * amount : amount;
            return (parts && !*at) || FAIL(error, ERROR_ROW, "not a duration");
        }
        at += strspn(at, " ");
        const Text word = is_iso && *at ? (Text){at++, 1} : take_word(&at);
        const TimeUnit named = time_unit_named(word);
        if (!named || named >= last || (in_months && named != UNIT_DAYS))
            return FAIL(error, ERROR_ROW, "not a duration");
        at += *at == '.';
        *seconds += amount * units[last = named].seconds;
    }
    return (last <= UNIT_DAYS && !*at) || FAIL(error, ERROR_ROW, "not a duration");
}

Parse duration_parse(const Cell *cell, TimeUnit unit, NumberStyle *style, double *minutes,
                     Error *error) {
    double amount = 0;
    const Parse result = numeral_parse(cell, false, style, &amount, error);
    if (result == PARSE_FAILED && error->kind == ERROR_ROW && !is_numeral(cell)) {
        const bool read = read_worded(cell->text, unit, &amount, error);
        *minutes = amount / 60;
        return read ? PARSE_DONE : PARSE_FAILED;
    }
    if (result == PARSE_FAILED)
        return result;
    if (cell->kind == CELL_DAYS)
        *minutes = rint(amount * units[UNIT_DAYS].seconds) / 60;
    else if (unit == UNIT_MINUTES)
        *minutes = amount;
    else if (unit) // to the microsecond, so that 1.1 hours is 66 minutes and no more
        *minutes = rint(amount * units[unit].seconds * 1e6) / 60e6;
    else if (!ask_for_unit(error, "the duration has no unit",
                           "--map minutes=COLUMN, hours=COLUMN or seconds=COLUMN"))
        return PARSE_FAILED;
    return result;
}
