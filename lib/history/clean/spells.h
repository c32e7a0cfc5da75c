// Each customer's outages in order of time: which of them overlap, and which are to be joined.
#ifndef HISTORY_CLEAN_SPELLS_H
#define HISTORY_CLEAN_SPELLS_H

#include "core/base/buffer.h"
#include "core/calendar/packed_time.h"
#include "history/clean/repeats.h"

// One closed outage of one customer. There may be millions, so it is kept small.
typedef struct {
    PackedTime start, end;
    double customers;
    uint64_t content; // a hash of the row, which orders those that are otherwise alike
    uint32_t customer, row;
    uint32_t outage;    // a hash of its id, or else of the row
    unsigned rows : 31; // that it stands for
    unsigned is_planned : 1;
} CustomerSpell;

// Starts zeroed.
typedef struct {
    Names customers; // by area and id
    Buffer key;
    ARRAY(CustomerSpell) spells;
    bool is_sorted;
    ARRAY(CustomerSpell) joined;
    ARRAY(uint32_t) marks; // by row: 0, or 1 if it is joined to an earlier one, or 2 + its place
} CustomerSpells;

// Rows are numbered by the caller. One that is open, or names no customer, is left alone.
void customer_spells_add(CustomerSpells *spells, size_t number, const LogRow *row);

typedef struct {
    Text customer;
    Time earlier, later; // their starts
    double minutes, customers;
} SpellOverlap;

// After the last addition: each outage that starts while an earlier one of its customer lasts.
// Rows of one id are steps or amendments, and equal rows are duplicates, so these are not given.
void customer_spells_visit_overlaps(CustomerSpells *spells,
                                    void (*visit)(void *context, const SpellOverlap *overlap),
                                    void *context);

// After the last addition: joins outages that start less than so long after the end of those
// before, planned and unplanned ones apart. Fails if a customer's times cannot be put in order.
MUST_CHECK bool customer_spells_join(CustomerSpells *spells, double minutes, Error *error);

bool customer_spells_is_joined(const CustomerSpells *spells, size_t number);

// For a row that is joined. If it is the first of its kind, gives the outage the last end, the
// most customers, and no minutes, cmi or cost. Otherwise false: the row is to be dropped.
bool customer_spells_apply(const CustomerSpells *spells, size_t number, Outage *outage);

#endif
