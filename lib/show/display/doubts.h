// Which findings a reader must see before trusting a total.
#ifndef SHOW_DISPLAY_DOUBTS_H
#define SHOW_DISPLAY_DOUBTS_H

#include "core/schema/notice.h"

// How far it could move the figures: the percentage of a year's customer-minutes that it gives,
// or else a nominal one if it says that rows were lost, doubled or misread. 0 if it is a lesser
// note, or below one per cent.
double doubt_weight(const Finding *finding);

#endif
