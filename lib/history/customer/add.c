#include "core/base/memory.h"
#include "history/customer/internal.h"

Roster *roster_new(const RosterRules *rules) {
    Roster *roster = memory_zeroed(1, sizeof *roster);
    roster->rules = *rules;
    names_add(&roster->texts, NO_TEXT); // so that 0 is no feeder
    for (size_t i = 0; i < rules->chosen.count; i++)
        names_add(&roster->chosen, rules->chosen.items[i]);
    return roster;
}

static Text keep(Roster *roster, Text text) {
    return names_key(&roster->texts, names_add(&roster->texts, text));
}

static size_t term_for(Roster *roster, Text area, Date date) {
    const RosterRules *rules = &roster->rules;
    Month month = 0;
    if (rules->period != PERIOD_ALL) {
        month = reporting_month(rules->year_start, date);
        month -= month % period_months(rules->period);
    }
    const int32_t key[] = {(int32_t)names_add(&roster->texts, area), month};
    const size_t number = names_add(&roster->term_keys, KEY_OF(key));
    if (number == roster->terms.count)
        ARRAY_PUSH(&roster->terms,
                   (Term){keep(roster, area), month,
                          period_label(rules->year_start, rules->period, month), NO_SPAN});
    return number;
}

Account *roster_account(const Roster *roster, size_t customer, size_t term) {
    for (uint32_t next = roster->last_accounts.items[customer]; next;) {
        Account *account = &roster->accounts.items[next - 1];
        if (account->term == term)
            return account;
        next = account->next;
    }
    return NULL;
}

static Account *account_for(Roster *roster, const Outage *outage, size_t term) {
    const size_t customer = names_add(&roster->customers, outage->customer);
    if (customer == roster->last_accounts.count)
        ARRAY_PUSH(&roster->last_accounts, 0);
    Account *account = roster_account(roster, customer, term);
    if (account)
        return account;
    if (roster->accounts.count == UINT32_MAX)
        memory_exhausted();
    uint32_t *last = &roster->last_accounts.items[customer];
    ARRAY_PUSH(&roster->accounts, (Account){*last, (uint32_t)term, (uint32_t)outage->customers});
    *last = (uint32_t)roster->accounts.count;
    return &roster->accounts.items[*last - 1];
}

// Between equally long ones the feeder's name decides, so that the order of rows does not.
static void add_sustained(Roster *roster, Account *account, double ms, Text feeder) {
    account->sustained++;
    account->total_ms += ms;
    if (ms < account->longest_ms ||
        (ms == account->longest_ms &&
         text_compare(feeder, names_key(&roster->texts, account->feeder)) <= 0))
        return;
    account->longest_ms = ms;
    account->feeder = (uint32_t)names_add(&roster->texts, feeder);
}

static void add_line(Roster *roster, const Outage *outage, size_t term, double minutes,
                     bool sustained) {
    const size_t chosen = names_find(&roster->chosen, outage->customer);
    if (chosen == NOT_FOUND)
        return;
    const Interruption interruption = {.id = keep(roster, outage->id),
                                       .feeder = keep(roster, outage->feeder),
                                       .cause = keep(roster, outage->cause),
                                       .start = outage->start,
                                       .end = outage->end,
                                       .minutes = minutes,
                                       .planned = outage->planned,
                                       .med = outage->med,
                                       .sustained = sustained,
                                       .synthetic = outage->synthetic};
    ARRAY_PUSH(&roster->lines, (HistoryLine){term, chosen, interruption});
}

bool roster_add_outage(Roster *roster, const Outage *outage, Text area) {
    if (outage->customers == 0)
        return true;
    const size_t term = term_for(roster, area, time_date(outage->start));
    const bool sustained =
        boundary_is_sustained(roster->rules.boundary, outage_duration_ms(outage));
    const double minutes = outage_weighted_minutes(outage, 1);
    Account *account = account_for(roster, outage, term);
    if (sustained) {
        add_sustained(roster, account, rint(minutes * MS_PER_MINUTE), outage->feeder);
        sum_add(&roster->terms.items[term].ci, outage->customers);
        sum_add(&roster->terms.items[term].cmi, outage_weighted_minutes(outage, outage->customers));
    } else {
        account->momentary++;
    }
    add_line(roster, outage, term, minutes, sustained);
    const bool agrees = account->customers == outage->customers;
    if (outage->customers > account->customers)
        account->customers = (uint32_t)outage->customers;
    return agrees;
}

void roster_add_day(Roster *roster, const Day *day) {
    const size_t number = term_for(roster, day->area, day->date);
    Term *term = &roster->terms.items[number];
    span_include(&term->covered, day->date);
    term->days++;
    sum_add(&term->served, known_or(day->base[BASE_CUSTOMERS], 0));
    term->lacks_served |= !known(day->base[BASE_CUSTOMERS]);
    roster->synthetic |= day->synthetic;
}

bool roster_has(const Roster *roster, Text customer) {
    return names_find(&roster->customers, customer) != NOT_FOUND;
}
