// Dates and times as people and spreadsheets write them.
//
// A table has one order of day and month. A cell such as 05/04/2024 is undecided until another
// rules an order out.
#ifndef IMPORT_CELLS_DATETIME_H
#define IMPORT_CELLS_DATETIME_H

#include "core/calendar/zone.h"
#include "import/cells/row.h"

typedef enum { ORDER_DMY = 1, ORDER_MDY, ORDER_YMD } DateOrder;

// Starts zeroed, or with the order that the user gave.
typedef struct {
    DateOrder given;
    unsigned ruled_out; // a bit for each order
    bool has_undotted;  // not all of the undecided dates are like 05.04.2024
    bool epoch_1904;
    int year;   // for a date that has none; 0 refuses such a date
    Zone *zone; // whose own abbreviations come first; may be NULL

    // Dates with a two-digit year: as they were read, and as they would be with the year first.
    bool has_short_years, year_cannot_lead;
    Span as_read, with_year_first;
} DateStyle;

// A date alone is at its midnight, and a clock alone is on 1970-01-01.
typedef struct {
    Time time;
    bool has_date, has_clock, says_midnight, lacks_year;
} Moment;

// Dates are within 1900 to 2200. Where a clock is expected, 1755 is 17:55.
MUST_CHECK Parse moment_parse(const Cell *cell, bool expects_clock, DateStyle *style,
                              Moment *moment, Error *error);

// 2024 or 2024.0, from 1900 to 2200; or else 0.
int year_of(Text text);

// 0 while there is more than one that it could be.
DateOrder date_style_order(const DateStyle *style);

// At the end of the table: dates with dots are day first, unless one of them was not.
void date_style_conclude(DateStyle *style);

// Whether the dates, all with two-digit years, also fit year first, and then span less time.
bool date_style_suggests_year_first(const DateStyle *style);

#endif
