#include "history/outage/records.h"

#define SUM_FIELD(name, kind) FIELD_NAMED(name, Day, sum[kind]), .range = RANGE_NON_NEGATIVE
#define BASE_FIELD(name, kind) FIELD_NAMED(name, Day, base[kind]), .range = RANGE_POSITIVE

static const Field day_fields[] = {
    {FIELD(Day, date), "the local date on which its outages began", .presence = REQUIRED,
     .spellings = "day,outage date,event date"},
    {FIELD(Day, area), "the series that it belongs to"},
    {BASE_FIELD("served", BASE_CUSTOMERS), .about = "customers served",
     .spellings = "customers served,total customers,total customers served,customer base,"
                  "number of customers served"},
    {SUM_FIELD("ci", SUM_CI), .about = "customers interrupted by sustained outages", .label = "CI",
     .spellings = "customers interrupted,customer interruptions"},
    {SUM_FIELD("cmi", SUM_CMI), .about = "their customer-minutes", .label = "CMI",
     .spellings = "customer minutes,customer minutes interrupted,customer minutes lost,cml"},
    {FIELD(Day, saidi), "cmi / served", .presence = NULLABLE, .range = RANGE_NON_NEGATIVE,
     .unit = "min", .label = "SAIDI", .decimals = 3,
     .spellings = "daily saidi,saidi min,saidi mins,saidi minutes,saidi day,saidi per day"},
    {FIELD(Day, saifi), "ci / served", .presence = NULLABLE, .range = RANGE_NON_NEGATIVE,
     .label = "SAIFI", .decimals = 5, .spellings = "daily saifi,saifi day,saifi per day"},
#define BASE(constant, name, text) {BASE_FIELD(name, BASE_##constant), .about = (text)},
#define SUM(constant, name, text) {SUM_FIELD(name, SUM_##constant), .about = (text)},
#define WEIGHT(constant, name, text, minutes, minutes_name, minutes_text, ...)                     \
    SUM(constant, name, text) SUM(minutes, minutes_name, minutes_text)
#include "history/outage/sums.def"
    {FIELD(Day, has_mv), "an unplanned sustained medium-voltage row began on it"},
    {FIELD(Day, sustained_minutes), "the boundary that it was summed by",
     .range = RANGE_NON_NEGATIVE},
    {FIELD(Day, sustained_inclusive), "an outage exactly that long was sustained"},
    {FIELD(Day, revision), "a record with a higher one replaces this", .range = RANGE_WHOLE},
    {FIELD(Day, synthetic), "it rests on made-up or simulated outages"},
    {FIELD(Day, med), "from rel-tag: it is a major event day", .presence = APPENDED,
     .label = "MED"},
    {FIELD(Day, t_med), "the threshold that it was held against", .presence = APPENDED,
     .unit = "min", .label = "Threshold", .decimals = 3},
    {FIELD(Day, med_saifi), "it is a major event day by SAIFI's own threshold",
     .label = "SAIFI MED"},
    {FIELD(Day, t_med_saifi), "that threshold"},
    {FIELD(Day, med_unplanned), "only its unplanned outages were held against the thresholds"},
    {FIELD(Day, saifi_unfitted), "SAIFI has a threshold of its own, but that is null"},
    {FIELD(Day, ci_normal), "from rel-window: what is left of ci after major events; wins over med",
     .range = RANGE_NON_NEGATIVE, .label = "Normal CI"},
    {FIELD(Day, cmi_normal), "what is left of cmi, likewise", .range = RANGE_NON_NEGATIVE,
     .label = "Normal CMI"},
    {FIELD(Day, meds), "what those two did with major events", .choices = med_treatment_names},
};

const char *day_sum_name(SumKind kind) {
    const Field *field = day_fields;
    while (field->offset != offsetof(Day, sum) + kind * sizeof(double))
        field++;
    return field->name.bytes;
}

static bool check_day(void *day, Error *error) {
    return day_complete(day, error);
}

const RecordType day_type = {
    RECORD("day", Day, day_fields),
    .about = "The sums of one date in one area. On input, saidi alone is enough, or cmi with "
             "served. A further sum is there when the outages have the field that feeds it, and "
             "is left out of a day on which only some of them do.",
    .check = check_day,
    .view = {.title = "Days",
             .columns =
                 "area date ci cmi ci_normal cmi_normal saidi saifi cost t_med med med_saifi"},
};

static const Field share_fields[] = {
    {FIELD(Share, date), "the day's date", .presence = REQUIRED},
    {FIELD(Share, area), "the day's area"},
    {FIELD(Share, by), "the outages' field, such as cause", .presence = REQUIRED},
    {FIELD(Share, value), "its value; empty for outages that have none", .presence = REQUIRED},
    {FIELD(Share, ci), "customers interrupted", .presence = REQUIRED, .range = RANGE_NON_NEGATIVE,
     .label = "CI"},
    {FIELD(Share, cmi), "customer-minutes", .presence = REQUIRED, .range = RANGE_NON_NEGATIVE,
     .label = "CMI"},
    {FIELD(Share, served), "the group's own customers", .range = RANGE_POSITIVE},
    {FIELD(Share, cost), "its cost", .range = RANGE_NON_NEGATIVE},
    {FIELD(Share, revision), "the day's revision", .range = RANGE_WHOLE},
};

const RecordType share_type = {
    RECORD("share", Share, share_fields),
    .about = "A part of a day that is not zero, written after that day.",
    .view = {.title = "Shares of days", .columns = "area date by value ci cmi cost"},
};
