#include "money/payment/records.h"

#define NOT_NEGATIVE .range = RANGE_NON_NEGATIVE
#define MONEY .range = RANGE_NON_NEGATIVE, .decimals = 2

static const Field rule_fields[] = {
    {FIELD(PaymentRule, schedule), "its schedule's name; schedules add up", .spellings = "name"},
    {FIELD(PaymentRule, measure),
     "one outage's hours if not given, or else a sum over a customer's period",
     .choices = pay_measure_names},
    {FIELD(PaymentRule, over), "the step is reached above this", NOT_NEGATIVE,
     .spellings = "more than,above"},
    {FIELD(PaymentRule, at_least), "or it is reached at this", NOT_NEGATIVE},
    {FIELD(PaymentRule, amount), "the money for each customer", MONEY, .spellings = "payment"},
    {FIELD(PaymentRule, share), "or this fraction of the customer's annual charge", NOT_NEGATIVE},
    {FIELD(PaymentRule, minimum), "the least money that the step pays", MONEY},
    {FIELD(PaymentRule, every), "in the last step: each further whole amount of the measure",
     .range = RANGE_POSITIVE},
    {FIELD(PaymentRule, add), "what that adds: money, or a share if the step has a share",
     NOT_NEGATIVE},
    {FIELD(PaymentRule, cap), "the most that the schedule gives in one payment", MONEY},
    {FIELD(PaymentRule, period_cap), "the most that it gives one customer in a period", MONEY},
    {FIELD(PaymentRule, period_cap_share), "the same, as a fraction of the charge", NOT_NEGATIVE},
    {FIELD(PaymentRule, note), "any remark, such as the source and the year"},
};

static bool check_rule(void *rule, Error *error) {
    return payment_rule_check(rule, error);
}

const RecordType payment_rule_type = {
    RECORD("payment_rule", PaymentRule, rule_fields),
    .about = "One step of a schedule of payments to customers. Within a schedule, the highest step "
             "that is reached pays.",
    .check = check_rule,
    .takes_any_column = true, // so that rel-pay can tell of a limit under another heading
    .view = {.title = "Payment schedules",
             .columns = "schedule measure over at_least amount share minimum every add cap "
                        "period_cap period_cap_share"},
};

static const Field payment_fields[] = {
    {FIELD(Payment, area), "the series"},
    {FIELD(Payment, period), "as in an index record", .presence = REQUIRED},
    {FIELD(Payment, schedule), "the schedule that it is owed under"},
    {FIELD(Payment, customer), "the customer's id"},
    {FIELD(Payment, id), "the outage's id, if it is for one outage", .label = "Outage"},
    {FIELD(Payment, start), "that outage's start"},
    {FIELD(Payment, measure), "what was measured", .choices = pay_measure_names},
    {FIELD(Payment, value), "how many hours or interruptions there were", .decimals = 1},
    {FIELD(Payment, over), "the threshold of the step that pays"},
    {FIELD(Payment, at_least), "likewise"},
    {FIELD(Payment, charge), "the annual charge, if the schedule goes by it", MONEY},
    {FIELD(Payment, customers), "how many customers are owed it", .presence = REQUIRED,
     .range = RANGE_WHOLE},
    {FIELD(Payment, amount), "what each of them is owed", .presence = REQUIRED, .label = "Each",
     MONEY},
    {FIELD(Payment, uncapped), "what it would have been, if a cap lowered it", MONEY},
    {FIELD(Payment, total), "customers x amount", MONEY},
    {FIELD(Payment, synthetic), "it rests on made-up or simulated outages"},
};

const RecordType payment_type = {
    RECORD("payment", Payment, payment_fields),
    .about = "What one customer, or each of a block of customers, is owed under one schedule.",
    .view = {.title = "Payments",
             .columns =
                 "area period schedule customer id start measure value customers amount total",
             .groups = "area period",
             .rank = "total"},
};

static const Field total_fields[] = {
    {FIELD(PaymentTotal, area), "the series"},
    {FIELD(PaymentTotal, period), "as in an index record", .presence = REQUIRED},
    {FIELD_NAMED("from", PaymentTotal, covered.from), "the first day covered"},
    {FIELD_NAMED("to", PaymentTotal, covered.to), "the last day covered"},
    {FIELD(PaymentTotal, complete), "every day of the period is covered", .presence = NULLABLE},
    {FIELD(PaymentTotal, customers),
     "the customers who are owed something: each id once, and each block without an id once",
     .presence = REQUIRED, .range = RANGE_WHOLE},
    {FIELD(PaymentTotal, payments), "the payments to single customers that this takes",
     .range = RANGE_WHOLE},
    {FIELD(PaymentTotal, amount), "what they are owed in all", .presence = REQUIRED, MONEY},
    {FIELD(PaymentTotal, synthetic), "it rests on made-up or simulated outages"},
};

const RecordType payment_total_type = {
    RECORD("payment_total", PaymentTotal, total_fields),
    .about = "What is owed to the customers of one area for one period, under all the schedules.",
    .view = {.title = "Owed to customers",
             .columns = "area period from to customers payments amount"},
};
