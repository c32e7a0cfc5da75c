#include "history/logs/poll_log.h"

static Text keep_word(PollLog *log, Text text) {
    return text.length ? names_key(&log->words, names_add(&log->words, text)) : NO_TEXT;
}

static size_t series_of(PollLog *log, const Poll *poll) {
    log->key.length = 0;
    buffer_append(&log->key, KEY_OF(poll->area.length));
    buffer_append(&log->key, poll->area);
    buffer_append(&log->key, poll->id);
    const size_t number = names_add(&log->keys, buffer_text(&log->key));
    if (number == log->series.count)
        ARRAY_PUSH(&log->series,
                   (PollSeries){keep_word(log, poll->area), keep_word(log, poll->id)});
    return number;
}

// In the hour that repeats, a second count at the same time on the clock is an hour later.
static bool place_in_zone(const PollLog *log, PollEntry *entry, Error *error) {
    const PollSeries *series = &log->series.items[entry->series];
    const Time earliest = time_plus(series->last, series->customers != entry->customers);
    return zone_place(log->zone, &entry->time, time_given(earliest) ? &earliest : NULL, error) &&
           (!time_given(entry->start) || zone_place(log->zone, &entry->start, NULL, error));
}

static bool check_clock(const PollLog *log, const PollEntry *entry, Error *error) {
    if ((log->polls && (entry->time.kind == TIME_NAIVE) != log->is_naive) ||
        (time_given(entry->start) && !times_comparable(entry->time, entry->start)))
        return FAIL(error, ERROR_ROW,
                    "some times have an offset and some do not; give the zone with --tz");
    return true;
}

// The entry's position among those held, if it is new.
static size_t note_seen(PollLog *log, const PollEntry *entry) {
    const int64_t key[] = {(int64_t)entry->series, time_instant(entry->time)};
    return names_add(&log->seen, KEY_OF(key));
}

// The count of an earlier poll of that series and time; NaN if there is none. While each series is
// in order, only its last poll can be one.
static double earlier_count(PollLog *log, const PollEntry *entry, int64_t step) {
    if (step < 0 && !log->is_shuffled) {
        log->is_shuffled = true;
        for (size_t i = 0; i < log->entries.count; i++)
            note_seen(log, &log->entries.items[i]);
    }
    if (!log->is_shuffled)
        return step == 0 ? log->series.items[entry->series].customers : NAN;
    const size_t position = note_seen(log, entry);
    return position < log->entries.count ? log->entries.items[position].customers : NAN;
}

static bool fail_for_two_counts(const PollLog *log, const PollEntry *entry, double earlier,
                                Error *error) {
    return FAIL(error, ERROR_ROW,
                "%.0f customers at %s, but an earlier poll has %.0f; if they are of different "
                "areas%s, give rel-import --map area=COLUMN%s%s",
                entry->customers, time_string(entry->time).text, earlier,
                log->has_ids ? "" : " or outages", log->has_ids ? "" : " or --map id=COLUMN",
                log->zone ? "" : "; if the clocks went back, give rel-poll --tz");
}

static void hold(PollLog *log, const PollEntry *entry, int64_t step) {
    PollSeries *series = &log->series.items[entry->series];
    if (time_given(series->last) && !log->has_ids && !log->is_shuffled)
        spacings_add(&log->spacings, step);
    series->last = entry->time;
    series->customers = entry->customers;
    if (log->polls++ == 0)
        log->span = NO_SPAN;
    span_include(&log->span, time_date(entry->time));
    log->is_naive = entry->time.kind == TIME_NAIVE;
    log->has_zero |= entry->customers == 0;
    ARRAY_PUSH(&log->entries, *entry);
}

bool poll_log_add(PollLog *log, const Poll *poll, Error *error) {
    if (log->polls && log->has_ids != (poll->id.length > 0))
        return FAIL(error, ERROR_ROW,
                    "this poll has %s id, unlike those before it; read counts of areas and lists "
                    "of outages in separate runs",
                    log->has_ids ? "no" : "an");
    log->has_ids = poll->id.length > 0;
    PollEntry entry = {poll->time, log->has_ids ? poll->start : (Time){0}, poll->customers,
                       series_of(log, poll)};
    if ((log->zone && !place_in_zone(log, &entry, error)) || !check_clock(log, &entry, error))
        return false;
    const Time last = log->series.items[entry.series].last;
    const int64_t step = time_given(last) ? time_instant(entry.time) - time_instant(last) : 1;
    if (step < 0 && log->must_be_sorted)
        return FAIL(error, ERROR_ROW,
                    "%s is before the poll ahead of it, at %s; without --sorted the polls are put "
                    "in order",
                    time_string(entry.time).text, time_string(last).text);
    const double earlier = earlier_count(log, &entry, step);
    if (known(earlier) && earlier != entry.customers)
        return fail_for_two_counts(log, &entry, earlier, error);
    if (known(earlier))
        log->duplicates++;
    else
        hold(log, &entry, step);
    return true;
}

static int compare_entries(const void *first, const void *second) {
    const PollEntry *a = first, *b = second;
    const int order = COMPARE(time_instant(a->time), time_instant(b->time));
    return order ? order : COMPARE(a->series, b->series);
}

void poll_log_sort(PollLog *log) {
    if (!log->is_shuffled)
        return;
    names_free(&log->seen);
    ARRAY_SORT(&log->entries, compare_entries);
    spacings_clear(&log->spacings);
    for (size_t i = 0; i < log->series.count; i++)
        log->series.items[i].last.kind = TIME_NONE;
    for (size_t i = 0; i < log->entries.count && !log->has_ids; i++) {
        const PollEntry *entry = &log->entries.items[i];
        Time *last = &log->series.items[entry->series].last;
        if (time_given(*last))
            spacings_add(&log->spacings, time_instant(entry->time) - time_instant(*last));
        *last = entry->time;
    }
}
