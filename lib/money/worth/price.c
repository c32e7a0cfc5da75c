#include "money/worth/price.h"

#include <stdio.h>

#include "core/base/buffer.h"
#include "core/base/utf8.h"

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

bool basis_change(Basis from, Basis to, double load_factor, double *change, Error *error) {
    if (!from)
        return FAIL(error, ERROR_DATA, "its damage is per customer, not per kW");
    *change = from == to ? 1 : to == BASIS_PEAK ? load_factor : 1 / load_factor;
    return known(*change) || FAIL(error, ERROR_DATA,
                                  "going from %s to %s demand takes a load factor; give "
                                  "--load-factor, or load_factor in a mix record",
                                  basis_names[from - 1], basis_names[to - 1]);
}

bool damage_convert(Damage *damage, Basis basis, double load_factor, Error *error) {
    double change;
    if (!basis_change(BASIS_PEAK, basis, load_factor, &change, error))
        return false;
    damage->per_annual_mwh = damage->per_kw / (load_factor * ANNUAL_MWH_PER_KW);
    damage->per_kw *= change;
    damage->low *= change;
    damage->high *= change;
    damage->basis = basis;
    return true;
}

size_t survey_method_number(Names *methods, Text method) {
    Buffer lower = {0};
    for (size_t i = 0; i < method.length; i++)
        buffer_push(&lower, ascii_lower(method.bytes[i]));
    const size_t number = names_add(methods, buffer_text(&lower));
    buffer_free(&lower);
    return number;
}

SectorPhrase sector_phrase(Text sector) {
    SectorPhrase phrase = {""};
    if (sector.length)
        snprintf(phrase.text, sizeof phrase.text, " in sector %.*s",
                 TEXT_ARGS(utf8_cut(sector, 80)));
    return phrase;
}
