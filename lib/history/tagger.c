#include "history/tagger.h"

bool tagger_reaches(const Tagger *tagger, const Day *day) {
    const size_t number = names_find(&tagger->areas, day->area);
    for (size_t i = 0; number != NOT_FOUND && i < tagger->limits.items[number].count; i++)
        if (tagger->limits.items[number].items[i].governed.to >= day->date)
            return true;
    return false;
}

bool tagger_add(Tagger *tagger, const Threshold *threshold, Error *error) {
    const Limit limit = {
        {threshold->governed.from == NO_DATE ? FIRST_DATE : threshold->governed.from,
         threshold->governed.to == NO_DATE ? LAST_DATE : threshold->governed.to},
        threshold->index ? threshold->index : INDEX_SAIDI,
        threshold->value};
    const Series *tagged = history_find(&tagger->tagged, threshold->area);
    if (tagged && series_count(tagged, limit.governed))
        return FAIL(error, ERROR_DATA,
                    "this threshold comes after days that it governs; put it first, with --with");
    const size_t number = names_add(&tagger->areas, threshold->area);
    ARRAY_EXTEND(&tagger->limits, number + 1);
    Limits *limits = &tagger->limits.items[number];
    for (size_t i = 0; i < limits->count; i++) {
        const Span shared = span_overlap(limits->items[i].governed, limit.governed);
        if (limits->items[i].index == limit.index && span_days(shared))
            return FAIL(error, ERROR_DATA, "two thresholds govern %s%s; give only one",
                        date_string(shared.from).text, area_phrase(threshold->area).text);
    }
    ARRAY_PUSH(limits, limit);
    return true;
}

static double limit_on(const Tagger *tagger, const Day *day, DailyIndex index) {
    const size_t number = names_find(&tagger->areas, day->area);
    for (size_t i = 0; number != NOT_FOUND && i < tagger->limits.items[number].count; i++) {
        const Limit *limit = &tagger->limits.items[number].items[i];
        if (limit->index == index && span_holds(limit->governed, day->date))
            return limit->value;
    }
    return NAN;
}

// A major event day is strictly above the threshold.
static Flag exceeds(double value, double threshold) {
    return known(value) && known(threshold) ? flag_of(value > threshold) : FLAG_UNKNOWN;
}

bool tagger_tag(Tagger *tagger, double fixed, Day *day, Error *error) {
    Day date_only = day_blank();
    date_only.date = day->date;
    date_only.area = day->area;
    date_only.revision = day->revision;
    day->t_med = known_or(fixed, limit_on(tagger, day, INDEX_SAIDI));
    day->t_med_saifi = limit_on(tagger, day, INDEX_SAIFI);
    day->med = exceeds(day->saidi, day->t_med);
    day->med_saifi = exceeds(day->saifi, day->t_med_saifi);
    return history_add(&tagger->tagged, &date_only, error);
}
