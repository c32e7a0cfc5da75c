#include "history/review/same_dates.h"

PeriodIndex span_index(const Series *series, Span span, const Normalising *rules) {
    const IndexRules index_rules = {.rolling_months = NO_COUNT, .normal = *rules};
    PeriodIndex figures = index_of(series, &(Period){.span = span}, &index_rules);
    figures.period = NO_TEXT;
    return figures;
}

double review_figure(const PeriodIndex *figures, ReviewIndex index) {
    const Figures *part = review_is_normal(index) ? &figures->normal : &figures->all;
    if (!figures->days)
        return NAN;
    return review_is_minutes(index) ? part->saidi : part->saifi;
}

Text review_why_unknown(const PeriodIndex *figures, ReviewIndex index) {
    if (!figures->days)
        return TEXT("the data has none of these dates");
    if (!review_is_minutes(index) && !known(figures->all.saifi))
        return TEXT("not every day has SAIFI");
    return figures->med_days == NO_COUNT ? TEXT("not every day is tagged")
                                         : TEXT("a day lacks its threshold");
}

Date same_date_before(Date date, int years) {
    Civil civil = date_to_civil(date);
    const bool ends_month = civil.day == days_in_month(civil.year, civil.month);
    civil.year -= years;
    if (civil.year < 1)
        return FIRST_DATE - 1;
    if (ends_month)
        civil.day = days_in_month(civil.year, civil.month);
    return date_from_civil(civil);
}

Span same_span_before(Span span, int years) {
    return (Span){same_date_before(span.from - 1, years) + 1, same_date_before(span.to, years)};
}
