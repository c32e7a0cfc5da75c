#include "money/worth/outage_cost.h"

InterruptionKind outage_kind(const Outage *outage, Boundary boundary) {
    if (boundary_is_sustained(boundary, outage_duration_ms(outage)))
        return outage->planned == FLAG_YES ? KIND_PLANNED : KIND_UNPLANNED;
    return outage_reclose(outage, boundary) == RECLOSE_FAST ? KIND_FAST : KIND_DELAYED;
}

static void enter_year_of(Costing *costing, Date date) {
    if (costing->year && span_holds(costing->year_span, date))
        return;
    costing->year = reporting_year(costing->year_start, date);
    costing->year_span = years_span(costing->year_start, costing->year, costing->year);
}

static Loss loss_of(const Costing *costing, const Outage *outage) {
    const double hours_in_year = 24.0 * span_days(costing->year_span);
    Loss loss = {.kind = outage_kind(outage, costing->boundary),
                 .sector = outage->sector,
                 .minutes = outage_weighted_minutes(outage, 1),
                 .kw = known_or(outage->kw, outage->mwh * 1000 / hours_in_year),
                 .peak_kw = outage->peak_kw,
                 .customers = outage->customers};
    if (loss.customers == 0 && !known(loss.kw) && !known(loss.peak_kw))
        loss.kw = loss.peak_kw = 0;
    return loss;
}

bool outage_cost(Costing *costing, const PriceBook *book, const Outage *outage, double *cost,
                 Error *error) {
    enter_year_of(costing, time_date(outage->start));
    const Loss loss = loss_of(costing, outage);
    double inflation;
    if (!price_book_cost(book, &loss, cost, error) ||
        !price_index_change(&costing->index, costing->price_year, costing->year, &inflation, error))
        return false;
    *cost *= inflation * factors_at(&costing->factors, outage->sector, outage->start);
    return isfinite(*cost) || FAIL(error, ERROR_ROW, "the cost is too large to hold");
}
