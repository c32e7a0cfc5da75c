// The customers of an area by sector, and the composite damage function that stands for them all:
// c(t) = sum(w c_i(t)) / sum(w), per kW of peak demand, where w is a sector's peak demand (3.3) or
// its energy.
#ifndef MONEY_WORTH_MIX_H
#define MONEY_WORTH_MIX_H

#include "money/worth/price_book.h"
#include "money/worth/survey.h"

typedef struct {
    Text sector;
    double peak_kw, mwh, share, load_factor;
} MixPart;

typedef enum { WEIGHT_PEAK = 1, WEIGHT_ENERGY } Weighting;

// Starts zeroed, but for the first two.
typedef struct {
    Weighting weighting;
    double load_factor; // of the sectors that state none; may be NaN
    Utilisation utilisation;
    Names sectors;
    ARRAY(MixPart) parts;
} Mix;

MUST_CHECK bool mix_add(Mix *mix, const MixPart *part, Error *error);

// As stated for a sector, or with no sector for the mix as a whole; NaN if it is not.
double mix_load_factor(const Mix *mix, Text sector);

typedef ARRAY(const PriceBook *) PriceBooks;

// Appends the composite, without a sector, for each kind that the sectors' functions have. Each
// part of the mix has its functions in the book at the same position.
MUST_CHECK bool mix_composite(const Mix *mix, const PriceBook *const *books, Damages *points,
                              Error *error);

#endif
