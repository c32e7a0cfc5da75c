#include "history/outage/served.h"

static Text key_of(ServedCounts *served_counts, Group group) {
    share_label(&served_counts->key, group.by, group.value);
    buffer_push(&served_counts->key, '\0');
    buffer_append(&served_counts->key, group.area);
    return buffer_text(&served_counts->key);
}

static bool has_begun(const void *entry, const void *date) {
    return ((const ServedEntry *)entry)->from <= *(const Date *)date;
}

static bool merge(ServedEntry *entry, const Served *served, Error *error) {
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

bool served_counts_add(ServedCounts *served_counts, Group group, const Served *served,
                       Error *error) {
    const size_t number = names_add(&served_counts->groups, key_of(served_counts, group));
    ARRAY_EXTEND(&served_counts->timelines, number + 1);
    Timeline *timeline = &served_counts->timelines.items[number];
    const size_t at = ARRAY_COUNT_BEFORE(timeline, has_begun, &served->from);
    if (at && timeline->items[at - 1].from == served->from)
        return merge(&timeline->items[at - 1], served, error);
    ARRAY_RESERVE(timeline, timeline->count + 1);
    ServedEntry *entry = &timeline->items[at];
    memmove(entry + 1, entry, (timeline->count++ - at) * sizeof *entry);
    entry->from = served->from;
    memcpy(entry->base, served->base, sizeof entry->base);
    return true;
}

const Timeline *served_counts_find(ServedCounts *served_counts, Group group) {
    if (!served_counts->timelines.count)
        return NULL;
    const size_t number = names_find(&served_counts->groups, key_of(served_counts, group));
    return number == NOT_FOUND ? NULL : &served_counts->timelines.items[number];
}

const double *timeline_at(const Timeline *timeline, Date date) {
    const size_t through = ARRAY_COUNT_BEFORE(timeline, has_begun, &date);
    return timeline->items[through ? through - 1 : 0].base;
}
