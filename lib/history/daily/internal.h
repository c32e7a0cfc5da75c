// The storage behind day_sums.h, for this folder alone.
#ifndef HISTORY_DAILY_INTERNAL_H
#define HISTORY_DAILY_INTERNAL_H

#include "history/daily/cell_shares.h"
#include "history/daily/day_sums.h"
#include "history/daily/revisions.h"

// Two more columns, for days that come with an index but no count of customers.
enum { COLUMN_SAIDI = SUM_KINDS, COLUMN_SAIFI, COLUMNS };

typedef enum { FROM_NOTHING, FROM_OUTAGES, FROM_DAYS } DayOrigin;

// One date in one area. Its sums are in columns, which grow only when they are used.
typedef struct {
    CellShares shares;
    SumSet unknown;
    DayOrigin origin;
    bool has_mv;   // an unplanned sustained medium-voltage row began on it
    bool lacks_mv; // one of its rows or days does not tell whether one did
} DayCell;

typedef struct {
    DateMap cells;  // the cell's number + 1
    DateMap active; // 1 where something happened
    double most_customers;
    Date most_customers_date;
    Date last_date;             // of its outages, as they came
    double carried[BASE_KINDS]; // the bases that rows or days gave, as they stood...
    Date carried_to;            // ...on this date
} Area;

// The values that rows have had in one share field.
typedef struct {
    Names values;
    ARRAY(uint32_t) labels; // by value
} FieldLabels;

// An outage with an id, to be counted once however many rows it has.
typedef struct {
    uint32_t id, area, kind;
    Date date;
} CountedId;

typedef struct {
    Text label;
    const ShareSums *sums;
} ListedShare;

struct DaySums {
    DaySumRules rules;
    ServedCounts served_counts;
    Boundary summed_by; // its minutes are NaN until something says
    bool synthetic, leaves_rows_out, states_mv;

    Names area_names;
    ARRAY(Area) areas;
    ARRAY(DayCell) cells;
    ARRAY(Sum) columns[COLUMNS];
    Doubles bases[BASE_KINDS]; // by cell; 0 where no row or day gave one
    SumSet stated;

    Span seen;
    DateMap active; // in any area, counted or not

    Names labels; // of shares
    Buffer label;
    ARRAY(FieldLabels) field_labels; // by share field

    ARRAY(ListedShare) listed; // of the day being visited

    Names ids, counted_ids;
    ARRAY(Date) last_counted; // when live: by counted id, which then has no date of its own
    Revisions revisions;

    Span span;     // set by closing
    size_t *order; // likewise: the areas by name
};

// add.c

size_t day_sums_area(DaySums *day_sums, Text name);

// The first half of day_sums_add_outage, for one within the window: all but its sums. It may be
// open.
MUST_CHECK bool day_sums_admit(DaySums *day_sums, const Outage *outage, Text area_name,
                               size_t *area_number, size_t *cell_number, Error *error);

// The second half, but for the count by voltage.
void day_sums_post_outage(DaySums *day_sums, size_t cell, const Outage *outage, const Text *values);

// The count by voltage that a sustained outage belongs in, or SUM_KINDS.
SumKind day_sums_count_of(const Outage *outage);

// When live: whether the count has the outage's id already.
bool day_sums_has_counted(DaySums *day_sums, size_t area, const Outage *outage);

// close.c

// Whether the date's counts agree and its sums are finite.
MUST_CHECK bool day_sums_check_cell(DaySums *day_sums, size_t area, Date date, size_t cell,
                                    Error *error);
MUST_CHECK bool day_sums_check_areas(const DaySums *day_sums, Error *error);

// emit.c

// What the options say, or else the served records; NaN if neither does.
double day_sums_stated_base(DaySums *day_sums, size_t area, BaseKind kind, Date date);

// The sums are the cell's, which may be NOT_FOUND.
Day day_sums_day(DaySums *day_sums, size_t area, Date date, size_t cell);
void day_sums_visit_shares(DaySums *day_sums, const Day *day, size_t cell, DayVisitor visitor);

static inline size_t day_sums_cell_at(const Area *area, Date date) {
    const uint32_t number = date_map_get(&area->cells, date);
    return number ? number - 1 : NOT_FOUND;
}

static inline double day_sums_sum(const DaySums *day_sums, size_t cell, size_t column) {
    return cell < day_sums->columns[column].count ? sum_value(day_sums->columns[column].items[cell])
                                                  : 0;
}

// NaN if no row or day of the cell gave it.
static inline double day_sums_own_base(const DaySums *day_sums, size_t cell, BaseKind kind) {
    const Doubles *bases = &day_sums->bases[kind];
    return cell < bases->count && bases->items[cell] > 0 ? bases->items[cell] : NAN;
}

static inline Sum *day_sums_column_at(DaySums *day_sums, size_t cell, size_t column) {
    ARRAY_EXTEND(&day_sums->columns[column], cell + 1);
    return &day_sums->columns[column].items[cell];
}

static inline void day_sums_post(DaySums *day_sums, size_t cell, size_t column, double amount) {
    sum_add(day_sums_column_at(day_sums, cell, column), amount);
}

#endif
