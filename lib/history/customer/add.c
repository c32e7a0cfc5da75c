#include "core/base/memory.h"
#include "history/customer/internal.h"

ByCustomer *by_customer_new(const ByCustomerRules *rules) {
    ByCustomer *by_customer = memory_zeroed(1, sizeof *by_customer);
    by_customer->rules = *rules;
    names_add(&by_customer->texts, NO_TEXT); // so that 0 is no feeder
    for (size_t i = 0; i < rules->chosen.count; i++)
        names_add(&by_customer->chosen, rules->chosen.items[i]);
    return by_customer;
}

static Text keep(ByCustomer *by_customer, Text text) {
    return names_key(&by_customer->texts, names_add(&by_customer->texts, text));
}

static size_t term_for(ByCustomer *by_customer, Text area, Date date) {
    const ByCustomerRules *rules = &by_customer->rules;
    const Month month = period_first_month(rules->year_start, rules->period, date);
    const int32_t key[] = {(int32_t)names_add(&by_customer->texts, area), month};
    const size_t number = names_add(&by_customer->term_keys, KEY_OF(key));
    if (number == by_customer->terms.count)
        ARRAY_PUSH(&by_customer->terms,
                   (AreaPeriod){keep(by_customer, area), month,
                                period_label(rules->year_start, rules->period, month), NO_SPAN});
    return number;
}

CustomerSums *by_customer_account(const ByCustomer *by_customer, size_t customer, size_t term) {
    for (uint32_t next = by_customer->last_accounts.items[customer]; next;) {
        CustomerSums *account = &by_customer->accounts.items[next - 1];
        if (account->term == term)
            return account;
        next = account->next;
    }
    return NULL;
}

static CustomerSums *account_for(ByCustomer *by_customer, const Outage *outage, size_t term) {
    const size_t customer = names_add(&by_customer->customers, outage->customer);
    if (customer == by_customer->last_accounts.count)
        ARRAY_PUSH(&by_customer->last_accounts, 0);
    CustomerSums *account = by_customer_account(by_customer, customer, term);
    if (account)
        return account;
    if (by_customer->accounts.count == UINT32_MAX)
        memory_exhausted();
    uint32_t *last = &by_customer->last_accounts.items[customer];
    ARRAY_PUSH(&by_customer->accounts,
               (CustomerSums){*last, (uint32_t)term, (uint32_t)outage->customers});
    *last = (uint32_t)by_customer->accounts.count;
    return &by_customer->accounts.items[*last - 1];
}

// Between equally long ones the feeder's name decides, so that the order of rows does not.
static void add_minutes(ByCustomer *by_customer, CustomerSums *account, double ms, Text feeder) {
    account->total_ms += ms;
    if (ms < account->longest_ms ||
        (ms == account->longest_ms &&
         text_compare(feeder, names_key(&by_customer->texts, account->feeder)) <= 0))
        return;
    account->longest_ms = ms;
    account->feeder = (uint32_t)names_add(&by_customer->texts, feeder);
}

// It stands until the customer has a sustained interruption.
static void note_feeder_of_momentary(ByCustomer *by_customer, CustomerSums *account, Text feeder) {
    if (!was_interrupted(account) &&
        text_compare(feeder, names_key(&by_customer->texts, account->feeder)) > 0)
        account->feeder = (uint32_t)names_add(&by_customer->texts, feeder);
}

static void add_line(ByCustomer *by_customer, const Outage *outage, size_t term, double minutes,
                     bool sustained) {
    const size_t chosen = names_find(&by_customer->chosen, outage->customer);
    if (chosen == NOT_FOUND)
        return;
    const Interruption interruption = {.id = keep(by_customer, outage->id),
                                       .feeder = keep(by_customer, outage->feeder),
                                       .cause = keep(by_customer, outage->cause),
                                       .start = outage->start,
                                       .end = outage->end,
                                       .minutes = minutes,
                                       .planned = outage->planned,
                                       .med = outage->med,
                                       .sustained = sustained,
                                       .synthetic = outage->synthetic};
    ARRAY_PUSH(&by_customer->lines, (HistoryLine){term, chosen, interruption});
}

bool by_customer_add_outage(ByCustomer *by_customer, const Outage *outage, Text area) {
    if (outage->customers == 0)
        return true;
    const size_t term = term_for(by_customer, area, time_date(outage->start));
    const bool sustained =
        boundary_is_sustained(by_customer->rules.boundary, outage_duration_ms(outage));
    const double minutes = outage_weighted_minutes(outage, 1);
    CustomerSums *account = account_for(by_customer, outage, term);
    if (sustained) {
        account->sustained += outage->repeat != FLAG_YES;
        add_minutes(by_customer, account, rint(minutes * MS_PER_MINUTE), outage->feeder);
        sum_add(&by_customer->terms.items[term].ci, outage_counted(outage, outage->customers));
        sum_add(&by_customer->terms.items[term].cmi,
                outage_weighted_minutes(outage, outage->customers));
    } else {
        account->momentary++;
        note_feeder_of_momentary(by_customer, account, outage->feeder);
    }
    add_line(by_customer, outage, term, minutes, sustained);
    const bool agrees = account->customers == outage->customers;
    if (outage->customers > account->customers)
        account->customers = (uint32_t)outage->customers;
    return agrees;
}

void by_customer_add_day(ByCustomer *by_customer, const Day *day) {
    const size_t number = term_for(by_customer, day->area, day->date);
    AreaPeriod *term = &by_customer->terms.items[number];
    span_include(&term->covered, day->date);
    term->days++;
    sum_add(&term->served, known_or(day->base[BASE_CUSTOMERS], 0));
    term->lacks_served |= !known(day->base[BASE_CUSTOMERS]);
    by_customer->synthetic |= day->synthetic;
}

bool by_customer_has(const ByCustomer *by_customer, Text customer) {
    return names_find(&by_customer->customers, customer) != NOT_FOUND;
}
