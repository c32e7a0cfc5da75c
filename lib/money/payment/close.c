// Pays what had to wait for the end of the input, and gives the totals.
#include "money/payment/internal.h"

static size_t period_of(const Ledger *ledger, size_t account) {
    uint32_t period;
    memcpy(&period, names_key(&ledger->account_keys, account).bytes, sizeof period);
    return period;
}

static double units_of(const PayAccount *account, PayMeasure measure) {
    return measure == PAY_TOTAL_HOURS     ? account->total_ms
           : measure == PAY_INTERRUPTIONS ? (double)account->sustained
           : measure == PAY_MOMENTARIES   ? (double)account->momentary
                                          : 0;
}

static void claim_for_periods(Ledger *ledger) {
    for (size_t number = 0; number < ledger->accounts.count; number++)
        for (size_t i = 0; i < ledger->schedule_count; i++) {
            const PayAccount *account = &ledger->accounts.items[number];
            const PaySchedule *schedule = &ledger->schedules[i];
            const double units = units_of(account, schedule->measure);
            if (pay_schedule_step(schedule, units))
                ARRAY_PUSH(&ledger->claims, (PayClaim){.schedule = schedule,
                                                       .account = number,
                                                       .units = units,
                                                       .charge = account->charge,
                                                       .customers = account->customers});
        }
}

static int compare_periods(const PayPeriod *a, const PayPeriod *b) {
    const int order = a == b ? 0 : text_compare(a->area, b->area);
    return order ? order : COMPARE(a->month, b->month);
}

// Every field takes part, so that the order of the rows cannot decide which claim is capped.
static int compare_claims(const void *left, const void *right) {
    const PayClaim *a = left;
    const PayClaim *b = right;
    int order = compare_periods(a->period, b->period);
    order = order ? order : text_compare(a->customer, b->customer);
    order = order ? order : text_compare(a->schedule->name, b->schedule->name);
    order = order ? order : COMPARE(time_instant(a->start), time_instant(b->start));
    order = order ? order : COMPARE(b->units, a->units);
    order = order ? order : COMPARE(b->customers, a->customers);
    order = order ? order : COMPARE(b->charge, a->charge);
    return order ? order : text_compare(a->id, b->id);
}

// The claims are one customer's, in one period and under one schedule.
static void pay_up_to_cap(Ledger *ledger, const PayClaim *claims, size_t count) {
    double charge = NAN;
    for (size_t i = 0; i < count; i++)
        charge = fmax(charge, claims[i].charge);
    double left = pay_schedule_period_cap(claims->schedule, charge);
    for (size_t i = 0; i < count; i++)
        left = money_rounded(
            left - ledger_pay(ledger, period_of(ledger, claims->account), &claims[i], left));
}

static void pay_claims(Ledger *ledger) {
    PayClaim *claims = ledger->claims.items;
    for (size_t i = 0; i < ledger->claims.count; i++) {
        claims[i].period = &ledger->periods.items[period_of(ledger, claims[i].account)];
        claims[i].customer =
            text_after(names_key(&ledger->account_keys, claims[i].account), sizeof(uint32_t));
    }
    ARRAY_SORT(&ledger->claims, compare_claims);
    for (size_t first = 0, end = 0; first < ledger->claims.count; first = end) {
        while (end < ledger->claims.count && claims[end].account == claims[first].account &&
               claims[end].schedule == claims[first].schedule)
            end++;
        pay_up_to_cap(ledger, &claims[first], end - first);
    }
    ARRAY_FREE(&ledger->claims);
}

static void give_totals(Ledger *ledger, Text area, Span days) {
    for (Date date = days.from; date <= days.to;) {
        const size_t number = ledger_period(ledger, area, date);
        const PayPeriod *period = &ledger->periods.items[number];
        const Span span = ledger_period_span(ledger, period);
        const Span covered = span_overlap(span, days);
        const PaymentTotal total = {
            .area = period->area,
            .period = text_of(period->label.text),
            .covered = covered,
            .complete = ledger->rules.period == PERIOD_ALL || span_days(covered) == span_days(span),
            .customers = period->customers,
            .payments = period->payments,
            .amount = money_rounded(sum_value(period->amount)),
            .synthetic = ledger->synthetic,
        };
        ledger->rules.total(ledger->rules.context, &total);
        date = span.to + 1;
    }
}

void ledger_close(Ledger *ledger, DaySums *day_sums) {
    claim_for_periods(ledger);
    pay_claims(ledger);
    for (size_t i = 0; i < ledger->accounts.count; i++)
        if (ledger->accounts.items[i].is_paid)
            ledger->periods.items[period_of(ledger, i)].customers +=
                ledger->accounts.items[i].customers;
    for (size_t i = 0; i < day_sums_area_count(day_sums); i++)
        give_totals(ledger, day_sums_area_name(day_sums, i), day_sums_span(day_sums));
}
