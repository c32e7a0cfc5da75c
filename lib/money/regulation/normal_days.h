// The normal days that targets are set from and years are judged by, and how far they depend on
// each other.
#ifndef MONEY_REGULATION_NORMAL_DAYS_H
#define MONEY_REGULATION_NORMAL_DAYS_H

#include "core/stats/moments.h"
#include "history/indices/normal.h"

// A day's normal values, each NaN if the day is left out for that index.
typedef struct {
    double saidi, saifi;
    Date date;
} NormalDay;

typedef ARRAY(NormalDay) NormalDays;

typedef struct {
    NormalDays days; // in date order
    Span covered;
    Date opening;      // the first day of its first year
    Count untagged;    // days of the span that are not among `days`, for lack of a tag or a cap
    Count unfitted;    // those of them whose SAIFI has a threshold without a value
    MedTreatment meds; // the days' own, if they carry their normal sums; else the rules'
} NormalSpan;

typedef struct {
    Count days;
    Moments moments;
} NormalSummary;

// The caller frees its days. Unless it is joint, SAIFI is left out throughout. Its years run from
// the span's first day, or from the series' if the span is open.
NormalSpan normal_span(const Series *series, Span span, const Normalising *rules, bool is_joint);

// Of the days that are not left out.
NormalSummary normal_summary(const NormalDays *days, DailyIndex index);

// That of SAIDI and SAIFI, over the days that are normal in both.
double normal_correlation(const NormalDays *days);

// The years that have at least 95% of their days, and the sd of those years' daily means.
typedef struct {
    Count years;
    double sd;
} YearlySpread;
YearlySpread normal_yearly_spread(const NormalSpan *span, DailyIndex index);

// D: how many times the variance of a year's mean exceeds sd^2 / 365, that of independent days.
//
// It is the greater of two ratios to what independent days would give: the variance of the years'
// means, and that of each month's mean from year to year. Neither counts the seasons, which every
// year shares. With under two years it is (1 + r) / (1 - r), for the lag-1 autocorrelation r.
//
// It is 1 unless the days show dependence at the 0.1% level: by the rank correlation of each day
// with the next, or by chi-squared on the years' means.
double normal_variance_ratio(const NormalSpan *span, DailyIndex index);

#endif
