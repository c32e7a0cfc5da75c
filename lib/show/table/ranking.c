#include "show/table/ranking.h"

// A small region can have the worst-served customers, and a cause that is not among the largest
// can be what made the index rise. The last measure, after these, is that rise.
static const char *const measures[] = {"own_saidi", "own_saifi", "saifi", "saidi_normal",
                                       "own",       "current",   "change"};

static double number_in(const Object *record, const char *field) {
    const Value *value = object_value(record, text_of(field));
    return value && value->kind == VALUE_NUMBER ? value->number : NAN;
}

// Leaves in ranking->key the record's values of the fields that group it, but for one.
static Text group_key(Ranking *ranking, const Object *record, const char *left_out) {
    ranking->key.length = 0;
    Text fields = text_of(ranking->view->groups);
    for (Text field; text_split(&fields, ' ', &field); buffer_push(&ranking->key, '\0'))
        if (!text_is(field, left_out))
            buffer_append(&ranking->key, object_text(record, field));
    return buffer_text(&ranking->key);
}

static size_t group_of(Ranking *ranking, const Object *record) {
    const size_t number = names_add(&ranking->group_names, group_key(ranking, record, ""));
    if (number < ranking->groups.count)
        return number;
    const size_t series = names_add(&ranking->series_names, group_key(ranking, record, "period"));
    if (series == ranking->latest_groups.count)
        ARRAY_PUSH(&ranking->latest_groups, NOT_FOUND);
    ARRAY_PUSH(&ranking->groups, (RankedGroup){.earlier = ranking->latest_groups.items[series]});
    ranking->latest_groups.items[series] = number;
    return number;
}

// Since the period before; NaN in the first.
static double rise_of(Ranking *ranking, size_t group, const Object *record, double rank) {
    group_key(ranking, record, "period");
    buffer_append(&ranking->key, object_text(record, TEXT("value")));
    const size_t number = names_add(&ranking->value_names, buffer_text(&ranking->key));
    ARRAY_EXTEND(&ranking->last_ranks, number + 1);
    const LastRank last = ranking->last_ranks.items[number];
    ranking->last_ranks.items[number] = (LastRank){group, rank};
    const size_t earlier = ranking->groups.items[group].earlier;
    return earlier == NOT_FOUND ? NAN : rank - (last.group == earlier ? last.rank : 0);
}

static void offer_as_leader(Ranking *ranking, size_t group, const Object *record, double rank) {
    RankedRows *leaders = &ranking->groups.items[group].leaders;
    ARRAY_EXTEND(leaders, COUNT_OF(measures) + 1);
    for (size_t i = 0; i < leaders->count; i++) {
        const double measure = i < COUNT_OF(measures) ? number_in(record, measures[i])
                                                      : rise_of(ranking, group, record, rank);
        if (measure > leaders->items[i].rank) {
            free(leaders->items[i].line);
            leaders->items[i] = (RankedRow){measure, ranking->rows, text_copy(record->line)};
        }
    }
}

void ranking_add(Ranking *ranking, const Object *record) {
    const size_t group = group_of(ranking, record);
    const char *field = ranking->view->rank;
    const double number = number_in(record, field);
    const double rank = known_or(strcmp(field, "change") ? number : fabs(number), -INFINITY);
    ranking->rows++;
    if (ranking->keeps_leaders)
        offer_as_leader(ranking, group, record, rank);
    RankedRows *largest = &ranking->groups.items[group].largest;
    ARRAY_RESERVE(largest, largest->count + 1);
    size_t at = largest->count++;
    for (; at > 0 && largest->items[at - 1].rank < rank; at--)
        largest->items[at] = largest->items[at - 1];
    largest->items[at] = (RankedRow){rank, ranking->rows, text_copy(record->line)};
    if ((Count)largest->count > ranking->top)
        free(largest->items[--largest->count].line);
}

static bool has_row(const RankedRows *rows, Count arrival) {
    for (size_t i = 0; i < rows->count; i++)
        if (rows->items[i].arrival == arrival)
            return true;
    return false;
}

static int by_arrival(const void *left, const void *right) {
    return COMPARE(((const RankedRow *)left)->arrival, ((const RankedRow *)right)->arrival);
}

Count ranking_close(Ranking *ranking) {
    Count added = 0;
    for (size_t i = 0; i < ranking->groups.count; i++) {
        RankedGroup *group = &ranking->groups.items[i];
        ARRAY_SORT(&group->leaders, by_arrival);
        for (size_t j = 0; j < group->leaders.count; j++) {
            const RankedRow leader = group->leaders.items[j];
            if (leader.line && !has_row(&group->largest, leader.arrival)) {
                ARRAY_PUSH(&group->largest, leader);
                added++;
            }
        }
    }
    return added;
}
