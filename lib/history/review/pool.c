#include "history/review/pool.h"

static const PooledKind caidi_kinds[] = {POOLED_CAIDI, POOLED_CAIDI_NORMAL, POOLED_CAIDI_PLANNED,
                                         POOLED_CAIDI_UNPLANNED, POOLED_CAIDI_NO_SUPPLY};
enum { SAIDI_BEFORE_CAIDI = 2, SAIFI_BEFORE_CAIDI = 1 };

static PoolMember member_of(const PeriodIndex *index) {
    PoolMember member = {
        .served = index->served,
        .ci = index->all.ci,
        .cmi = index->all.cmi,
        .index =
            {
#define POOLED(constant, field, place, ...) index->place,
#include "history/review/pool_indices.def"
            },
        .basis = {[BASIS_DAYS] = index->days == NO_COUNT ? NAN : (double)index->days,
                  [BASIS_BOUNDARY] = index->sustained_minutes,
                  [BASIS_MEDS] = index->meds ? (double)index->meds : NAN,
                  [BASIS_WEIGHT] = known_or(index->planned_weight, 1)},
        .partial = index->days != NO_COUNT && !index->complete,
        .synthetic = index->synthetic};
    for (size_t i = 0; i < COUNT_OF(caidi_kinds); i++) {
        double *caidi = &member.index[caidi_kinds[i]];
        *caidi = known_or(*caidi, ratio(caidi[-SAIDI_BEFORE_CAIDI], caidi[-SAIFI_BEFORE_CAIDI]));
    }
    return member;
}

PoolPlace pool_book_add(PoolBook *book, const PeriodIndex *index, Text value) {
    const Text key[] = {index->period, value, KEY_OF(index->rolling_months)};
    const size_t number = group_number(&book->keys, key, COUNT_OF(key));
    if (number == book->groups.count)
        ARRAY_PUSH(&book->groups,
                   (PoolGroup){arena_keep(&book->texts, index->period),
                               arena_keep(&book->texts, value), index->rolling_months});
    PoolGroup *group = &book->groups.items[number];
    PoolMember member = member_of(index);
    member.area = arena_keep(&book->texts, index->area);
    ARRAY_PUSH(&group->members, member);
    return (PoolPlace){number, group->members.count - 1};
}

// A record without an area that serves as many customers as two or more named ones together.
static bool mark_whole(PoolGroup *group) {
    double served = 0;
    size_t named = 0;
    for (size_t i = 0; i < group->members.count; i++)
        if (group->members.items[i].area.length) {
            served += group->members.items[i].served;
            named++;
        }
    bool found = false;
    for (size_t i = 0; i < group->members.count && named > 1; i++) {
        PoolMember *member = &group->members.items[i];
        member->is_whole = !member->area.length && fabs(member->served - served) <= 1e-9 * served;
        found |= member->is_whole;
    }
    return found;
}

static const PoolMember *first_repeat(const PoolGroup *group) {
    Names seen = {0};
    const PoolMember *repeat = NULL;
    for (size_t i = 0; i < group->members.count && !repeat; i++) {
        const PoolMember *member = &group->members.items[i];
        const Text key[] = {member->area, KEY_OF(member->served), KEY_OF(member->index)};
        repeat = group_number(&seen, key, COUNT_OF(key)) < i ? member : NULL;
    }
    names_free(&seen);
    return repeat;
}

static bool basis_differs(const PoolGroup *group, PoolBasis kind) {
    double least = NAN, most = NAN; // fmin and fmax pass over NaN
    for (size_t i = 0; i < group->members.count; i++) {
        least = fmin(least, group->members.items[i].basis[kind]);
        most = fmax(most, group->members.items[i].basis[kind]);
    }
    return least < most;
}

// sum(N above) / sum(N below); a `below` of POOLED_KINDS stands for 1.
static double weighted_ratio(const PoolGroup *group, PooledKind above, PooledKind below) {
    double numerator = 0, denominator = 0;
    for (size_t i = 0; i < group->members.count; i++) {
        const PoolMember *member = &group->members.items[i];
        const double weight = below == POOLED_KINDS ? 1 : member->index[below];
        if (member->is_whole || !known(member->index[above]) || !known(weight))
            continue;
        numerator += member->served * member->index[above];
        denominator += member->served * weight;
    }
    return ratio(numerator, denominator);
}

static void add_member(Pool *pool, PoolGroup *group, const PoolMember *member) {
    pool->areas++;
    pool->served += member->served;
    pool->ci += member->ci;
    pool->cmi += member->cmi;
    pool->partial |= member->partial;
    pool->synthetic |= member->synthetic;
    for (PooledKind kind = 0; kind < POOLED_KINDS; kind++)
        if (known(member->index[kind]))
            ARRAY_PUSH(&group->sorted[kind], member->index[kind]);
}

Pool pool_close(PoolGroup *group, PoolDoubts *doubts) {
    *doubts = (PoolDoubts){mark_whole(group), first_repeat(group)};
    for (PoolBasis kind = 0; kind < BASIS_KINDS; kind++)
        doubts->differs[kind] = basis_differs(group, kind);
    Pool pool = {
        .period = group->period, .value = group->value, .rolling_months = group->rolling_months};
    for (size_t i = 0; i < group->members.count; i++)
        if (!group->members.items[i].is_whole)
            add_member(&pool, group, &group->members.items[i]);
    for (PooledKind kind = 0; kind < POOLED_KINDS; kind++)
        pool.index[kind] = (PooledIndex){weighted_ratio(group, kind, POOLED_KINDS),
                                         five_numbers_of(&group->sorted[kind])};
    for (size_t i = 0; i < COUNT_OF(caidi_kinds); i++) {
        const PooledKind caidi = caidi_kinds[i];
        pool.index[caidi].value =
            weighted_ratio(group, caidi - SAIDI_BEFORE_CAIDI, caidi - SAIFI_BEFORE_CAIDI);
    }
    return pool;
}

static bool is_below(const void *item, const void *key) {
    return *(const double *)item < *(const double *)key;
}

static bool is_at_most(const void *item, const void *key) {
    return *(const double *)item <= *(const double *)key;
}

Percentiles pool_percentiles(const PoolBook *book, PoolPlace place) {
    const PoolGroup *group = &book->groups.items[place.group];
    const PoolMember *member = &group->members.items[place.member];
    Percentiles found;
    for (PooledKind kind = 0; kind < POOLED_KINDS; kind++) {
        const Doubles *sorted = &group->sorted[kind];
        const double *value = &member->index[kind];
        found.index[kind] = NAN;
        if (!known(*value) || member->is_whole)
            continue;
        const size_t first = ARRAY_COUNT_BEFORE(sorted, is_below, value);
        const size_t last = ARRAY_COUNT_BEFORE(sorted, is_at_most, value) - 1;
        found.index[kind] = ratio(50 * (double)(first + last), (double)(sorted->count - 1));
    }
    return found;
}
