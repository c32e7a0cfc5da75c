#include "core/base/memory.h"
#include "history/customer/internal.h"

enum { CURVE_POINTS = 12 };

// An account among the others of its term.
typedef struct {
    uint32_t account, customer;
} PeriodEntry;

typedef struct {
    const CustomerSums *account;
    Text customer;
    double first, second; // what it is ranked by
} RankedCustomer;

typedef ARRAY(RankedCustomer) RankedCustomers;

typedef struct {
    const ByCustomer *by_customer;
    CustomerVisitor visitor;
    size_t term;
    const PeriodEntry *entries;
    size_t entry_count;
    Text period;
} PeriodVisit;

static const CustomerSums *account_of(const PeriodVisit *visit, size_t entry) {
    return &visit->by_customer->accounts.items[visit->entries[entry].account];
}

static bool has_many(const CustomerLimits *limits, Count count, Count n) {
    return limits->more_than ? count > n : count >= n;
}

// The numerators: each is a number of customers.
static void count_customers(const PeriodVisit *visit, CustomerIndex *index, double *curve) {
    const CustomerLimits *limits = &index->limits;
    const double single_ms = rint(limits->celid_s_hours * MS_PER_HOUR);
    const double total_ms = rint(limits->celid_t_hours * MS_PER_HOUR);
    for (size_t i = 0; i < visit->entry_count; i++) {
        const CustomerSums *account = account_of(visit, i);
        const Count events = (Count)account->sustained + account->momentary;
        const double customers = account->customers;
        index->cemsmi += has_many(limits, events, limits->cemsmi_n) ? customers : 0;
        if (!was_interrupted(account))
            continue;
        index->interrupted += customers;
        index->cemi += has_many(limits, account->sustained, limits->cemi_n) ? customers : 0;
        index->celid_s += account->longest_ms >= single_ms ? customers : 0;
        index->celid_t += account->total_ms >= total_ms ? customers : 0;
        for (Count n = 1; n <= CURVE_POINTS && has_many(limits, account->sustained, n); n++)
            curve[n - 1] += customers;
    }
}

static bool is_complete(const ByCustomerRules *rules, const AreaPeriod *term) {
    return rules->period == PERIOD_ALL ||
           term->days == span_days(months_span(rules->year_start, term->month,
                                               term->month + period_months(rules->period) - 1));
}

static void visit_index(const PeriodVisit *visit) {
    const ByCustomerRules *rules = &visit->by_customer->rules;
    const AreaPeriod *term = &visit->by_customer->terms.items[visit->term];
    const double served = term->lacks_served ? NAN : sum_value(term->served) / (double)term->days;
    double curve[CURVE_POINTS] = {0};
    CustomerIndex index = {.area = term->area,
                           .period = visit->period,
                           .covered = term->covered,
                           .days = term->days,
                           .complete = is_complete(rules, term),
                           .served = served,
                           .ci = sum_value(term->ci),
                           .cmi = sum_value(term->cmi),
                           .cemi_curve = {known(served) ? curve : NULL, CURVE_POINTS},
                           .limits = rules->limits,
                           .sustained_minutes = rules->boundary.minutes,
                           .sustained_inclusive = rules->boundary.inclusive,
                           .synthetic = visit->by_customer->synthetic};
    count_customers(visit, &index, curve);
    index.saidi = index.cmi / served;
    index.saifi = index.ci / served;
    index.caifi = ratio(index.ci, index.interrupted);
    index.ctaidi = ratio(index.cmi, index.interrupted);
    index.cemi /= served;
    index.cemsmi /= served;
    index.celid_s /= served;
    index.celid_t /= served;
    for (size_t i = 0; i < CURVE_POINTS; i++)
        curve[i] /= served;
    visit->visitor.index(visit->visitor.context, &index);
}

static RankedCustomer ranked(const PeriodVisit *visit, const CustomerSums *account, Text customer) {
    const RankBy rank_by = visit->by_customer->rules.rank_by;
    if (rank_by == RANK_BY_MINUTES)
        return (RankedCustomer){account, customer, account->total_ms, account->sustained};
    return (RankedCustomer){
        account, customer, rank_by == RANK_BY_MOMENTARIES ? account->momentary : account->sustained,
        account->total_ms};
}

static bool has_rank(const ByCustomer *by_customer, const CustomerSums *account) {
    return by_customer->rules.rank_by == RANK_BY_MOMENTARIES ? account->momentary > 0
                                                             : was_interrupted(account);
}

static RankedCustomer ranked_entry(const PeriodVisit *visit, size_t entry) {
    return ranked(visit, account_of(visit, entry),
                  names_key(&visit->by_customer->customers, visit->entries[entry].customer));
}

// Negative if `a` is the worse served.
static int compare_service(const RankedCustomer *a, const RankedCustomer *b) {
    return a->first != b->first ? COMPARE(b->first, a->first) : COMPARE(b->second, a->second);
}

static int compare_ranked(const void *left, const void *right) {
    const RankedCustomer *a = left;
    const RankedCustomer *b = right;
    const int order = compare_service(a, b);
    return order ? order : text_compare(a->customer, b->customer);
}

static void visit_customer(const PeriodVisit *visit, RankedCustomer one, Count rank) {
    const ByCustomer *by_customer = visit->by_customer;
    const CustomerSums *account = one.account;
    const Customer customer = {
        .area = by_customer->terms.items[visit->term].area,
        .period = visit->period,
        .customer = one.customer,
        .feeder = names_key(&by_customer->texts, account->feeder),
        .rank = has_rank(by_customer, account) ? rank : NO_COUNT,
        .rank_by = by_customer->rules.rank_by,
        .customers = account->customers > 1 ? (Count)account->customers : NO_COUNT,
        .interruptions = account->sustained,
        .momentaries = account->momentary,
        .minutes = account->total_ms / MS_PER_MINUTE,
        .longest_minutes = account->longest_ms / MS_PER_MINUTE,
        .chosen = names_count(&by_customer->chosen) > 0,
        .synthetic = by_customer->synthetic,
    };
    visit->visitor.customer(visit->visitor.context, &customer);
}

static void cut_ranking(RankedCustomers *ranking, size_t length) {
    ARRAY_SORT(ranking, compare_ranked);
    if (ranking->count > length)
        ranking->count = length;
}

// Candidates gather up to twice the length of the list; after a cut, its last is the bar.
static void visit_worst(const PeriodVisit *visit) {
    const size_t length = (size_t)visit->by_customer->rules.worst;
    RankedCustomers worst = {0};
    bool has_bar = false;
    for (size_t i = 0; length && i < visit->entry_count; i++) {
        const RankedCustomer one = ranked_entry(visit, i);
        if (!has_rank(visit->by_customer, one.account) ||
            (has_bar && compare_ranked(&one, &worst.items[length - 1]) > 0))
            continue;
        ARRAY_PUSH(&worst, one);
        if (worst.count == 2 * length) {
            cut_ranking(&worst, length);
            has_bar = true;
        }
    }
    cut_ranking(&worst, length);
    Count rank = 1;
    for (size_t i = 0; i < worst.count; i++) {
        if (i && compare_service(&worst.items[i - 1], &worst.items[i]) != 0)
            rank = (Count)i + 1;
        visit_customer(visit, worst.items[i], rank);
    }
    ARRAY_FREE(&worst);
}

static Count rank_of(const PeriodVisit *visit, const RankedCustomer *one) {
    Count rank = 1;
    for (size_t i = 0; i < visit->entry_count; i++) {
        const RankedCustomer other = ranked_entry(visit, i);
        rank += compare_service(&other, one) < 0;
    }
    return rank;
}

// A customer's quiet periods are shown only in the areas where it had an outage.
static bool belongs_to_area(const ByCustomer *by_customer, size_t customer, Text area) {
    for (uint32_t next = by_customer->last_accounts.items[customer]; next;) {
        const CustomerSums *account = &by_customer->accounts.items[next - 1];
        if (text_equal(by_customer->terms.items[account->term].area, area))
            return true;
        next = account->next;
    }
    return false;
}

static void visit_chosen(const PeriodVisit *visit, size_t chosen) {
    static const CustomerSums quiet = {0};
    const ByCustomer *by_customer = visit->by_customer;
    const Text area = by_customer->terms.items[visit->term].area;
    const Text name = names_key(&by_customer->chosen, chosen);
    const size_t customer = names_find(&by_customer->customers, name);
    if (customer == NOT_FOUND || !belongs_to_area(by_customer, customer, area))
        return;
    const CustomerSums *account = by_customer_account(by_customer, customer, visit->term);
    const RankedCustomer one = ranked(visit, account ? account : &quiet, name);
    visit_customer(visit, one, rank_of(visit, &one));
    for (size_t i = 0; i < by_customer->lines.count; i++) {
        HistoryLine line = by_customer->lines.items[i];
        if (line.term != visit->term || line.chosen != chosen)
            continue;
        line.interruption.area = area;
        line.interruption.period = visit->period;
        line.interruption.customer = name;
        visit->visitor.interruption(visit->visitor.context, &line.interruption);
    }
}

static int compare_lines(const void *left, const void *right) {
    const Interruption *a = &((const HistoryLine *)left)->interruption;
    const Interruption *b = &((const HistoryLine *)right)->interruption;
    if (time_instant(a->start) != time_instant(b->start))
        return COMPARE(time_instant(a->start), time_instant(b->start));
    return a->minutes != b->minutes ? COMPARE(a->minutes, b->minutes) : text_compare(a->id, b->id);
}

static int compare_terms(const void *left, const void *right) {
    const AreaPeriod *a = *(const AreaPeriod *const *)left;
    const AreaPeriod *b = *(const AreaPeriod *const *)right;
    const int order = text_compare(a->area, b->area);
    return order ? order : COMPARE(a->month, b->month);
}

// A counting sort by term. Term t's entries then run from starts[t] up to starts[t + 1].
static PeriodEntry *entries_by_term(const ByCustomer *by_customer, size_t *starts) {
    PeriodEntry *entries = memory_zeroed(by_customer->accounts.count, sizeof *entries);
    for (size_t i = 0; i < by_customer->accounts.count; i++)
        starts[by_customer->accounts.items[i].term]++;
    for (size_t term = 0; term < by_customer->terms.count; term++)
        starts[term + 1] += starts[term];
    for (uint32_t customer = 0; customer < by_customer->last_accounts.count; customer++)
        for (uint32_t next = by_customer->last_accounts.items[customer]; next;) {
            const CustomerSums *account = &by_customer->accounts.items[next - 1];
            entries[--starts[account->term]] = (PeriodEntry){next - 1, customer};
            next = account->next;
        }
    return entries;
}

void by_customer_visit(ByCustomer *by_customer, CustomerVisitor visitor) {
    size_t *starts = memory_zeroed(by_customer->terms.count + 1, sizeof *starts);
    PeriodEntry *entries = entries_by_term(by_customer, starts);
    ARRAY(const AreaPeriod *) terms = {0};
    for (size_t i = 0; i < by_customer->terms.count; i++)
        ARRAY_PUSH(&terms, &by_customer->terms.items[i]);
    ARRAY_SORT(&terms, compare_terms);
    ARRAY_SORT(&by_customer->lines, compare_lines);
    for (size_t i = 0; i < terms.count; i++) {
        const size_t term = (size_t)(terms.items[i] - by_customer->terms.items);
        const PeriodVisit visit = {by_customer,
                                   visitor,
                                   term,
                                   entries + starts[term],
                                   starts[term + 1] - starts[term],
                                   text_of(terms.items[i]->label.text)};
        visit_index(&visit);
        if (!names_count(&by_customer->chosen))
            visit_worst(&visit);
        for (size_t chosen = 0; chosen < names_count(&by_customer->chosen); chosen++)
            visit_chosen(&visit, chosen);
    }
    ARRAY_FREE(&terms);
    free(entries);
    free(starts);
}
