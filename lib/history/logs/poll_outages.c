#include "history/logs/poll_outages.h"

#include "history/outage/records.h"

enum { SPACINGS_TO_TRUST = 100, BRIEF_MS = 5 * MS_PER_MINUTE };

// A fall of an area's count restores part of one rise, so the steps of a rise share its id.
static void write_block(PollOutages *polls, const PollSeries *series, const PollRise *block,
                        Time end) {
    if (polls->outages++ == 0)
        polls->outage = BLANK(Outage, outage_type);
    const EventStory story = {block->start, end, {series->area}};
    event_story_describe(&story, &polls->id, &polls->outage);
    if (text_given(series->id))
        polls->outage.id = series->id;
    polls->outage.customers = block->customers;
    if (time_instant(end) - time_instant(block->start) <= BRIEF_MS) {
        polls->brief++;
        polls->brief_customers += block->customers;
    }
    polls->sink.write(polls->sink.context, &polls->outage, series->area);
}

static void set_count(PollOutages *polls, size_t series, Time time, double customers) {
    PollRise block;
    while (poll_curve_step(&polls->states.items[series].curve, time, customers, &block))
        write_block(polls, &polls->log.series.items[series], &block, time);
}

// An interval from the user leaves room for polls that are a little late.
static bool lacks_polls(const PollOutages *polls, int64_t gap_ms) {
    return polls->interval_ms ? 2 * gap_ms >= 3 * polls->interval_ms : gap_ms > polls->spacing_ms;
}

static void play_count(PollOutages *polls, const PollEntry *entry) {
    const SeriesState *state = &polls->states.items[entry->series];
    const int64_t gap_ms = time_instant(entry->time) - time_instant(state->last);
    if (state->curve.customers > 0 && polls->missing == MISSING_ZERO && lacks_polls(polls, gap_ms))
        set_count(polls, entry->series, time_plus(state->last, polls->spacing_ms), 0);
    if (state->curve.customers > 0 && gap_ms > polls->longest_gap.ms)
        polls->longest_gap = (PollGap){entry->series, state->last, gap_ms};
    set_count(polls, entry->series, entry->time, entry->customers);
}

// An id is used again if its start is after its last poll or, without a start, a month later.
static bool begins_outage(const SeriesState *state, const PollEntry *entry) {
    if (!time_given(state->last))
        return true;
    if (time_given(entry->start) && time_given(state->start) &&
        time_instant(entry->start) == time_instant(state->start))
        return false;
    if (time_given(entry->start))
        return time_instant(entry->start) > time_instant(state->last);
    return time_date(entry->time) - time_date(state->last) > SAME_OUTAGE_DAYS;
}

static void play_listing(PollOutages *polls, const PollEntry *entry) {
    SeriesState *state = &polls->states.items[entry->series];
    const bool has_start = time_given(entry->start);
    Time from = entry->time;
    bool is_odd = has_start && (!time_given(state->start) ||
                                time_instant(entry->start) != time_instant(state->start));
    if (begins_outage(state, entry)) {
        set_count(polls, entry->series, state->last, 0);
        state->start = entry->start;
        is_odd = has_start && time_instant(entry->start) > time_instant(entry->time);
        if (has_start && !is_odd)
            from = entry->start;
    }
    if (is_odd && polls->odd_starts++ == 0)
        polls->first_odd_start = entry->series;
    set_count(polls, entry->series, from, entry->customers);
}

static void play_held(PollOutages *polls) {
    ARRAY_EXTEND(&polls->states, polls->log.series.count);
    for (size_t i = 0; i < polls->log.entries.count; i++) {
        const PollEntry *entry = &polls->log.entries.items[i];
        if (polls->log.has_ids)
            play_listing(polls, entry);
        else
            play_count(polls, entry);
        polls->states.items[entry->series].last = entry->time;
    }
    polls->log.entries.count = 0;
}

static bool settle_spacing(PollOutages *polls, Error *error) {
    const Spacings *spacings = &polls->log.spacings;
    if (polls->interval_ms)
        polls->spacing_ms = polls->interval_ms;
    else if (!polls->spacing_ms && spacings->of_least >= SPACINGS_TO_TRUST)
        polls->spacing_ms = spacings->least_ms;
    else if (spacings->least_ms < polls->spacing_ms)
        return FAIL(error, ERROR_DATA,
                    "this poll comes %g minutes after the last of its area, but outages have been "
                    "written for a spacing of %g; give the spacing with --interval MINUTES",
                    (double)spacings->least_ms / MS_PER_MINUTE,
                    (double)polls->spacing_ms / MS_PER_MINUTE);
    return true;
}

bool poll_outages_add(PollOutages *polls, const Poll *poll, Error *error) {
    if (!poll_log_add(&polls->log, poll, error))
        return false;
    if (!polls->log.must_be_sorted || !(polls->log.has_ids || polls->missing))
        return true;
    const bool needs_spacing = !polls->log.has_ids && polls->missing == MISSING_ZERO;
    if (needs_spacing && !settle_spacing(polls, error))
        return false;
    if (!needs_spacing || polls->spacing_ms)
        play_held(polls);
    return true;
}

static void choose_rules(PollOutages *polls) {
    const Spacings *spacings = &polls->log.spacings;
    if (!polls->missing)
        polls->missing =
            !polls->log.has_zero && spacings_are_regular(spacings) ? MISSING_ZERO : MISSING_HOLD;
    polls->spacing_ms = polls->interval_ms               ? polls->interval_ms
                        : polls->missing == MISSING_ZERO ? spacings->least_ms
                                                         : spacings_median(spacings);
}

bool poll_outages_finish(PollOutages *polls, Error *error) {
    poll_log_sort(&polls->log);
    if (!polls->log.has_ids)
        choose_rules(polls);
    play_held(polls);
    for (size_t i = 0; i < polls->states.count; i++) {
        const SeriesState *state = &polls->states.items[i];
        if (state->curve.customers > 0 && !polls->log.has_ids && !polls->spacing_ms)
            return FAIL(error, ERROR_DATA,
                        "no area has two polls, so it is not known how long a count holds; give "
                        "--interval MINUTES");
        set_count(polls, i, time_plus(state->last, polls->spacing_ms), 0);
    }
    return true;
}
