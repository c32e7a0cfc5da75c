#include "money/worth/price_book.h"

const char *const cost_model_names[] = {"combined", "ens", "damage", NULL};

static SectorPrices *open_sector(PriceBook *book, Text sector) {
    if (sector.length == 0)
        return &book->general;
    const size_t number = names_add(&book->sector_names, sector);
    ARRAY_EXTEND(&book->sectors, number + 1);
    return &book->sectors.items[number];
}

static const SectorPrices *find_sector(const PriceBook *book, Text sector) {
    if (book->sectors.count == 0 || sector.length == 0)
        return &book->general;
    const size_t number = names_find(&book->sector_names, sector);
    return number == NOT_FOUND ? &book->general : &book->sectors.items[number];
}

bool price_book_add_price(PriceBook *book, const Price *price, Error *error) {
    Price *kept = &open_sector(book, price->sector)->prices[price->kind];
    if (kept->kind)
        return FAIL(error, ERROR_DATA, "the price of kind %s%s is defined twice",
                    interruption_kind_names[price->kind - 1], sector_phrase(price->sector).text);
    *kept = *price;
    kept->sector = NO_TEXT;
    book->price_count++;
    return true;
}

bool price_book_add_damage(PriceBook *book, const Damage *damage, Error *error) {
    book->damage_count++;
    return curve_add(&open_sector(book, damage->sector)->curves[damage->kind], damage, error);
}

static CostModel model_of(const PriceBook *book) {
    if (book->model)
        return book->model;
    return book->damage_count && !book->price_count ? MODEL_DAMAGE : MODEL_COMBINED;
}

bool price_book_lacks_sector(const PriceBook *book, Text sector) {
    if (book->sectors.count == 0 || sector.length == 0)
        return false;
    const SectorPrices *own = find_sector(book, sector);
    if (own == &book->general)
        return true;
    const bool by_damage = model_of(book) == MODEL_DAMAGE;
    for (size_t kind = 0; kind <= KIND_DELAYED; kind++)
        if (by_damage ? own->curves[kind].points.count : own->prices[kind].kind)
            return false;
    return true;
}

// The kW on a basis, or the customers on none. Only a stated load factor turns one kind of kW
// into the other.
static bool quantity_on(Basis basis, const PriceBook *book, const Loss *loss, double *quantity,
                        Error *error) {
    const double by_customers = loss->customers * book->kw_per_customer;
    if (!basis)
        *quantity = loss->customers;
    else if (basis == BASIS_PEAK)
        *quantity = known_or(loss->peak_kw, known_or(loss->kw, by_customers) / book->load_factor);
    else
        *quantity = known_or(loss->kw, known_or(loss->peak_kw * book->load_factor, by_customers));
    if (known(*quantity))
        return true;
    if (!basis)
        return FAIL(error, ERROR_ROW, "the damage is per customer, but no customers are given");
    if (basis == BASIS_PEAK && known(known_or(loss->kw, by_customers)))
        return FAIL(error, ERROR_ROW,
                    "the figures are per kW of peak demand, and only average demand is known; "
                    "give peak_kw or --load-factor");
    if (known(loss->peak_kw))
        return FAIL(error, ERROR_ROW,
                    "the figures are per kW of average demand, and only peak_kw is known; give kw "
                    "or --load-factor");
    return FAIL(error, ERROR_ROW, "no demand to price; give %s",
                basis == BASIS_PEAK ? "peak_kw, or --kw-per-customer with --load-factor"
                                    : "kw, an outage's mwh, or --kw-per-customer");
}

RARELY_CALLED static bool fail_for_want_of(const char *what, const PriceBook *book,
                                           const Loss *loss, Error *error) {
    if (price_book_is_empty(book))
        return FAIL(error, ERROR_DATA,
                    "no prices; give price or damage records ahead of the data, with --with FILE");
    error_set(error, ERROR_ROW, "no %s for kind %s%s; add a %s record", what,
              interruption_kind_names[loss->kind - 1], sector_phrase(loss->sector).text, what);
    if (book->sectors.count)
        error_suffix(error, loss->sector.length ? " with that sector or with none"
                                                : " without a sector, or give the sector");
    if (!book->model && book->price_count && book->damage_count)
        error_suffix(error, ", or use the damage functions with --model damage");
    return false;
}

// Equation 3.7: kW x (per_kw + per_kwh x hours).
static bool cost_by_price(const PriceBook *book, const Loss *loss, double *cost, Error *error) {
    const Price *price = &find_sector(book, loss->sector)->prices[loss->kind];
    if (!price->kind)
        price = &book->general.prices[loss->kind];
    if (!price->kind)
        return fail_for_want_of("price", book, loss, error);
    if (book->model == MODEL_ENS && loss->kind <= KIND_PLANNED && !known(price->per_kwh))
        return FAIL(error, ERROR_ROW, "--model ens needs per_kwh, which the price of kind %s lacks",
                    interruption_kind_names[loss->kind - 1]);
    double kw;
    if (!quantity_on(price->basis, book, loss, &kw, error))
        return false;
    const double per_kw = book->model == MODEL_ENS ? 0 : price->per_kw;
    *cost = kw * (per_kw + known_or(price->per_kwh, 0) * (loss->minutes / 60));
    return true;
}

static const Curve *curve_for(const SectorPrices *sector, InterruptionKind kind) {
    return &sector->curves[sector->curves[kind].points.count ? kind : 0];
}

const Curve *price_book_own_curve(const PriceBook *book, Text sector, InterruptionKind kind) {
    const SectorPrices *own = find_sector(book, sector);
    const Curve *curve = curve_for(own, kind);
    return curve->points.count && (own != &book->general || sector.length == 0) ? curve : NULL;
}

static bool cost_by_damage(const PriceBook *book, const Loss *loss, double *cost, Error *error) {
    const Curve *curve = curve_for(find_sector(book, loss->sector), loss->kind);
    if (!curve->points.count)
        curve = curve_for(&book->general, loss->kind);
    if (!curve->points.count)
        return fail_for_want_of("damage", book, loss, error);
    double quantity;
    if (!quantity_on(curve->basis, book, loss, &quantity, error))
        return false;
    const double each = curve_at(curve, loss->minutes);
    *cost = quantity * each;
    return each >= 0 || FAIL(error, ERROR_ROW,
                             "the damage function%s falls below 0 by %.15g minutes; give it a "
                             "later point",
                             sector_phrase(loss->sector).text, loss->minutes);
}

bool price_book_cost(const PriceBook *book, const Loss *loss, double *cost, Error *error) {
    const bool priced = model_of(book) == MODEL_DAMAGE ? cost_by_damage(book, loss, cost, error)
                                                       : cost_by_price(book, loss, cost, error);
    return priced && (isfinite(*cost) || FAIL(error, ERROR_ROW, "the cost is too large to hold"));
}
