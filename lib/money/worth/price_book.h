// Prices and damage functions by sector and kind, and the cost of one interruption by them:
//     combined   kW (per_kw + per_kwh x hours) (3.7)
//     ens        kW x per_kwh x hours
//     damage     kW, or customers, x the function at that length
#ifndef MONEY_WORTH_PRICE_BOOK_H
#define MONEY_WORTH_PRICE_BOOK_H

#include "core/base/names.h"
#include "money/worth/damage.h"

typedef enum { MODEL_COMBINED = 1, MODEL_ENS, MODEL_DAMAGE } CostModel;

extern const char *const cost_model_names[]; // NULL-terminated

// Which survey method a price or a function is from.
typedef struct {
    size_t method, rival; // their numbers + 1; `rival` is another that was given too, or 0
} Provenance;

// All are by kind. The curve at 0 is for every kind that has none of its own.
typedef struct {
    Price prices[KIND_DELAYED + 1];
    Curve curves[KIND_DELAYED + 1];
    Provenance price_from[KIND_DELAYED + 1], curve_from[KIND_DELAYED + 1];
} SectorPrices;

// Starts zeroed, but for the four settings, of which the numbers are NaN when not given.
typedef struct {
    CostModel model; // 0: combined, or damage if there are damage functions and no prices
    double load_factor, kw_per_customer;
    const char *survey_method; // whose figures hold where a sector has several; may be NULL

    Names methods;
    SectorPrices general;
    Names sector_names;
    ARRAY(SectorPrices) sectors;
    size_t price_count, damage_count;
} PriceBook;

// Those interrupted, and for how long. What is not known is NaN.
typedef struct {
    InterruptionKind kind;
    Text sector;
    double minutes, kw, peak_kw, customers;
} Loss;

// Each takes a completed record, and fails if it is defined twice, or by a second survey method
// when none was chosen.
MUST_CHECK bool price_book_add_price(PriceBook *book, const Price *price, Error *error);
MUST_CHECK bool price_book_add_damage(PriceBook *book, const Damage *damage, Error *error);

// By the sector's own figures for the kind, or else by those without a sector. What cannot be
// priced is an ERROR_ROW, whose message the caller may prefix with the record's name.
MUST_CHECK bool price_book_cost(const PriceBook *book, const Loss *loss, double *cost,
                                Error *error);

// The price that such a loss would be priced by; NULL if none, or if the model is another.
const Price *price_book_line(const PriceBook *book, Text sector, InterruptionKind kind);

// Whether the sector itself has a function for some kind.
bool price_book_has_damage(const PriceBook *book, Text sector);

// The function that a sector itself has for a kind, or for every kind; else NULL.
const Curve *price_book_own_curve(const PriceBook *book, Text sector, InterruptionKind kind);

// Whether the book prices some sectors apart but not this one, which may be a misspelling.
bool price_book_lacks_sector(const PriceBook *book, Text sector);

static inline bool price_book_is_empty(const PriceBook *book) {
    return book->price_count + book->damage_count == 0;
}

#endif
