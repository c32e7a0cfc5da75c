// The customers of an area by sector, and the composite damage function that stands for them all.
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

// Appends the composite of the book's functions, without a sector, for each kind that they have.
MUST_CHECK bool mix_composite(const Mix *mix, const PriceBook *book, Damages *points, Error *error);

#endif
