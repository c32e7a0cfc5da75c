#include "history/review/records.h"

const char *const review_index_names[] = {"saidi", "saifi", "saidi_normal", "saifi_normal", NULL};
static const char *const rest_scale_names[] = {"log", "root", NULL};

#define INDEX_FIELD(Struct)                                                                        \
    FIELD(Struct, index), "the index that the figures are of", .presence = REQUIRED,               \
                                                               .choices = review_index_names
#define SYNTHETIC_FIELD(Struct) FIELD(Struct, synthetic), "it rests on made-up or simulated outages"

static const Field variance_fields[] = {
    {FIELD(Variance, area), "the series"},
    {INDEX_FIELD(Variance)},
    {FIELD_NAMED("from", Variance, span.from), "the first day compared", .presence = REQUIRED},
    {FIELD_NAMED("to", Variance, span.to), "the last day compared", .presence = REQUIRED},
    {FIELD(Variance, by), "the outages' field, such as cause, or date; not given for the system"},
    {FIELD(Variance, value), "its value; empty for outages that have none"},
    {FIELD(Variance, current), "the index over these dates, or the value's part of it",
     .presence = NULLABLE},
    {FIELD(Variance, previous), "the same in the year before, or in the earlier run",
     .presence = NULLABLE},
    {FIELD(Variance, change), "current - previous", .presence = NULLABLE},
    {FIELD(Variance, change_percent), "change over previous", .presence = NULLABLE, .unit = "%",
     .label = "Change", .decimals = 1},
    {FIELD(Variance, mean), "the mean over the same dates in the earlier years",
     .presence = NULLABLE},
    {FIELD(Variance, years), "how many earlier years have all of those dates, and so count",
     .range = RANGE_WHOLE},
    {FIELD(Variance, own), "the index over the value's own customers"},
    {FIELD(Variance, rank), "1 for the worst value; not given for a value without outages",
     .range = RANGE_COUNTING},
    {FIELD(Variance, years_running),
     "for how many years in a row, up to this one, the value has been among the worst",
     .range = RANGE_WHOLE},
    {FIELD(Variance, reason), "why change is null"},
    {FIELD(Variance, earlier_run), "previous is from an earlier run, not from the year before"},
    {SYNTHETIC_FIELD(Variance)},
};

const RecordType variance_type = {
    RECORD("variance", Variance, variance_fields),
    .about = "One index over some dates, against the same dates in earlier years or in an earlier "
             "run. The changes of one field's values add up to the system's.",
    .view = {.title = "Change over the same dates",
             .columns = "area index from to by value current previous change change_percent mean "
                        "own rank years_running reason",
             .groups = "area index by",
             .rank = "change"},
};

static const Field outlook_fields[] = {
    {FIELD(Outlook, area), "the series"},
    {FIELD(Outlook, period), "the year", .presence = REQUIRED},
    {INDEX_FIELD(Outlook)},
    {FIELD(Outlook, as_of), "the last day that is taken as known", .presence = REQUIRED},
    {FIELD(Outlook, so_far), "the index from the year's start to that day", .presence = NULLABLE},
    {FIELD(Outlook, expected), "the median of the index at the year's end", .presence = NULLABLE},
    {FIELD(Outlook, lower), "the low end of its range", .presence = NULLABLE},
    {FIELD(Outlook, upper), "the high end", .presence = NULLABLE},
    {FIELD(Outlook, level), "the chance that the range holds the year's end", .range = RANGE_CHANCE,
     .decimals = 2},
    {FIELD(Outlook, years), "how many earlier years it rests on", .range = RANGE_WHOLE},
    {FIELD(Outlook, scale), "log, or root if the rest of an earlier year was zero",
     .choices = rest_scale_names},
    {FIELD(Outlook, limit), "the year's target"},
    {FIELD(Outlook, chance_over), "the chance that the year ends above it", .range = RANGE_FRACTION,
     .decimals = 2},
    {FIELD(Outlook, actual), "in a back-test, where the year did end"},
    {FIELD(Outlook, held), "the range held that figure"},
    {FIELD(Outlook, reason), "why expected is null"},
    {SYNTHETIC_FIELD(Outlook)},
};

const RecordType outlook_type = {
    RECORD("outlook", Outlook, outlook_fields),
    .about = "Where one index will stand at the end of a year, as seen from a day within it.",
    .view = {.title = "Outlook for the year's end",
             .columns = "area period index as_of so_far expected lower upper level limit "
                        "chance_over actual held reason"},
};

#define PERCENT .presence = NULLABLE, .unit = "%", .decimals = 1

static const Field backtest_fields[] = {
    {FIELD(Backtest, area), "the series"},
    {INDEX_FIELD(Backtest)},
    {FIELD_NAMED("from", Backtest, as_of.from), "the first month's end that was tried"},
    {FIELD_NAMED("to", Backtest, as_of.to), "the last one"},
    {FIELD(Backtest, level), "how often the range is meant to hold", .range = RANGE_CHANCE,
     .decimals = 2},
    {FIELD(Backtest, cases), "how many outlooks were tried", .presence = REQUIRED,
     .range = RANGE_WHOLE},
    {FIELD(Backtest, held), "how many of their ranges held the year's end", .presence = REQUIRED,
     .range = RANGE_WHOLE},
    {FIELD(Backtest, held_percent), "held over cases", PERCENT, .label = "Held"},
    {FIELD(Backtest, error_percent), "the mean distance of expected from actual, over actual",
     PERCENT, .label = "Error"},
    {FIELD(Backtest, scaled_error_percent), "the same for so_far x 12 / the months gone", PERCENT,
     .label = "Error of scaling up"},
    {SYNTHETIC_FIELD(Backtest)},
};

const RecordType backtest_type = {
    RECORD("backtest", Backtest, backtest_fields),
    .about = "How the outlooks of one index would have fared at past months' ends.",
    .view = {.title = "Back-test of the outlook",
             .columns = "area index from to level cases held held_percent error_percent "
                        "scaled_error_percent"},
};

static const char *const action_names[] = {"exclude", "set", NULL};

// clang-format off
#define ADJUSTMENT_FIELDS(NAMED)                                                                   \
    {NAMED(id), "the outage; every row with this id is adjusted",                                  \
     .spellings = "outage id,outage number,outage no,event id,incident id,ticket"},                \
    {NAMED(source), "in place of an id, the file that the row came from",                          \
     .spellings = "file,source file"},                                                             \
    {NAMED(source_sheet), "its sheet in that file", .spellings = "sheet"},                         \
    {NAMED(source_line), "its line or row in that file", .range = RANGE_COUNTING, .label = "Line", \
     .spellings = "line,row,source row"},                                                          \
    {NAMED(action), "what to do", .presence = REQUIRED, .choices = action_names},                  \
    {NAMED(field), "the field to set", .spellings = "column"},                                     \
    {NAMED(value), "its new value", .spellings = "new value,corrected value"},                     \
    {NAMED(reason), "why", .presence = REQUIRED, .spellings = "why,justification"},                \
    {NAMED(by), "who decided it", .spellings = "who,approved by,changed by,author"}
// clang-format on

#define IN_ADJUSTMENT(name) FIELD(Adjustment, name)
#define IN_CHANGE(name) FIELD_NAMED(#name, Change, adjustment.name)

static const Field adjustment_fields[] = {ADJUSTMENT_FIELDS(IN_ADJUSTMENT)};

static bool check_adjustment(void *adjustment, Error *error) {
    return adjustment_check(adjustment, error);
}

const RecordType adjustment_type = {
    RECORD("adjustment", Adjustment, adjustment_fields),
    .about = "A correction to an outage, which is kept beside the export and not in it.",
    .check = check_adjustment,
    .view = {.title = "Adjustments",
             .columns = "id source source_sheet source_line action field value by reason"},
};

static const Field change_fields[] = {
    ADJUSTMENT_FIELDS(IN_CHANGE),
    {FIELD(Change, was), "the field's value before, in the first of the rows"},
    {FIELD(Change, rows), "how many rows it matched", .presence = REQUIRED, .range = RANGE_WHOLE},
    {FIELD(Change, ci_change), "what it added to the customers interrupted by sustained outages",
     .presence = REQUIRED, .label = "CI change"},
    {FIELD(Change, cmi_change), "what it added to their customer-minutes", .presence = REQUIRED,
     .label = "CMI change"},
};

const RecordType change_type = {
    RECORD("change", Change, change_fields),
    .about = "An adjustment that was made, with its effect.",
    .view = {.title = "Corrections",
             .columns = "id source source_sheet source_line action field was value rows ci_change "
                        "cmi_change by reason"},
};

const RecordType *outage_figures_type(void) {
    static const Field fields[] = {
        {FIELD(OutageFigures, date)},
        {FIELD(OutageFigures, minutes), .unit = "min"},
        {FIELD(OutageFigures, hours), .decimals = 1},
        {FIELD(OutageFigures, cmi), .label = "CMI"},
        {FIELD(OutageFigures, saidi), .unit = "min", .label = "SAIDI", .decimals = 3},
    };
    static const RecordType type = {RECORD("outage", OutageFigures, fields)};
    return &type;
}
