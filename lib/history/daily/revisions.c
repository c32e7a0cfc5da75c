#include "history/daily/revisions.h"

#include "history/outage/records.h"

static Text keep(Revisions *revisions, Text text) {
    return names_key(&revisions->texts, names_add(&revisions->texts, text));
}

static RevisedDay *entry_for(Revisions *revisions, Text area, Date date) {
    const int64_t key[] = {(int64_t)names_add(&revisions->texts, area), date};
    const size_t number = names_add(&revisions->keys, KEY_OF(key));
    if (number == revisions->days.count) {
        RevisedDay fresh = {.day = BLANK(Day, day_type), .lowest = INT64_MAX};
        fresh.day.date = date;
        fresh.day.area = keep(revisions, area);
        ARRAY_PUSH(&revisions->days, fresh);
    }
    return &revisions->days.items[number];
}

bool revisions_add_day(Revisions *revisions, const Day *day, Error *error) {
    RevisedDay *last = entry_for(revisions, day->area, day->date);
    const bool repeats_highest = day->revision == last->day.revision;
    if (day->revision > last->day.revision) {
        const Text area = last->day.area;
        last->day = *day;
        last->day.area = area;
    }
    if (day->revision < last->lowest)
        last->lowest = day->revision;
    if (repeats_highest || ++last->records > last->day.revision - last->lowest + 1)
        return FAIL(error, ERROR_DATA,
                    "%s%s has one revision twice; to add up two live streams, first put each "
                    "through rel-daily on its own",
                    date_string(day->date).text, area_phrase(day->area).text);
    return true;
}

void revisions_add_share(Revisions *revisions, const Share *share) {
    RevisedDay *last = entry_for(revisions, share->area, share->date);
    if (last->shares.count && share->revision < last->shares.items[0].revision)
        return;
    if (last->shares.count && share->revision > last->shares.items[0].revision)
        last->shares.count = 0;
    Share kept = *share;
    kept.area = last->day.area;
    kept.by = keep(revisions, share->by);
    kept.value = keep(revisions, share->value);
    ARRAY_PUSH(&last->shares, kept);
}

bool revised_day_settle(RevisedDay *last, Error *error) {
    const Count of_shares = last->shares.count ? last->shares.items[0].revision : NO_COUNT;
    if (of_shares > last->day.revision)
        return FAIL(error, ERROR_DATA, "%s%s has a share record of revision %lld but no such day",
                    date_string(last->day.date).text, area_phrase(last->day.area).text,
                    (long long)of_shares);
    if (of_shares < last->day.revision)
        last->shares.count = 0;
    last->day.revision = NO_COUNT;
    for (size_t i = 0; i < last->shares.count; i++)
        last->shares.items[i].revision = NO_COUNT;
    return true;
}
