#include "history/med/tagger.h"

#include "history/outage/records.h"

static bool ends_before(const void *limit, const void *date) {
    return ((const Limit *)limit)->governed.to < *(const Date *)date;
}

// The first that governs the day or a later one; or NULL.
static const Limit *next_limit(const Tagger *tagger, const Day *day, DailyIndex index) {
    if (tagger->fixed && index == INDEX_SAIDI)
        return tagger->fixed;
    const size_t number = names_find(&tagger->areas, day->area);
    if (number == NOT_FOUND)
        return NULL;
    const AreaLimits *area = &tagger->limits.items[number];
    const Limits *limits = index == INDEX_SAIDI ? &area->saidi : &area->saifi;
    const size_t at = ARRAY_COUNT_BEFORE(limits, ends_before, &day->date);
    return at < limits->count ? &limits->items[at] : NULL;
}

bool tagger_reaches(const Tagger *tagger, const Day *day) {
    return next_limit(tagger, day, INDEX_SAIDI) || next_limit(tagger, day, INDEX_SAIFI);
}

const Limit *tagger_limit(const Tagger *tagger, const Day *day, DailyIndex index) {
    const Limit *limit = next_limit(tagger, day, index);
    return limit && limit->governed.from <= day->date ? limit : NULL;
}

bool tagger_add(Tagger *tagger, const Threshold *threshold, Error *error) {
    const Limit limit = threshold_limit(threshold);
    const Series *tagged = history_find(&tagger->tagged, threshold->area);
    if (tagged && series_count(tagged, limit.governed))
        return FAIL(error, ERROR_DATA,
                    "this threshold comes after days that it governs; put it first, with --with");
    const size_t number = names_add(&tagger->areas, threshold->area);
    ARRAY_EXTEND(&tagger->limits, number + 1);
    AreaLimits *area = &tagger->limits.items[number];
    Limits *limits = limit.measure.index == INDEX_SAIDI ? &area->saidi : &area->saifi;
    const size_t at = ARRAY_COUNT_BEFORE(limits, ends_before, &limit.governed.from);
    if (at < limits->count && limits->items[at].governed.from <= limit.governed.to) {
        const Date first = span_overlap(limits->items[at].governed, limit.governed).from;
        return FAIL(error, ERROR_DATA, "two thresholds govern %s%s; give only one",
                    first == FIRST_DATE ? "the same days" : date_string(first).text,
                    area_phrase(threshold->area).text);
    }
    ARRAY_PUSH(limits, limit);
    memmove(&limits->items[at + 1], &limits->items[at], (limits->count - 1 - at) * sizeof limit);
    limits->items[at] = limit;
    return true;
}

static void apply(const Limit *limit, Day *day, Flag *med, double *threshold) {
    *med = limit ? limit_judge(limit, reading_of(day, limit->measure)) : FLAG_UNKNOWN;
    *threshold = limit ? limit->value : NAN;
    day->med_unplanned |= limit && limit->measure.unplanned;
}

bool tagger_tag(Tagger *tagger, Day *day, Error *error) {
    const Limit *saidi = tagger_limit(tagger, day, INDEX_SAIDI);
    const Limit *saifi = tagger_limit(tagger, day, INDEX_SAIFI);
    if (saidi && saifi && saidi->measure.unplanned != saifi->measure.unplanned)
        return FAIL(error, ERROR_DATA,
                    "of this day's two thresholds only one is for unplanned outages; give "
                    "--unplanned for both or for neither");
    day->med_unplanned = false;
    apply(saidi, day, &day->med, &day->t_med);
    apply(saifi, day, &day->med_saifi, &day->t_med_saifi);
    day->saifi_unfitted = saifi && day->med_saifi == FLAG_UNKNOWN;
    Day date_only = BLANK(Day, day_type);
    date_only.date = day->date;
    date_only.area = day->area;
    date_only.revision = day->revision;
    return history_add(&tagger->tagged, &date_only, error);
}
