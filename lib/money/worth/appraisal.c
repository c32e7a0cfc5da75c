#include "money/worth/appraisal.h"

static bool blame_sector(Text sector, Error *error) {
    error_prefix(error, "the damage function%s: ", sector_phrase(sector).text);
    return false;
}

static bool enter_points(PriceBook *book, const Damages *points, size_t first, Error *error) {
    for (size_t i = first; i < points->count; i++)
        if (!price_book_add_damage(book, &points->items[i], error))
            return false;
    return true;
}

bool appraise_points(Appraisal *appraisal, PriceBook *book, Damages *points, Error *error) {
    const Mix *mix = &appraisal->mix;
    if (mix->parts.count && price_book_own_curve(book, NO_TEXT, 0))
        return FAIL(error, ERROR_DATA,
                    "the input has damage without a sector, which the mix would define again");
    if (!survey_points(&appraisal->survey, &appraisal->rules, points, error) ||
        !enter_points(book, points, 0, error))
        return false;
    const size_t surveyed = points->count;
    if (!mix_composite(mix, book, points, error) || !enter_points(book, points, surveyed, error))
        return false;
    const Basis basis = appraisal->basis ? appraisal->basis : BASIS_PEAK;
    for (size_t i = 0; i < points->count; i++) {
        Damage *point = &points->items[i];
        if (!damage_convert(point, basis, mix_load_factor(mix, point->sector), error))
            return blame_sector(point->sector, error);
    }
    return true;
}

// Equation 3.6 for energy not supplied; else 3.7 and 3.8.
bool appraise_price(const Appraisal *appraisal, const Curve *curve, Price *price, Error *error) {
    const bool by_energy = appraisal->model == MODEL_ENS;
    const double load_factor = mix_load_factor(&appraisal->mix, price->sector);
    const NumberList lengths = {appraisal->ens_minutes.items, appraisal->ens_minutes.count};
    price->basis = appraisal->basis ? appraisal->basis : by_energy ? BASIS_AVERAGE : curve->basis;
    double change;
    if (!basis_change(curve->basis, price->basis, load_factor, &change, error))
        return blame_sector(price->sector, error);
    price->per_kw = by_energy ? 0 : change * curve_at(curve, 0);
    price->per_kwh =
        change * (by_energy ? curve_mean_per_hour(curve, lengths) : curve_slope_per_hour(curve));
    price->synthetic = curve->synthetic;
    return true;
}
