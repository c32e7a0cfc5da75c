#include "money/worth/timing.h"

enum { BY_MONTH = 1, BY_WEEKDAY = 2, BY_HOUR = 4, BY_ALL = 7, LAST_YEAR = 9999 };

// 1 for Monday to 7, from that digit or at least three letters of the English name; else 0.
static uint32_t weekday_number(Text text) {
    static const char *const names[] = {"monday", "tuesday",  "wednesday", "thursday",
                                        "friday", "saturday", "sunday"};
    for (uint32_t day = 1; day <= COUNT_OF(names); day++) {
        const Text name = text_of(names[day - 1]);
        if (text.length == 1 && text.bytes[0] == (char)('0' + day))
            return day;
        if (text.length >= 3 && text.length <= name.length &&
            text_equal_ignoring_case(text, (Text){name.bytes, text.length}))
            return day;
    }
    return 0;
}

static bool occasion_of(const Factor *factor, Occasion *occasion, Error *error) {
    if (factor->month > 12)
        return FAIL(error, ERROR_ROW, "month %lld: must be 1 to 12", (long long)factor->month);
    if (factor->hour > 23)
        return FAIL(error, ERROR_ROW, "hour %lld: must be 0 to 23", (long long)factor->hour);
    *occasion = (Occasion){.month = factor->month == NO_COUNT ? 0 : (uint32_t)factor->month,
                           .weekday = weekday_number(factor->weekday),
                           .hour = factor->hour == NO_COUNT ? 0 : (uint32_t)factor->hour + 1};
    if (factor->weekday.length && !occasion->weekday) {
        error_set(error, ERROR_ROW, "must be a day's English name, or 1 for Monday to 7");
        error_name_value(error, TEXT("weekday"), factor->weekday);
        return false;
    }
    return occasion->month || occasion->weekday || occasion->hour ||
           FAIL(error, ERROR_ROW, "a factor record needs a month, a weekday or an hour");
}

bool factors_add(Factors *factors, const Factor *factor, Error *error) {
    Occasion occasion;
    if (!occasion_of(factor, &occasion, error))
        return false;
    if (factor->sector.length)
        occasion.sector = (uint32_t)names_add(&factors->sectors, factor->sector) + 1;
    if (names_add(&factors->occasions, KEY_OF(occasion)) < factors->values.count)
        return FAIL(error, ERROR_DATA, "the factor for this time%s is defined twice",
                    sector_phrase(factor->sector).text);
    ARRAY_PUSH(&factors->values, factor->value);
    return true;
}

static double factor_on(const Factors *factors, Occasion occasion) {
    size_t number = names_find(&factors->occasions, KEY_OF(occasion));
    if (number == NOT_FOUND && occasion.sector) {
        occasion.sector = 0;
        number = names_find(&factors->occasions, KEY_OF(occasion));
    }
    return number == NOT_FOUND ? 1 : factors->values.items[number];
}

double factors_at(const Factors *factors, Text sector, Time time) {
    if (factors->values.count == 0)
        return 1;
    const size_t own = sector.length ? names_find(&factors->sectors, sector) : NOT_FOUND;
    const Date date = time_date(time);
    const Occasion now = {
        own == NOT_FOUND ? 0 : (uint32_t)own + 1, (uint32_t)date_to_civil(date).month,
        (uint32_t)date_weekday(date) + 1,
        (uint32_t)((time.wall_ms - time_at_midnight(date).wall_ms) / MS_PER_HOUR) + 1};
    double product = 1;
    for (unsigned by = 1; by <= BY_ALL; by++)
        product *= factor_on(factors, (Occasion){now.sector, by & BY_MONTH ? now.month : 0,
                                                 by & BY_WEEKDAY ? now.weekday : 0,
                                                 by & BY_HOUR ? now.hour : 0});
    return product;
}

static double level_in(const PriceIndex *index, Count year) {
    return year >= 0 && (size_t)year < index->by_year.count ? index->by_year.items[year] : 0;
}

bool price_index_add(PriceIndex *index, const PriceLevel *level, Error *error) {
    if (level->year > LAST_YEAR)
        return FAIL(error, ERROR_ROW, "year %lld: must be at most 9999", (long long)level->year);
    if (level_in(index, level->year) != 0)
        return FAIL(error, ERROR_DATA, "the price index of %lld is defined twice",
                    (long long)level->year);
    ARRAY_EXTEND(&index->by_year, (size_t)level->year + 1);
    index->by_year.items[level->year] = level->value;
    return true;
}

bool price_index_change(const PriceIndex *index, Count from, Count to, double *change,
                        Error *error) {
    *change = 1;
    if (index->by_year.count == 0)
        return true;
    const double before = level_in(index, from), after = level_in(index, to);
    if (before == 0 || after == 0)
        return FAIL(error, ERROR_ROW, "the price index lacks %lld; add a price_index record for it",
                    (long long)(before == 0 ? from : to));
    *change = after / before;
    return true;
}
