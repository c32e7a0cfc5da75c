#include "history/outage/served.h"

Served served_blank(void) {
    return (Served){.from = NO_DATE, .base = {NAN, NAN, NAN, NAN}};
}

static Text key_of(Census *census, Group group) {
    share_label(&census->key, group.by, group.value);
    buffer_push(&census->key, '\0');
    buffer_append(&census->key, group.area);
    return buffer_text(&census->key);
}

static bool has_begun(const void *entry, const void *date) {
    return ((const CensusEntry *)entry)->from <= *(const Date *)date;
}

static bool merge(CensusEntry *entry, const Served *served, Error *error) {
    for (BaseKind kind = 0; kind < BASE_KINDS; kind++) {
        if (islessgreater(entry->base[kind], served->base[kind]))
            return FAIL(error, ERROR_DATA,
                        "served is given as both %.15g and %.15g for one date; give each its own "
                        "\"from\", or its own group, such as \"feeder\"",
                        entry->base[kind], served->base[kind]);
        entry->base[kind] = known_or(entry->base[kind], served->base[kind]);
    }
    return true;
}

bool census_add(Census *census, Group group, const Served *served, Error *error) {
    const size_t number = names_add(&census->groups, key_of(census, group));
    ARRAY_EXTEND(&census->timelines, number + 1);
    Timeline *timeline = &census->timelines.items[number];
    const size_t at = ARRAY_COUNT_BEFORE(timeline, has_begun, &served->from);
    if (at && timeline->items[at - 1].from == served->from)
        return merge(&timeline->items[at - 1], served, error);
    ARRAY_RESERVE(timeline, timeline->count + 1);
    CensusEntry *entry = &timeline->items[at];
    memmove(entry + 1, entry, (timeline->count++ - at) * sizeof *entry);
    entry->from = served->from;
    memcpy(entry->base, served->base, sizeof entry->base);
    return true;
}

const Timeline *census_find(Census *census, Group group) {
    if (!census->timelines.count)
        return NULL;
    const size_t number = names_find(&census->groups, key_of(census, group));
    return number == NOT_FOUND ? NULL : &census->timelines.items[number];
}

const double *timeline_at(const Timeline *timeline, Date date) {
    const size_t through = ARRAY_COUNT_BEFORE(timeline, has_begun, &date);
    return timeline->items[through ? through - 1 : 0].base;
}
