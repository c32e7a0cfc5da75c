#include "history/review/pool_records.h"

#include "history/med/records.h"

#define MINUTES .unit = "min", .decimals = 1
#define TIMES .decimals = 3
#define AVAILABILITY .decimals = 6

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): neither a member nor a designator can stand in them
#define PART(constant, name, member) FIELD_NAMED(name, Pool, index[POOLED_##constant].member)
#define QUARTILES(constant, name, heading, ...)                                                    \
    {PART(constant, name, value), heading " of the areas together", .label = heading, __VA_ARGS__},\
    {PART(constant, name "_areas", spread.areas), "how many areas have it",                        \
     .label = heading " areas"},                                                                   \
    {PART(constant, name "_q1", spread.q1), "their lower quartile", .label = "Q1", __VA_ARGS__},   \
    {PART(constant, name "_median", spread.median), "their median", .label = "Median",             \
     __VA_ARGS__},                                                                                 \
    {PART(constant, name "_q3", spread.q3), "their upper quartile", .label = "Q3", __VA_ARGS__},

static const Field pool_fields[] = {
    {FIELD(Pool, period), "as in the index records", .presence = REQUIRED},
    {FIELD(Pool, rolling_months), "likewise", .range = RANGE_COUNTING, .label = "Months"},
    {FIELD(Pool, by), "the field that tells the pools of a period apart"},
    {FIELD(Pool, value), "its value; empty for the areas that have none"},
    {FIELD(Pool, areas), "how many index records were pooled", .range = RANGE_WHOLE},
    {FIELD(Pool, served), "the sum of their customers"},
    {FIELD(Pool, ci), "the sum of their customers interrupted, if all give it", .label = "CI"},
    {FIELD(Pool, cmi), "that of their customer-minutes, likewise", .label = "CMI"},
#define POOLED(constant, name, member, heading, style) QUARTILES(constant, name, heading, style)
#define MAIN_POOLED(constant, name, member, heading, style)                                        \
    QUARTILES(constant, name, heading, style)                                                      \
    {PART(constant, name "_min", spread.min), "the least", .label = "Least", style},               \
    {PART(constant, name "_max", spread.max), "the greatest", .label = "Greatest", style},
#include "history/review/pool_indices.def"
    {FIELD(Pool, partial), "some area does not cover the whole period"},
    {FIELD(Pool, synthetic), "it rests on made-up or simulated outages"},
};

static const Field percentile_fields[] = {
#define POOLED(constant, name, ...)                                                                \
    {FIELD_NAMED(name "_percentile", Percentiles, index[POOLED_##constant])},
#include "history/review/pool_indices.def"
};

const char *const percentile_names[] = {
#define POOLED(constant, name, ...) name "_percentile",
#include "history/review/pool_indices.def"
    NULL,
};
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

const RecordType pool_type = {
    RECORD("pool", Pool, pool_fields),
    .about = "Many areas in one period, taken as one. Each index is weighted by customers over the "
             "areas that have it. In its quartiles every area counts alike.",
    .view = {.title = "Areas pooled, and their quartiles",
             .columns = "period rolling_months value areas served saidi saidi_q1 saidi_median "
                        "saidi_q3 saifi saidi_normal saidi_normal_q1 saidi_normal_median "
                        "saidi_normal_q3 saifi_normal partial"},
};

const RecordType *index_percentiles(void) {
    static const RecordType added = {RECORD("index", Percentiles, percentile_fields)};
    return &added;
}

#define NUMBER(name) FIELD_NAMED(#name, Spread, numbers.name)

static const Field spread_fields[] = {
    {FIELD(Spread, of), "the type of the records", .presence = REQUIRED},
    {FIELD(Spread, field), "their field", .presence = REQUIRED},
    {FIELD(Spread, period), "their period"},
    {FIELD(Spread, rolling_months), "their rolling_months", .label = "Months"},
    {FIELD(Spread, by), "as in a pool"},
    {FIELD(Spread, value), "likewise"},
    {FIELD(Spread, index), "their daily index", .choices = daily_index_names},
    {FIELD(Spread, method), "their method"},
    {FIELD(Spread, zeros), "its rule for zero days", .choices = zero_rule_names},
    {NUMBER(areas), "how many of the records have the field", .range = RANGE_WHOLE},
    {FIELD(Spread, missing), "how many lack it, as where a fit failed", .range = RANGE_WHOLE},
    {NUMBER(min), "the least value", .presence = NULLABLE, .label = "Least", .decimals = 3},
    {NUMBER(q1), "the lower quartile", .presence = NULLABLE, .label = "Q1", .decimals = 3},
    {NUMBER(median), "the median", .presence = NULLABLE, .decimals = 3},
    {NUMBER(q3), "the upper quartile", .presence = NULLABLE, .label = "Q3", .decimals = 3},
    {NUMBER(max), "the greatest value", .presence = NULLABLE, .label = "Greatest", .decimals = 3},
    {FIELD(Spread, mean), "the plain mean; of a flag, the share that are true",
     .presence = NULLABLE, .decimals = 3},
    {FIELD(Spread, counts),
     "of a count, how many areas have 0, 1, 2 and so on; of a flag, how many false and true"},
};

const RecordType spread_type = {
    RECORD("spread", Spread, spread_fields),
    .about = "How one field of the threshold, diagnosis, comparison or index records varies across "
             "areas.",
    .view = {.title = "Spread across areas",
             .columns = "of period value index method zeros field areas missing min q1 median q3 "
                        "max mean"},
};
