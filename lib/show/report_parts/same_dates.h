// The year reported on, up to its last day, beside the same dates of earlier years.
#ifndef SHOW_REPORT_PARTS_SAME_DATES_H
#define SHOW_REPORT_PARTS_SAME_DATES_H

#include "history/review/outlook.h"
#include "show/report_parts/parts.h"

// For all of these the subject must have days.

// How the headline figures treat major event days and planned outages.
Normalising subject_normalising(const Subject *subject);

// From the first day of the year reported on to the last day reported on.
Span subject_year_so_far(const Subject *subject);

// False unless the days cover all the same dates a year before.
bool subject_year_before(const Subject *subject, Span span, PeriodIndex *before);

// That of an outlook record for the last day reported on, or else one by rel-outlook's defaults.
// Its limit is the record's or the targets'. Once the year is over, `expected` is NaN.
Outlook subject_outlook(Report *report, const Subject *subject, ReviewIndex index);

#endif
