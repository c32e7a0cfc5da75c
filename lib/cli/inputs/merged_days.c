#include "cli/inputs/merged_days.h"

static void account(Run *run, const char *fate, LatestRows rows) {
    if (rows.rows)
        run_account(run, fate, rows.rows, rows.ci, rows.cmi);
}

// NULL if the row's fate does not wait for later revisions, in which case it has been given.
static LatestRevision *entry_for(Run *run, MergedDays *merged, const DaySums *day_sums, Date date,
                                 Text area, LatestRows row) {
    const bool is_wanted = day_sum_rules_want(day_sums_rules(day_sums), date);
    if (!is_wanted || row.revision == NO_COUNT) {
        account(run, is_wanted ? "merged" : "out_of_period", row);
        return NULL;
    }
    merged->key.length = 0;
    buffer_append(&merged->key, KEY_OF(date));
    buffer_append(&merged->key, area);
    const size_t number = names_add(&merged->keys, buffer_text(&merged->key));
    ARRAY_EXTEND(&merged->latest, number + 1);
    return &merged->latest.items[number];
}

static void revise(Run *run, LatestRows *latest, LatestRows row) {
    if (latest->rows && row.revision == latest->revision) {
        latest->rows++;
    } else if (latest->rows && row.revision < latest->revision) {
        account(run, "replaced", row);
    } else {
        account(run, "replaced", *latest);
        *latest = row;
    }
}

void merged_days_add_day(Run *run, MergedDays *merged, const DaySums *day_sums, const Day *day) {
    const LatestRows row = {day->revision, 1, day->sum[SUM_CI], day->sum[SUM_CMI]};
    LatestRevision *latest = entry_for(run, merged, day_sums, day->date, day->area, row);
    if (latest)
        revise(run, &latest->day, row);
}

void merged_days_add_share(Run *run, MergedDays *merged, const DaySums *day_sums,
                           const Share *share) {
    const LatestRows row = {share->revision, 1, NAN, NAN};
    LatestRevision *latest = entry_for(run, merged, day_sums, share->date, share->area, row);
    if (latest)
        revise(run, &latest->shares, row);
}

void merged_days_close(Run *run, const MergedDays *merged) {
    for (size_t i = 0; i < merged->latest.count; i++) {
        const LatestRevision *latest = &merged->latest.items[i];
        account(run, "merged", latest->day);
        account(run, latest->shares.revision == latest->day.revision ? "merged" : "replaced",
                latest->shares);
    }
}
