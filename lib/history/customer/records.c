#include "history/customer/records.h"

const char *const rank_by_names[] = {"minutes", "interruptions", "momentaries", NULL};

#define LIMIT(name) FIELD_NAMED(#name, CustomerIndex, limits.name)
#define SHARE .presence = NULLABLE, .decimals = 4
#define MINUTES .presence = NULLABLE, .unit = "min", .decimals = 1

static const Field index_fields[] = {
    {FIELD(CustomerIndex, area), "the series"},
    {FIELD(CustomerIndex, period), "as in an index record", .presence = REQUIRED},
    {FIELD_NAMED("from", CustomerIndex, covered.from), "the first day covered"},
    {FIELD_NAMED("to", CustomerIndex, covered.to), "the last day covered"},
    {FIELD(CustomerIndex, days), "how many days are covered", .range = RANGE_WHOLE},
    {FIELD(CustomerIndex, complete), "every day of the period is covered", .presence = NULLABLE},
    {FIELD(CustomerIndex, served), "the day-weighted mean of customers served",
     .presence = NULLABLE},
    {FIELD(CustomerIndex, interrupted), "distinct customers with a sustained interruption"},
    {FIELD(CustomerIndex, ci), "sustained customer interruptions", .label = "CI"},
    {FIELD(CustomerIndex, cmi), "their customer-minutes", .label = "CMI"},
    {FIELD(CustomerIndex, saidi), "cmi / served", .label = "SAIDI", MINUTES},
    {FIELD(CustomerIndex, saifi), "ci / served", .presence = NULLABLE, .label = "SAIFI",
     .decimals = 3},
    {FIELD(CustomerIndex, caifi), "ci / interrupted", .presence = NULLABLE, .label = "CAIFI",
     .decimals = 3},
    {FIELD(CustomerIndex, ctaidi), "cmi / interrupted", .label = "CTAIDI", MINUTES},
    {LIMIT(cemi_n), "the n of cemi", .label = "n"},
    {FIELD(CustomerIndex, cemi), "the share of those served with n or more sustained interruptions",
     .label = "CEMIn", SHARE},
    {LIMIT(cemsmi_n), "the n of cemsmi", .label = "m"},
    {FIELD(CustomerIndex, cemsmi), "likewise, counting momentary events too", .label = "CEMSMIm",
     SHARE},
    {LIMIT(more_than), "these count more than n, not n or more", .label = "Over n"},
    {FIELD(CustomerIndex, cemi_curve), "cemi for each n from 1 to 12"},
    {LIMIT(celid_s_hours), "the limit of celid_s", .unit = "h", .label = "s"},
    {FIELD(CustomerIndex, celid_s), "the share with a single interruption at least that long",
     .label = "CELID-s", SHARE},
    {LIMIT(celid_t_hours), "the limit of celid_t", .unit = "h", .label = "t"},
    {FIELD(CustomerIndex, celid_t), "the share whose interruptions add up to at least that",
     .label = "CELID-t", SHARE},
    {FIELD(CustomerIndex, sustained_minutes), "the boundary that was used"},
    {FIELD(CustomerIndex, sustained_inclusive), "an outage exactly that long was sustained"},
    {FIELD(CustomerIndex, synthetic), "it rests on made-up or simulated outages"},
};

const RecordType customer_index_type = {
    RECORD("customer_index", CustomerIndex, index_fields),
    .about = "The indices of one period in one area that need to know which customer was out.",
    .view = {.title = "Customer indices (CEMI and CELID are shares of those served)",
             .columns = "area period interrupted caifi ctaidi cemi_n cemi cemsmi_n cemsmi "
                        "more_than celid_s_hours celid_s celid_t_hours celid_t"},
};

static const Field customer_fields[] = {
    {FIELD(Customer, area), "the series"},
    {FIELD(Customer, period), "as in the customer_index that it follows", .presence = REQUIRED},
    {FIELD(Customer, rank),
     "1 for the worst served; equals share a rank; null with nothing to rank by",
     .presence = NULLABLE, .range = RANGE_COUNTING},
    {FIELD(Customer, rank_by), "what the rank goes by", .choices = rank_by_names},
    {FIELD(Customer, customer), "the customer's id", .presence = REQUIRED},
    {FIELD(Customer, customers), "how many customers the id stands for, if more than one"},
    {FIELD(Customer, feeder),
     "the feeder of the longest interruption, or else of a momentary event"},
    {FIELD(Customer, interruptions), "sustained interruptions", .range = RANGE_WHOLE},
    {FIELD(Customer, minutes), "their total length", .label = "Total", MINUTES},
    {FIELD(Customer, longest_minutes), "the longest of them", .label = "Longest", MINUTES},
    {FIELD(Customer, momentaries), "momentary events", .range = RANGE_WHOLE},
    {FIELD(Customer, chosen), "it was asked for by id, and is not a line of the worst-served list"},
    {FIELD(Customer, synthetic), "it rests on made-up or simulated outages"},
};

const RecordType customer_type = {
    RECORD("customer", Customer, customer_fields),
    .about = "One customer in one period: one of the worst served, or one that was asked for.",
    .view = {.title = "Customers, ranked from the worst served",
             .columns = "area period rank customer customers feeder interruptions minutes "
                        "longest_minutes momentaries"},
};

static const Field interruption_fields[] = {
    {FIELD(Interruption, area), "the series"},
    {FIELD(Interruption, period), "as in the customer record that it follows"},
    {FIELD(Interruption, customer), "the customer's id", .presence = REQUIRED},
    {FIELD(Interruption, id), "the outage's id", .label = "Outage"},
    {FIELD(Interruption, start), "when supply was lost", .presence = REQUIRED},
    {FIELD(Interruption, end), "when it was back, if the outage says"},
    {FIELD(Interruption, minutes), "how long it lasted", .label = "Length", MINUTES},
    {FIELD(Interruption, sustained), "it was sustained, not momentary", .presence = NULLABLE},
    {FIELD(Interruption, feeder), "the feeder"},
    {FIELD(Interruption, cause), "the cause"},
    {FIELD(Interruption, planned), "it was planned"},
    {FIELD(Interruption, med), "it began on a major event day", .label = "MED"},
    {FIELD(Interruption, synthetic), "it is made up or simulated"},
};

const RecordType interruption_type = {
    RECORD("interruption", Interruption, interruption_fields),
    .about = "One interruption in the history of a customer that was asked for, in order of time.",
    .view = {.title = "A customer's own interruptions",
             .columns = "customer start minutes sustained cause planned med"},
};
