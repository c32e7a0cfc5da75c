#include "history/indices/breakdown.h"

#include "core/stats/sum.h"
#include "history/outage/records.h"

typedef struct {
    uint32_t label;
    Sum ci, cmi, cost, normal_ci, normal_cmi, normal_cost, own_saidi, own_saifi;
    double served;
} Part;

void share_book_add(ShareBook *book, const Share *share) {
    const size_t area = names_add(&book->areas, share->area);
    ARRAY_EXTEND(&book->shares, area + 1);
    const uint32_t label =
        (uint32_t)names_add(&book->labels, share_label(&book->label, share->by, share->value));
    ARRAY_PUSH(&book->shares.items[area],
               (KeptShare){share->date, label, share->revision, share->ci, share->cmi,
                           share->served, share->cost});
}

static int compare_shares(const void *left, const void *right) {
    const KeptShare *a = left;
    const KeptShare *b = right;
    return a->date != b->date ? COMPARE(a->date, b->date) : COMPARE(a->label, b->label);
}

static bool close_area(KeptShares *shares, const Series *series, Text area, Error *error) {
    ARRAY_SORT(shares, compare_shares);
    size_t kept = 0;
    for (size_t i = 0; i < shares->count; i++) {
        const KeptShare share = shares->items[i];
        Day day;
        if (!series || !series_day(series, share.date, &day))
            return FAIL(error, ERROR_DATA, "%s%s has a share record but no day record",
                        date_string(share.date).text, area_phrase(area).text);
        if (share.revision != day.revision)
            continue;
        if (kept && compare_shares(&share, &shares->items[kept - 1]) == 0)
            return FAIL(error, ERROR_DATA, "a share of %s%s is given twice",
                        date_string(share.date).text, area_phrase(area).text);
        shares->items[kept++] = share;
    }
    shares->count = kept;
    return true;
}

bool share_book_close(ShareBook *book, const History *history, Error *error) {
    for (size_t i = 0; i < book->shares.count; i++) {
        const Text area = names_key(&book->areas, i);
        if (!close_area(&book->shares.items[i], history_find(history, area), area, error))
            return false;
    }
    return true;
}

// A share does not say how much of it was planned. Where that decides what is kept, it is known
// only for none of the day or for all of it.
static double share_kept(NormalPart part, double amount, double whole_day) {
    return part.is_uneven && amount > 0 && amount < whole_day ? NAN : part.kept;
}

// A group's count is known only on the days that it has a share, so there is no mean to take:
// its own indices add up each day's sum over that day's count.
static void add_share(Part *part, const KeptShare *share, double duration, double frequency) {
    sum_add(&part->ci, share->ci);
    sum_add(&part->cmi, share->cmi);
    sum_add(&part->cost, share->cost);
    sum_add(&part->normal_ci, share->ci * frequency);
    sum_add(&part->normal_cmi, share->cmi * duration);
    sum_add(&part->normal_cost, share->cost * duration);
    sum_add(&part->own_saidi, share->cmi / share->served);
    sum_add(&part->own_saifi, share->ci / share->served);
    part->served = share->served;
}

static Breakdown breakdown_of(const Part *part, Text label, const PeriodIndex *index) {
    const double ci = sum_value(part->ci);
    const double cmi = sum_value(part->cmi);
    Breakdown breakdown = {
        .area = index->area,
        .period = index->period,
        .ci = ci,
        .cmi = cmi,
        .saidi = cmi / index->served,
        .saifi = ci / index->served,
        .caidi = ratio(cmi, ci),
        .cmi_percent = 100 * ratio(cmi, index->all.cmi),
        .saidi_normal =
            known(index->normal.saidi) ? sum_value(part->normal_cmi) / index->served : NAN,
        .saifi_normal =
            known(index->normal.saifi) ? sum_value(part->normal_ci) / index->served : NAN,
        .served = part->served,
        .own_saidi = sum_value(part->own_saidi),
        .own_saifi = sum_value(part->own_saifi),
        .cost = sum_value(part->cost),
        .cost_normal = known(index->normal.saidi) ? sum_value(part->normal_cost) : NAN,
    };
    share_label_split(label, &breakdown.by, &breakdown.value);
    return breakdown;
}

static int compare_breakdowns(const void *left, const void *right) {
    const Breakdown *a = left;
    const Breakdown *b = right;
    const int by = text_compare(a->by, b->by);
    return by ? by : a->cmi != b->cmi ? COMPARE(b->cmi, a->cmi) : text_compare(a->value, b->value);
}

static bool is_earlier(const void *share, const void *date) {
    return ((const KeptShare *)share)->date < *(const Date *)date;
}

static const KeptShare *first_from(const KeptShares *shares, Date date) {
    return shares->items + ARRAY_COUNT_BEFORE(shares, is_earlier, &date);
}

void breakdowns_of(const ShareBook *book, const Series *series, const PeriodIndex *index,
                   const IndexRules *rules, Breakdowns *breakdowns) {
    breakdowns->count = 0;
    const size_t area = names_find(&book->areas, series->area);
    if (area == NOT_FOUND)
        return;
    const KeptShares *shares = &book->shares.items[area];
    const KeptShare *end = first_from(shares, index->covered.to + 1);
    Names labels = {0};
    ARRAY(Part) parts = {0};
    Day day = BLANK(Day, day_type);
    for (const KeptShare *share = first_from(shares, index->covered.from); share < end; share++) {
        if (day.date != share->date)
            series_day(series, share->date, &day);
        const size_t number = names_add(&labels, KEY_OF(share->label));
        if (number >= parts.count)
            ARRAY_PUSH(&parts, (Part){.label = share->label});
        const NormalPart minutes = normal_part(series, &day, INDEX_SAIDI, &rules->normal);
        const NormalPart counts = normal_part(series, &day, INDEX_SAIFI, &rules->normal);
        add_share(&parts.items[number], share, share_kept(minutes, share->cmi, day.sum[SUM_CMI]),
                  share_kept(counts, share->ci, day.sum[SUM_CI]));
    }
    for (size_t i = 0; i < parts.count; i++)
        ARRAY_PUSH(breakdowns, breakdown_of(&parts.items[i],
                                            names_key(&book->labels, parts.items[i].label), index));
    ARRAY_SORT(breakdowns, compare_breakdowns);
    ARRAY_FREE(&parts);
    names_free(&labels);
}
