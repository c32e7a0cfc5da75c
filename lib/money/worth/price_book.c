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

static bool fail_for_rivals(const PriceBook *book, Provenance from, Text sector, Error *error) {
    return FAIL(error, ERROR_DATA,
                "the figures%s come from the survey methods \"%s\" and \"%s\"; choose one with "
                "--survey-method",
                sector_phrase(sector).text, names_key(&book->methods, from.method - 1).bytes,
                names_key(&book->methods, from.rival - 1).bytes);
}

typedef enum { FIGURE_JOINS, FIGURE_REPLACES, FIGURE_YIELDS, FIGURE_CLASHES } Admission;

// What becomes of a figure, given the method of those that are kept already.
static Admission admit(PriceBook *book, Provenance *kept, Text method) {
    const size_t number = 1 + survey_method_number(&book->methods, method);
    if (!kept->method || kept->method == number) {
        kept->method = number;
        return FIGURE_JOINS;
    }
    const size_t chosen =
        book->survey_method ? 1 + survey_method_number(&book->methods, text_of(book->survey_method))
                            : 0;
    if (number == chosen) {
        *kept = (Provenance){number};
        return FIGURE_REPLACES;
    }
    if (kept->method != chosen)
        kept->rival = number;
    return chosen ? FIGURE_YIELDS : FIGURE_CLASHES;
}

bool price_book_add_price(PriceBook *book, const Price *price, Error *error) {
    SectorPrices *sector = open_sector(book, price->sector);
    Price *kept = &sector->prices[price->kind];
    const Admission admission = admit(book, &sector->price_from[price->kind], price->method);
    if (admission == FIGURE_CLASHES)
        return fail_for_rivals(book, sector->price_from[price->kind], price->sector, error);
    if (admission == FIGURE_YIELDS)
        return true;
    if (kept->kind && admission == FIGURE_JOINS)
        return FAIL(error, ERROR_DATA, "the price of kind %s%s is defined twice",
                    interruption_kind_names[price->kind - 1], sector_phrase(price->sector).text);
    *kept = *price;
    kept->sector = kept->method = NO_TEXT;
    book->price_count++;
    return true;
}

bool price_book_add_damage(PriceBook *book, const Damage *damage, Error *error) {
    SectorPrices *sector = open_sector(book, damage->sector);
    Curve *kept = &sector->curves[damage->kind];
    const Admission admission = admit(book, &sector->curve_from[damage->kind], damage->method);
    if (admission == FIGURE_CLASHES)
        return fail_for_rivals(book, sector->curve_from[damage->kind], damage->sector, error);
    if (admission == FIGURE_REPLACES) {
        kept->points.count = 0;
        kept->synthetic = false;
    }
    book->damage_count++;
    return admission == FIGURE_YIELDS || curve_add(kept, damage, error);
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

static const SectorPrices *priced_sector(const PriceBook *book, Text sector,
                                         InterruptionKind kind) {
    const SectorPrices *own = find_sector(book, sector);
    return own->prices[kind].kind ? own : &book->general;
}

const Price *price_book_line(const PriceBook *book, Text sector, InterruptionKind kind) {
    const Price *price = &priced_sector(book, sector, kind)->prices[kind];
    return price->kind && model_of(book) == MODEL_COMBINED ? price : NULL;
}

static bool cost_by_price(const PriceBook *book, const Loss *loss, double *cost, Error *error) {
    const SectorPrices *sector = priced_sector(book, loss->sector, loss->kind);
    const Price *price = &sector->prices[loss->kind];
    if (sector->price_from[loss->kind].rival)
        return fail_for_rivals(book, sector->price_from[loss->kind], loss->sector, error);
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

bool price_book_has_damage(const PriceBook *book, Text sector) {
    for (InterruptionKind kind = 0; kind <= KIND_DELAYED; kind++)
        if (price_book_own_curve(book, sector, kind))
            return true;
    return false;
}

static bool cost_by_damage(const PriceBook *book, const Loss *loss, double *cost, Error *error) {
    const SectorPrices *sector = find_sector(book, loss->sector);
    if (!curve_for(sector, loss->kind)->points.count)
        sector = &book->general;
    const Curve *curve = curve_for(sector, loss->kind);
    const Provenance from = sector->curve_from[curve - sector->curves];
    if (from.rival)
        return fail_for_rivals(book, from, loss->sector, error);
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
