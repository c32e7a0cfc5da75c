#include "history/clean/spells.h"

#include "core/base/memory.h"
#include "history/outage/day.h"

enum { MARK_ABSORBED = 1, MARK_FIRST_PLACE = 2 };

void customer_spells_add(CustomerSpells *spells, size_t number, const LogRow *row) {
    const Outage *outage = row->outage;
    if (!outage->customer.length || outage->customers == 0 || outage_is_open(outage))
        return;
    if (number >= UINT32_MAX)
        memory_exhausted();
    const Text key = share_label(&spells->key, row->area, outage->customer);
    const Digest identity = outage->id.length ? digest_text((Digest){0}, outage->id) : row->content;
    const Count rows = outage->joined_rows == NO_COUNT ? 1 : outage->joined_rows;
    ARRAY_PUSH(&spells->spells,
               (CustomerSpell){packed_time(outage->start), packed_time(outage_finish(outage)),
                               outage->customers, row->content.low,
                               (uint32_t)names_add(&spells->customers, key), (uint32_t)number,
                               (uint32_t)identity.low, (uint32_t)rows & INT32_MAX,
                               outage->planned == FLAG_YES});
}

static int compare_spells(const void *left, const void *right) {
    const CustomerSpell *a = left;
    const CustomerSpell *b = right;
    if (a->customer != b->customer)
        return COMPARE(a->customer, b->customer);
    if (a->start != b->start)
        return COMPARE(a->start, b->start);
    return a->end != b->end ? COMPARE(b->end, a->end) : COMPARE(a->content, b->content);
}

static void sort_spells(CustomerSpells *spells) {
    if (!spells->is_sorted)
        ARRAY_SORT(&spells->spells, compare_spells);
    spells->is_sorted = true;
}

static Text customer_of(const CustomerSpells *spells, const CustomerSpell *spell) {
    Text area;
    Text customer;
    share_label_split(names_key(&spells->customers, spell->customer), &area, &customer);
    return customer;
}

static bool are_comparable(const CustomerSpell *a, const CustomerSpell *b) {
    return times_comparable(unpacked_time(a->start), unpacked_time(b->start));
}

void customer_spells_visit_overlaps(CustomerSpells *spells,
                                    void (*visit)(void *context, const SpellOverlap *overlap),
                                    void *context) {
    sort_spells(spells);
    const CustomerSpell *last = spells->spells.items; // the customer's that ends last so far
    for (size_t i = 1; i < spells->spells.count; i++) {
        const CustomerSpell *spell = &spells->spells.items[i];
        const bool is_same = spell->customer == last->customer && are_comparable(spell, last);
        const int64_t shared_ms = packed_instant(spell->end < last->end ? spell->end : last->end) -
                                  packed_instant(spell->start);
        if (is_same && shared_ms > 0 && spell->outage != last->outage)
            visit(context,
                  &(SpellOverlap){customer_of(spells, spell), unpacked_time(last->start),
                                  unpacked_time(spell->start), (double)shared_ms / MS_PER_MINUTE,
                                  fmin(spell->customers, last->customers)});
        if (!is_same || spell->end > last->end)
            last = spell;
    }
}

static void mark(CustomerSpells *spells, size_t row, size_t value) {
    ARRAY_EXTEND(&spells->marks, row + 1);
    spells->marks.items[row] = (uint32_t)value;
}

// What the first row of a run of joined ones has grown to so far.
static const CustomerSpell *grown(const CustomerSpells *spells, const CustomerSpell *first) {
    return customer_spells_is_joined(spells, first->row)
               ? &spells->joined.items[spells->marks.items[first->row] - MARK_FIRST_PLACE]
               : first;
}

static void absorb(CustomerSpells *spells, const CustomerSpell *first, const CustomerSpell *spell) {
    if (!customer_spells_is_joined(spells, first->row)) {
        mark(spells, first->row, MARK_FIRST_PLACE + spells->joined.count);
        ARRAY_PUSH(&spells->joined, *first);
    }
    CustomerSpell *whole =
        &spells->joined.items[spells->marks.items[first->row] - MARK_FIRST_PLACE];
    whole->end = spell->end > whole->end ? spell->end : whole->end;
    whole->customers = fmax(whole->customers, spell->customers);
    whole->rows += spell->rows;
    mark(spells, spell->row, MARK_ABSORBED);
}

bool customer_spells_join(CustomerSpells *spells, double minutes, Error *error) {
    sort_spells(spells);
    const double apart_ms = rint(minutes * MS_PER_MINUTE);
    const CustomerSpell *firsts[2] = {NULL, NULL}; // of the present runs, unplanned and planned
    for (size_t i = 0; i < spells->spells.count; i++) {
        const CustomerSpell *spell = &spells->spells.items[i];
        const CustomerSpell *first = firsts[spell->is_planned];
        const bool is_same = first && first->customer == spell->customer;
        if (is_same && !are_comparable(first, spell))
            return FAIL(
                error, ERROR_DATA,
                "only some outages of customer %.*s have an offset; give the zone with --tz",
                TEXT_ARGS(customer_of(spells, spell)));
        if (is_same && (double)(packed_instant(spell->start) -
                                packed_instant(grown(spells, first)->end)) < apart_ms)
            absorb(spells, first, spell);
        else
            firsts[spell->is_planned] = spell;
    }
    return true;
}

bool customer_spells_is_joined(const CustomerSpells *spells, size_t number) {
    return number < spells->marks.count && spells->marks.items[number];
}

bool customer_spells_apply(const CustomerSpells *spells, size_t number, Outage *outage) {
    if (spells->marks.items[number] == MARK_ABSORBED)
        return false;
    const CustomerSpell *whole =
        &spells->joined.items[spells->marks.items[number] - MARK_FIRST_PLACE];
    outage->end = unpacked_time(whole->end);
    outage->customers = whole->customers;
    outage->joined_rows = whole->rows;
    outage->minutes = outage->cmi = outage->cost = NAN;
    return true;
}
