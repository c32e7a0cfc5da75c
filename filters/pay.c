#include "cli/inputs/outage_sums.h"
#include "core/base/utf8.h"
#include "core/json/number.h"
#include "money/payment/records.h"

static OutageRows outage_rows = OUTAGE_ROWS_WITHOUT_DAYS;
static LedgerRules rules;
static double common_charge;
static bool totals_only;

static PaySchedules schedules;
static Ledger *ledger;
static bool needs_charge;

static const Option options[] = {
    {OPTION("charge", common_charge), "MONEY", "the annual charge, for outages that give none",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("totals", totals_only), NULL, "write each period's total, but not the payments"},
    {OPTION("period", rules.period), "KIND", "totals, sums and caps go by the", "year",
     .choices = period_names},
    YEAR_START_OPTION(rules.year_start),
    BOUNDARY_OPTIONS(outage_rows.rules.boundary),
    OUTAGE_ROWS_OPTIONS(outage_rows),
    {0},
};

static void write_payment(void *run, const Payment *payment) {
    if (!totals_only)
        run_write(run, &payment_type, payment);
}

static void write_total(void *run, const PaymentTotal *total) {
    run_write(run, &payment_total_type, total);
}

static bool start(Run *run, Error *error) {
    rules.boundary = outage_rows.rules.boundary;
    rules.payment = write_payment;
    rules.total = write_total;
    rules.context = run;
    return outage_rows_start(&outage_rows, error);
}

static void warn_of_other_fields(Run *run, const Object *rule) {
    for (size_t i = 0; i < rule->members.count; i++) {
        const Member *member = &rule->members.items[i];
        if (member->value.kind != VALUE_NULL && !schema_field(&payment_rule_type, member->key) &&
            !text_is(member->key, "type") && !text_is(member->key, "source"))
            run_tally(run, FINDING_UNKNOWN_RULE_FIELD,
                      "\"%.*s\" is no field of a payment rule, so it has no effect; name the "
                      "column as rel-pay(1) does, or call it note",
                      TEXT_ARGS(utf8_cut(member->key, 80)));
    }
}

static bool on_rule(Run *run, const Record *record, Error *error) {
    if (ledger)
        return FAIL(error, ERROR_DATA,
                    "this payment rule comes after outages; put it first, with --with");
    if (!pay_schedules_add(&schedules, record->value, error))
        return false;
    warn_of_other_fields(run, record->object);
    const PaymentRule *rule = record->value;
    needs_charge |= known(rule->share) || known(rule->period_cap_share);
    return true;
}

static bool open_ledger(Run *run, Error *error) {
    if (!schedules.schedules.count)
        return FAIL(error, ERROR_USAGE,
                    "no schedule comes before the outages; give one with --with "
                    "payment_rule=SHEET");
    for (size_t i = 0; i < schedules.schedules.count; i++) {
        const PaySchedule *schedule = &schedules.schedules.items[i];
        const PaySchedule *namesake = pay_schedules_namesake(&schedules, i);
        if (namesake)
            run_warn(run, FINDING_SPLIT_SCHEDULE, 1,
                     "%s and %s both pay; if they are one, give each of its rows the same name",
                     schedule_phrase(namesake->name).text, schedule_phrase(schedule->name).text);
        const PayStep *step = pay_schedule_falling_step(schedule);
        if (step)
            run_warn(run, FINDING_FALLING_STEP, 1,
                     "in %s, the step at %g pays less than the one below it; only the highest "
                     "step reached pays, so give the whole amount in each",
                     schedule_phrase(schedule->name).text,
                     known_or(step->rule.over, step->rule.at_least));
    }
    ledger = ledger_new(&rules, &schedules);
    return true;
}

static void tell_of_doubts(Run *run, const Outage *outage, LedgerDoubts doubts) {
    if (doubts.escapes_period_cap)
        run_tally(run, FINDING_CAP_WITHOUT_CUSTOMER,
                  "outages that name no customer are each held to the period's cap alone, so the "
                  "total may be too high; rel-import --map customer=COLUMN names them");
    if (doubts.is_mean_length)
        run_tally_worst(run, FINDING_MEAN_LENGTH, outage->cmi,
                        "by its cmi, the outage of %s was restored in steps; all its customers "
                        "are paid by their mean length, so give a row for each step",
                        time_string(outage->start).text);
    if (doubts.is_uneven)
        run_tally(run, FINDING_UNEVEN_CUSTOMER,
                  "the rows of customer %.*s differ in customers; the largest count is paid for "
                  "the period (with a row for each customer, rel-import --set customers=1)",
                  TEXT_ARGS(utf8_cut(outage->customer, 80)));
}

// rel-import gives a field of the user's own as text. 1,250 could mean either of two numbers.
static bool parse_charge(Text text, double *charge) {
    char plain[NUMBER_LENGTH_MAX];
    if (text.length > sizeof plain)
        return false;
    memcpy(plain, text.bytes, text.length);
    char *comma = memchr(plain, ',', text.length);
    if (comma && plain + text.length - comma <= 3)
        *comma = '.';
    return number_parse((Text){plain, text.length}, charge) && *charge >= 0;
}

static bool read_charge(const Record *record, double *charge, Error *error) {
    const Text text =
        needs_charge ? text_trim(named_text(record->object, TEXT("charge"))) : NO_TEXT;
    *charge = common_charge;
    if (!text.length || parse_charge(text, charge))
        return true;
    error_set(error, ERROR_ROW,
              "must be a number, 0 or more, without a currency or thousands mark");
    error_name_value(error, TEXT("charge"), text);
    return false;
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    OutageRow row;
    if ((!ledger && !open_ledger(run, error)) ||
        !outage_rows_take(run, &outage_rows, record, &row, error))
        return false;
    if (!outage_sums_include(&outage_rows, &row))
        return outage_sums_add(&outage_rows, &row, error);
    LedgerRow due = {row.outage, row.area};
    if (!read_charge(record, &due.charge, error) || !ledger_check(ledger, &due, error) ||
        !outage_sums_add(&outage_rows, &row, error))
        return false;
    tell_of_doubts(run, row.outage, ledger_add(ledger, &due));
    return true;
}

static bool finish(Run *run, Error *error) {
    DaySumDoubts doubts;
    if ((!ledger && !open_ledger(run, error)) ||
        !day_sums_close(outage_rows.day_sums, &doubts, error))
        return false;
    ledger_close(ledger, outage_rows.day_sums);
    doubts.gaps.count = 0; // a list of long outages alone has them
    outage_rows_warn(run, &outage_rows, &doubts);
    return true;
}

static const Input inputs[] = {
    {&outage_type, on_outage, SUMMED},
    {&payment_rule_type, on_rule, PASSED, .is_parameter = true},
    OUTAGE_SUMS_INPUTS(outage_rows),
    {0},
};

static const Filter filter = {
    .name = "rel-pay",
    .summary = "what customers are owed for long or repeated outages",
    .example = "rel-import examples/synthetic-outages.csv | rel-pay --totals --with "
               "payment_rule=examples/payments/britain-2023-category-1.csv | rel-table",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
