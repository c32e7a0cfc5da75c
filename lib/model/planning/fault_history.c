#include "model/planning/fault_history.h"

static HistoryFate fate_of(const FaultHistory *history, const Outage *outage, Date date) {
    if (date < history->window.from || (history->window.to != NO_DATE && date > history->window.to))
        return HISTORY_OUT_OF_PERIOD;
    if (outage->med == FLAG_YES)
        return HISTORY_MAJOR_EVENT;
    if (outage->planned == FLAG_YES)
        return HISTORY_PLANNED;
    if (outage->supply == FLAG_YES)
        return HISTORY_LOSS_OF_SUPPLY;
    if (outage_is_open(outage))
        return HISTORY_OPEN;
    return boundary_is_sustained(history->boundary, outage_duration_ms(outage)) ? HISTORY_FAULT
                                                                                : HISTORY_MOMENTARY;
}

HistoryFate fault_history_add(FaultHistory *history, const Outage *outage) {
    const Date date = time_date(outage->start);
    const HistoryFate fate = fate_of(history, outage, date);
    span_include(&history->dates, date);
    history->synthetic |= outage->synthetic;
    if (fate == HISTORY_MAJOR_EVENT)
        names_add(&history->major_days, KEY_OF(date));
    if (fate != HISTORY_FAULT)
        return fate;
    const size_t feeder =
        names_add(&history->feeders, outage->feeder.length ? outage->feeder : TEXT(""));
    const int64_t key[] = {(int64_t)feeder, time_instant(outage->start)};
    const size_t number = names_add(&history->fault_keys, KEY_OF(key));
    if (number == history->faults.count)
        ARRAY_PUSH(&history->faults, (PastFault){feeder, date});
    PastFault *fault = &history->faults.items[number];
    fault->rows++;
    fault->ci += outage_counted(outage, outage->customers);
    fault->cmi += outage_weighted_minutes(outage, outage->customers);
    return fate;
}

Span fault_history_span(const FaultHistory *history) {
    const Span window = history->window;
    return (Span){window.from == NO_DATE ? history->dates.from : window.from,
                  window.to == NO_DATE ? history->dates.to : window.to};
}

double fault_history_years(const FaultHistory *history) {
    return (span_days(fault_history_span(history)) - (double)names_count(&history->major_days)) /
           365.25;
}

double fault_history_served(FaultHistory *history, const PastFault *fault) {
    const Text feeder = names_key(&history->feeders, fault->feeder);
    const Timeline *timeline = served_counts_find(
        &history->served,
        feeder.length ? (Group){.by = TEXT("feeder"), .value = feeder} : (Group){0});
    return timeline ? timeline_at(timeline, fault->date)[BASE_CUSTOMERS] : NAN;
}
