// The ledger's storage, for ledger_add.c and ledger_close.c alone.
#ifndef HISTORY_LEDGER_STATE_H
#define HISTORY_LEDGER_STATE_H

#include "history/ledger.h"
#include "stats/sum.h"

// Two more columns, for days that come with an index but no count of customers.
enum { COLUMN_SAIDI = SUM_KINDS, COLUMN_SAIFI, COLUMNS };

typedef enum { FROM_NOTHING, FROM_OUTAGES, FROM_DAYS } Origin;

// One date in one area. Its sums are in columns, which grow only when they are used.
typedef struct {
    SumSet unknown;
    Origin origin;
} Cell;

typedef struct {
    DateMap cells;  // the cell's number + 1
    DateMap active; // 1 where something happened
    double most_customers;
    Date most_customers_date;
    double carried[BASE_KINDS]; // while visiting: the latest base that a row or day gave
} Area;

typedef struct {
    uint32_t cell, label;
} ShareKey;

typedef struct {
    ShareKey key;
    Sum ci, cmi, cost;
    double served;
    bool lacks_cost;
} ShareSums;

// An outage with an id, to be counted once however many rows it has.
typedef struct {
    uint32_t id, area, kind;
    Date date;
} Sighting;

struct Ledger {
    LedgerRules rules;
    Census census;
    Boundary summed_by; // its minutes are NaN until something says
    bool synthetic, leaves_rows_out;

    Names area_names;
    ARRAY(Area) areas;
    ARRAY(Cell) cells;
    ARRAY(Sum) columns[COLUMNS];
    Doubles bases[BASE_KINDS]; // by cell; 0 where no row or day gave one
    SumSet stated;

    Span seen;
    DateMap active; // in any area, counted or not

    Names labels; // of shares
    Buffer label;
    Names share_keys;
    ARRAY(ShareSums) shares;

    Names ids, sightings;

    Span span;     // set by closing
    size_t *order; // likewise: the areas by name
};

size_t ledger_area(Ledger *ledger, Text name);

static inline void ledger_post(Ledger *ledger, size_t cell, size_t column, double amount) {
    ARRAY_EXTEND(&ledger->columns[column], cell + 1);
    sum_add(&ledger->columns[column].items[cell], amount);
}

#endif
