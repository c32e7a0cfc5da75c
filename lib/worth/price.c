#include "worth/price.h"

#include <stdio.h>

#include "base/utf8.h"

const char *const interruption_kind_names[] = {"unplanned", "planned", "fast", "delayed", NULL};
const char *const basis_names[] = {"average", "peak", NULL};

bool price_complete(Price *price, Error *error) {
    if (!known(price->per_kw) && !known(price->per_kwh))
        return FAIL(error, ERROR_ROW, "this price record has neither per_kw nor per_kwh");
    price->per_kw = known_or(price->per_kw, 0);
    if (!price->basis)
        price->basis = BASIS_AVERAGE;
    return true;
}

bool damage_complete(Damage *damage, Error *error) {
    if (known(damage->per_kw) == known(damage->per_customer))
        return FAIL(error, ERROR_ROW,
                    "a damage record needs per_kw or per_customer; this one has %s",
                    known(damage->per_kw) ? "both" : "neither");
    if (!damage->basis && known(damage->per_kw))
        damage->basis = BASIS_PEAK;
    return true;
}

Damage damage_blank(void) {
    return (Damage){.minutes = NAN,
                    .per_kw = NAN,
                    .per_customer = NAN,
                    .low = NAN,
                    .high = NAN,
                    .per_annual_mwh = NAN,
                    .responses = NO_COUNT,
                    .zeros_removed = NO_COUNT,
                    .trimmed = NO_COUNT};
}

SectorPhrase sector_phrase(Text sector) {
    SectorPhrase phrase = {""};
    if (sector.length)
        snprintf(phrase.text, sizeof phrase.text, " in sector %.*s",
                 TEXT_ARGS(utf8_cut(sector, 80)));
    return phrase;
}
