#include "history/review/share_table.h"

typedef struct {
    double score;
    size_t position;
} ScoredPart;

static double part_of(const Breakdown *part, ReviewIndex index) {
    if (review_is_normal(index))
        return review_is_minutes(index) ? part->saidi_normal : part->saifi_normal;
    return review_is_minutes(index) ? part->saidi : part->saifi;
}

// The own normal index is the own index, times the part of the value's total that is normal.
static double own_of(const Breakdown *part, ReviewIndex index) {
    const bool minutes = review_is_minutes(index);
    const double own = minutes ? part->own_saidi : part->own_saifi;
    const double all = minutes ? part->saidi : part->saifi;
    return all > 0 ? own * (part_of(part, index) / all) : own;
}

static int worst_first(const void *left, const void *right) {
    return COMPARE(((const ScoredPart *)right)->score, ((const ScoredPart *)left)->score);
}

// Equal scores share the better rank.
static void rank_field(ShareTable *table, size_t first, size_t end, ReviewIndex index,
                       RankBasis basis) {
    ARRAY(ScoredPart) scored = {0};
    for (size_t i = first; i < end; i++) {
        const Breakdown *part = &table->parts.items[i];
        const double score = basis == RANK_BY_OWN ? own_of(part, index) : part_of(part, index);
        ARRAY_PUSH(&table->ranks[index], NO_COUNT);
        if (score > 0)
            ARRAY_PUSH(&scored, (ScoredPart){score, i});
    }
    ARRAY_SORT(&scored, worst_first);
    Count rank = 0;
    for (size_t i = 0; i < scored.count; i++) {
        if (!i || scored.items[i].score != scored.items[i - 1].score)
            rank = (Count)i + 1;
        table->ranks[index].items[scored.items[i].position] = rank;
    }
    ARRAY_FREE(&scored);
}

// Days that were summed without --by have no shares, and must not pass for days without outages.
// Returns where the next field starts.
static size_t close_field(ShareTable *table, size_t first, RankBasis basis) {
    const Text by = table->parts.items[first].by;
    size_t end = first;
    double cmi = 0;
    for (; end < table->parts.count && text_equal(table->parts.items[end].by, by); end++)
        cmi += table->parts.items[end].cmi;
    if (fabs(cmi - table->system.all.cmi) <= 1e-6 * cmi)
        names_add(&table->whole_fields, by);
    for (ReviewIndex index = REVIEW_SAIDI; index <= REVIEW_SAIFI_NORMAL; index++)
        rank_field(table, first, end, index, basis);
    return end;
}

ShareTable share_table_of(DaysAndShares days, Span span, const CompareRules *rules) {
    ShareTable table = {.system = span_index(days.series, span, &rules->normal)};
    const IndexRules index_rules = {.rolling_months = NO_COUNT, .normal = rules->normal};
    if (table.system.days)
        breakdowns_of(days.shares, days.series, &table.system, &index_rules, &table.parts);
    Buffer room = {0};
    for (size_t i = 0; i < table.parts.count; i++)
        names_add(&table.labels,
                  share_label(&room, table.parts.items[i].by, table.parts.items[i].value));
    buffer_free(&room);
    for (size_t first = 0; first < table.parts.count;)
        first = close_field(&table, first, rules->rank_by);
    return table;
}

void share_table_free(ShareTable *table) {
    ARRAY_FREE(&table->parts);
    names_free(&table->labels);
    names_free(&table->whole_fields);
    for (size_t i = 0; i < REVIEW_INDEX_END; i++)
        ARRAY_FREE(&table->ranks[i]);
}

ShareFigure share_table_find(const ShareTable *table, Text label, ReviewIndex index) {
    Text by;
    Text value;
    share_label_split(label, &by, &value);
    const bool is_whole =
        table->system.all.cmi == 0 || names_find(&table->whole_fields, by) != NOT_FOUND;
    if (!is_whole || !known(review_figure(&table->system, index)))
        return (ShareFigure){NAN, NAN, NO_COUNT};
    const size_t number = names_find(&table->labels, label);
    if (number == NOT_FOUND)
        return (ShareFigure){0, NAN, NO_COUNT};
    const Breakdown *part = &table->parts.items[number];
    return (ShareFigure){part_of(part, index), own_of(part, index),
                         table->ranks[index].items[number]};
}
