#include "cli/inputs/outage_sums.h"
#include "history/customer/by_customer.h"
#include "history/customer/records.h"
#include "history/outage/records.h"

static OutageRows outage_rows = OUTAGE_ROWS_WITHOUT_DAYS;
static ByCustomerRules rules;
static Arguments chosen_ids;

static ByCustomer *by_customer;
static DaySumDoubts doubts;
static ARRAY(Text) chosen;

static const Option options[] = {
    SERVED_OPTION(outage_rows),
    {OPTION("cemi", rules.limits.cemi_n), "N", "CEMI counts customers with N or more interruptions",
     "3", RANGE_COUNTING},
    {OPTION("cemsmi", rules.limits.cemsmi_n), "N", "the N of CEMSMI, if not that of --cemi",
     .range = RANGE_COUNTING},
    {OPTION("more-than", rules.limits.more_than), NULL, "both count more than N, not N or more"},
    {OPTION("celid-s", rules.limits.celid_s_hours), "HOURS",
     "CELID-s counts customers with one interruption at least this long", "4", RANGE_POSITIVE},
    {OPTION("celid-t", rules.limits.celid_t_hours), "HOURS",
     "CELID-t counts those out for at least this long in all", "6", RANGE_POSITIVE},
    {OPTION("worst", rules.worst), "N", "list this many of the worst served", "10", RANGE_WHOLE},
    {OPTION("rank-by", rules.rank_by), "WHAT", "rank customers by their total of", "minutes",
     .choices = rank_by_names},
    {OPTION("customer", chosen_ids), "ID", "in place of that list, give this customer's history"},
    {OPTION("period", rules.period), "KIND", "one set of records for each", "year",
     .choices = period_names},
    YEAR_START_OPTION(rules.year_start),
    BOUNDARY_OPTIONS(outage_rows.rules.boundary),
    OUTAGE_ROWS_OPTIONS(outage_rows),
    {0},
};

static bool start(Run *run, Error *error) {
    if (chosen_ids.count && run_given(run, "worst"))
        return FAIL(error, ERROR_USAGE, "--customer takes the place of the --worst list; give one");
    for (size_t i = 0; i < chosen_ids.count; i++)
        ARRAY_PUSH(&chosen, text_of(chosen_ids.items[i]));
    rules.chosen = (TextList){chosen.items, chosen.count};
    rules.boundary = outage_rows.rules.boundary;
    if (rules.limits.cemsmi_n == NO_COUNT)
        rules.limits.cemsmi_n = rules.limits.cemi_n;
    by_customer = by_customer_new(&rules);
    return outage_rows_start(&outage_rows, error);
}

static bool check_customer(const Outage *outage, Error *error) {
    if (!outage->customer.length && outage->customers > 0)
        return FAIL(error, ERROR_ROW,
                    "this outage does not say which customer was out (rel-import --map "
                    "customer=COLUMN adds that)");
    return outage->customers <= UINT32_MAX ||
           FAIL(error, ERROR_ROW, "customers %.15g: too many for one id", outage->customers);
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    OutageRow row;
    if (!outage_rows_take(run, &outage_rows, record, &row, error))
        return false;
    if (!row.counts)
        return true;
    const Outage *outage = row.outage;
    if (!check_customer(outage, error) ||
        !day_sums_add_outage(outage_rows.day_sums, outage, row.area, NULL, error))
        return false;
    if (day_sum_rules_want(&outage_rows.rules, time_date(outage->start)) &&
        !by_customer_add_outage(by_customer, outage, row.area))
        run_tally(run, FINDING_UNEVEN_CUSTOMER,
                  "the rows of customer %.*s differ in customers; the largest count is taken to "
                  "have had every interruption (with a row for each customer, rel-import --set "
                  "customers=1)",
                  TEXT_ARGS(outage->customer));
    return true;
}

static void add_day(void *context, const Day *day) {
    (void)context;
    by_customer_add_day(by_customer, day);
}

static void write_index(void *run, const CustomerIndex *index) {
    run_write(run, &customer_index_type, index);
    if (!known(index->served))
        run_tally(run, FINDING_NO_SERVED,
                  "customers served are unknown%s, so CEMI and CELID are null; give --served N or "
                  "served records (--with FILE)",
                  area_phrase(index->area).text);
    if (index->interrupted > index->served)
        run_tally(run, FINDING_MORE_THAN_SERVED,
                  "in %.*s%s, %.15g distinct customers were interrupted, but %.15g are served",
                  TEXT_ARGS(index->period), area_phrase(index->area).text, index->interrupted,
                  index->served);
}

static void write_customer(void *run, const Customer *customer) {
    run_write(run, &customer_type, customer);
}

static void write_interruption(void *run, const Interruption *interruption) {
    run_write(run, &interruption_type, interruption);
}

static bool finish(Run *run, Error *error) {
    if (!day_sums_close(outage_rows.day_sums, &doubts, error))
        return false;
    day_sums_visit(outage_rows.day_sums, (DayVisitor){.day = add_day});
    by_customer_visit(by_customer,
                      (CustomerVisitor){write_index, write_customer, write_interruption, run});
    for (size_t i = 0; i < chosen.count; i++)
        if (!by_customer_has(by_customer, chosen.items[i]))
            run_warn(run, FINDING_NO_CUSTOMER, 1,
                     "customer %s is in no outage that counts: it had none, or the id is mistyped",
                     chosen.items[i].bytes);
    outage_rows_warn(run, &outage_rows, &doubts);
    return true;
}

static const Input inputs[] = {
    {&outage_type, on_outage, SUMMED},
    OUTAGE_SUMS_INPUTS(outage_rows),
    {0},
};

static const Filter filter = {
    .name = "rel-customer",
    .summary = "CAIFI, CEMI, CELID and the worst-served customers",
    .example = "rel-import examples/synthetic-customers.csv | rel-customer --served 40 | rel-table",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
