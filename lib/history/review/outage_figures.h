// What follows from one outage's own fields.
#ifndef HISTORY_REVIEW_OUTAGE_FIGURES_H
#define HISTORY_REVIEW_OUTAGE_FIGURES_H

#include "history/outage/outage.h"

// All but the date are NaN while the outage is open.
typedef struct {
    Date date;
    double minutes, hours, cmi;
    double saidi; // 0 for a momentary outage
} OutageFigures;

// What an outage adds to its day's ci and cmi: nothing if it is momentary or open.
typedef struct {
    double ci, cmi;
} SustainedPart;

// The outage must be checked. `served` may be NaN.
OutageFigures outage_figures(const Outage *outage, Boundary boundary, double served);
SustainedPart outage_sustained_part(const Outage *outage, Boundary boundary);

#endif
