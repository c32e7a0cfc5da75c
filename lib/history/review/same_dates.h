// The four indices that are compared and forecast, over a span and the same dates in other years.
#ifndef HISTORY_REVIEW_SAME_DATES_H
#define HISTORY_REVIEW_SAME_DATES_H

#include "history/indices/indices.h"

typedef enum {
    REVIEW_SAIDI = 1,
    REVIEW_SAIFI,
    REVIEW_SAIDI_NORMAL,
    REVIEW_SAIFI_NORMAL,
} ReviewIndex;

enum { REVIEW_INDEX_END = REVIEW_SAIFI_NORMAL + 1 }; // the size of an array by ReviewIndex

static inline bool review_is_normal(ReviewIndex index) {
    return index == REVIEW_SAIDI_NORMAL || index == REVIEW_SAIFI_NORMAL;
}

static inline bool review_is_minutes(ReviewIndex index) {
    return index == REVIEW_SAIDI || index == REVIEW_SAIDI_NORMAL;
}

// The span's indices as rel-index gives a period's, over the days that the series has. It has no
// label.
PeriodIndex span_index(const Series *series, Span span, const Normalising *rules);

// NaN if the span has no day, or its days do not tell.
double review_figure(const PeriodIndex *figures, ReviewIndex index);

// Why review_figure is NaN.
Text review_why_unknown(const PeriodIndex *figures, ReviewIndex index);

// The same dates some years before. The end of February stays the end of February, so that a span
// of whole months stays one.
Date same_date_before(Date date, int years);
Span same_span_before(Span span, int years);

#endif
