#include "money/worth/appraisal.h"

static bool blame_sector(Text sector, Error *error) {
    error_prefix(error, "the damage function%s: ", sector_phrase(sector).text);
    return false;
}

static bool enter_points(MethodBooks *books, const Damages *points, size_t first, Error *error) {
    for (size_t i = first; i < points->count; i++)
        if (!method_books_add(books, &points->items[i], error))
            return false;
    return true;
}

// For each sector of the mix, the book of the preferred method if that has the sector, or else the
// only book that has it. False if several others have it.
static bool choose_books(const Appraisal *appraisal, size_t preferred, PriceBooks *chosen) {
    const MethodBooks *books = &appraisal->books;
    chosen->count = 0;
    for (size_t i = 0; i < appraisal->mix.parts.count; i++) {
        const Text sector = appraisal->mix.parts.items[i].sector;
        size_t number = preferred;
        if (!price_book_has_damage(&books->books.items[preferred], sector) &&
            method_books_count(books, sector, &number) > 1)
            return false;
        ARRAY_PUSH(chosen, &books->books.items[number]);
    }
    return true;
}

// Whether the method is one of several for some sector of the mix.
static bool has_rival(const Appraisal *appraisal, size_t method) {
    for (size_t i = 0, last; i < appraisal->mix.parts.count; i++) {
        const Text sector = appraisal->mix.parts.items[i].sector;
        if (price_book_has_damage(&appraisal->books.books.items[method], sector) &&
            method_books_count(&appraisal->books, sector, &last) > 1)
            return true;
    }
    return false;
}

static bool add_composite(Appraisal *appraisal, size_t method, Text name, Damages *points,
                          Error *error) {
    PriceBooks chosen = {0};
    const size_t first = points->count;
    bool done = true;
    if (choose_books(appraisal, method, &chosen))
        done = mix_composite(&appraisal->mix, chosen.items, points, error);
    else
        appraisal->without_composite = names_key(&appraisal->books.methods, method);
    for (size_t i = first; i < points->count; i++)
        points->items[i].method = name;
    ARRAY_FREE(&chosen);
    return done;
}

// One for each method that has a rival; or a single one, if every sector has just one method.
static bool add_composites(Appraisal *appraisal, Damages *points, Error *error) {
    MethodBooks *books = &appraisal->books;
    if (!books->books.count)
        method_books_open(books, NO_TEXT);
    bool has_rivals = false;
    for (size_t method = 0; method < books->books.count; method++) {
        if (!has_rival(appraisal, method))
            continue;
        has_rivals = true;
        if (!add_composite(appraisal, method, method_books_name(books, method), points, error))
            return false;
    }
    const Text name = books->books.count == 1 ? method_books_name(books, 0) : NO_TEXT;
    return has_rivals || add_composite(appraisal, 0, name, points, error);
}

bool appraise_points(Appraisal *appraisal, Damages *points, Error *error) {
    const Mix *mix = &appraisal->mix;
    MethodBooks *books = &appraisal->books;
    for (size_t i = 0; i < books->books.count && mix->parts.count; i++)
        if (price_book_own_curve(&books->books.items[i], NO_TEXT, 0))
            return FAIL(error, ERROR_DATA,
                        "the input has damage without a sector, which the mix would define again");
    if (!survey_points(&appraisal->survey, &appraisal->rules, points, error) ||
        !enter_points(books, points, 0, error))
        return false;
    const size_t surveyed = points->count;
    if (!add_composites(appraisal, points, error) || !enter_points(books, points, surveyed, error))
        return false;
    const Basis basis = appraisal->basis ? appraisal->basis : BASIS_PEAK;
    for (size_t i = 0; i < points->count; i++) {
        Damage *point = &points->items[i];
        if (!damage_convert(point, basis, mix_load_factor(mix, point->sector), error))
            return blame_sector(point->sector, error);
    }
    return true;
}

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
    price->misfit = by_energy ? (Misfit){NAN, NAN} : curve_misfit(curve);
    price->synthetic = curve->synthetic;
    return true;
}
