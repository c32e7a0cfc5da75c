// Takes the rows, and pays what can be paid at once.
#include "core/base/memory.h"
#include "money/payment/internal.h"

Ledger *ledger_new(const LedgerRules *rules, const PaySchedules *schedules) {
    Ledger *ledger = memory_zeroed(1, sizeof *ledger);
    *ledger = (Ledger){*rules, schedules->schedules.items, schedules->schedules.count,
                       .least_ms = INFINITY, .last_span = NO_SPAN};
    for (size_t i = 0; i < ledger->schedule_count; i++) {
        const PaySchedule *schedule = &ledger->schedules[i];
        if (schedule->measure == PAY_HOURS)
            ledger->least_ms = fmin(ledger->least_ms, schedule->steps.items[0].least);
        else if (!ledger->by_customer)
            ledger->by_customer = schedule;
    }
    return ledger;
}

Span ledger_period_span(const Ledger *ledger, const PayPeriod *period) {
    const LedgerRules *rules = &ledger->rules;
    if (rules->period == PERIOD_ALL)
        return (Span){FIRST_DATE, LAST_DATE};
    return months_span(rules->year_start, period->month,
                       period->month + period_months(rules->period) - 1);
}

size_t ledger_period(Ledger *ledger, Text area, Date date) {
    if (span_holds(ledger->last_span, date) &&
        text_equal(area, ledger->periods.items[ledger->last_period].area))
        return ledger->last_period;
    const LedgerRules *rules = &ledger->rules;
    const Month month = period_first_month(rules->year_start, rules->period, date);
    const int32_t key[] = {(int32_t)names_add(&ledger->areas, area), month};
    const size_t number = names_add(&ledger->period_keys, KEY_OF(key));
    if (number == ledger->periods.count)
        ARRAY_PUSH(&ledger->periods,
                   (PayPeriod){area.length ? names_key(&ledger->areas, (size_t)key[0]) : NO_TEXT,
                               month, period_label(rules->year_start, rules->period, month)});
    ledger->last_span = ledger_period_span(ledger, &ledger->periods.items[number]);
    return ledger->last_period = number;
}

// Where cmi is given, this is the customers' mean.
static double length_ms(const Outage *outage) {
    return known(outage->cmi) ? rint(outage_weighted_minutes(outage, 1) * MS_PER_MINUTE)
                              : outage_duration_ms(outage);
}

static bool is_sustained(const Ledger *ledger, const Outage *outage) {
    return boundary_is_sustained(ledger->rules.boundary, outage_duration_ms(outage));
}

static bool needs_charge(const Ledger *ledger, const PaySchedule *schedule, const Outage *outage) {
    if (!schedule->needs_charge || schedule->measure != PAY_HOURS)
        return schedule->needs_charge;
    const PayStep *step = pay_schedule_step(schedule, length_ms(outage));
    return step && is_sustained(ledger, outage) &&
           (known(step->rule.share) || known(schedule->period_cap_share));
}

bool ledger_check(const Ledger *ledger, const LedgerRow *row, Error *error) {
    if (row->outage->customers == 0)
        return true;
    if (ledger->by_customer && !row->outage->customer.length)
        return FAIL(error, ERROR_ROW,
                    "%s goes by each customer's %s, but this outage does not say which customer "
                    "was out (rel-import --map customer=COLUMN adds that)",
                    schedule_phrase(ledger->by_customer->name).text,
                    pay_measure_names[ledger->by_customer->measure - 1]);
    for (size_t i = 0; !known(row->charge) && i < ledger->schedule_count; i++)
        if (needs_charge(ledger, &ledger->schedules[i], row->outage))
            return FAIL(error, ERROR_ROW,
                        "%s goes by the customer's annual charge, but this outage has none "
                        "(rel-import --map charge=COLUMN adds it, or give --charge for all)",
                        schedule_phrase(ledger->schedules[i].name).text);
    return true;
}

static size_t account_for(Ledger *ledger, size_t period, const Outage *outage,
                          LedgerDoubts *doubts) {
    const uint32_t period_number = (uint32_t)period;
    ledger->key.length = 0;
    buffer_append(&ledger->key, KEY_OF(period_number));
    buffer_append(&ledger->key, outage->customer);
    const size_t number = names_add(&ledger->account_keys, buffer_text(&ledger->key));
    if (number == ledger->accounts.count)
        ARRAY_PUSH(&ledger->accounts, (PayAccount){.charge = NAN, .customers = outage->customers});
    PayAccount *account = &ledger->accounts.items[number];
    if (account->customers != outage->customers) {
        doubts->is_uneven = ledger->by_customer != NULL;
        account->customers = fmax(account->customers, outage->customers);
    }
    return number;
}

static void add_to_account(PayAccount *account, const LedgerRow *row, bool sustained) {
    if (known(row->charge))
        account->charge = fmax(account->charge, row->charge);
    if (!sustained) {
        account->momentary++;
        return;
    }
    account->sustained += row->outage->repeat != FLAG_YES;
    account->total_ms += length_ms(row->outage);
}

double ledger_pay(Ledger *ledger, size_t period_number, const PayClaim *claim, double most) {
    const PaySchedule *schedule = claim->schedule;
    const PayStep *step = pay_schedule_step(schedule, claim->units);
    const double uncapped = pay_step_amount(step, claim->units, claim->charge);
    const double amount = fmin(uncapped, fmin(schedule->cap, most));
    if (amount <= 0)
        return 0;
    PayPeriod *period = &ledger->periods.items[period_number];
    const Payment payment = {
        .area = period->area,
        .period = text_of(period->label.text),
        .schedule = schedule->name,
        .customer = claim->customer,
        .id = claim->id,
        .start = claim->start,
        .measure = schedule->measure,
        .value = claim->units / (pay_measure_is_time(schedule->measure) ? MS_PER_HOUR : 1),
        .over = step->rule.over,
        .at_least = step->rule.at_least,
        .charge = schedule->needs_charge ? claim->charge : NAN,
        .customers = claim->customers,
        .amount = amount,
        .uncapped = amount < uncapped ? uncapped : NAN,
        .total = money_rounded(amount * claim->customers),
        .synthetic = ledger->synthetic,
    };
    period->payments += payment.customers;
    sum_add(&period->amount, payment.total);
    if (claim->account != NOT_FOUND)
        ledger->accounts.items[claim->account].is_paid = true;
    ledger->rules.payment(ledger->rules.context, &payment);
    return amount;
}

static void pay_by_length(Ledger *ledger, const LedgerRow *row, LedgerDoubts *doubts) {
    const Outage *outage = row->outage;
    const size_t period = ledger_period(ledger, row->area, time_date(outage->start));
    const bool is_named = outage->customer.length > 0;
    PayClaim claim = {.account = is_named ? account_for(ledger, period, outage, doubts) : NOT_FOUND,
                      .customer = outage->customer,
                      .id = outage->id,
                      .start = outage->start,
                      .units = length_ms(outage),
                      .charge = row->charge,
                      .customers = outage->customers};
    bool is_paid = false;
    for (size_t i = 0; i < ledger->schedule_count; i++) {
        claim.schedule = &ledger->schedules[i];
        if (claim.schedule->measure != PAY_HOURS || !pay_schedule_step(claim.schedule, claim.units))
            continue;
        const double most = pay_schedule_period_cap(claim.schedule, claim.charge);
        if (known(most) && is_named) {
            claim.id = arena_keep(&ledger->ids, claim.id);
            ARRAY_PUSH(&ledger->claims, claim);
            continue;
        }
        is_paid |= ledger_pay(ledger, period, &claim, most) > 0;
        doubts->escapes_period_cap |= known(most);
    }
    if (is_paid && !is_named)
        ledger->periods.items[period].customers += outage->customers;
}

LedgerDoubts ledger_add(Ledger *ledger, const LedgerRow *row) {
    const Outage *outage = row->outage;
    LedgerDoubts doubts = {0};
    ledger->synthetic |= outage->synthetic;
    if (outage->customers == 0)
        return doubts;
    const bool sustained = is_sustained(ledger, outage);
    if (ledger->by_customer) {
        const size_t period = ledger_period(ledger, row->area, time_date(outage->start));
        const size_t account = account_for(ledger, period, outage, &doubts);
        add_to_account(&ledger->accounts.items[account], row, sustained);
    }
    if (!sustained)
        return doubts;
    const double whole_ms = outage_duration_ms(outage);
    const double mean_ms = length_ms(outage);
    doubts.is_mean_length = whole_ms >= ledger->least_ms && mean_ms < whole_ms - MS_PER_MINUTE;
    if (mean_ms >= ledger->least_ms)
        pay_by_length(ledger, row, &doubts);
    return doubts;
}
