// What a case file lacks: the lengths of its lines and their failure rates.
#ifndef MODEL_GRID_LINE_DATA_H
#define MODEL_GRID_LINE_DATA_H

#include "model/grid/grid.h"

// A row of the user's table: about one line, or about all those between two buses.
typedef struct {
    Text line, from, to;
    LineFacts facts;
} LineData;

typedef struct {
    double kv; // NaN for any other voltage
    double failures_per_km_year;
} VoltageRate;

// Starts zeroed, but for the two numbers.
typedef struct {
    ARRAY(LineData) rows;
    Arena arena;
    ARRAY(VoltageRate) rates;
    double kv;            // for lines that have none; may be NaN
    double ohms_per_mile; // NaN to infer no lengths
} LineDataSet;

// Whether it gives any of the facts.
bool line_data_says_anything(const LineData *row);
void line_data_add_row(LineDataSet *line_set, LineData row);

// The user's rows come first; voltages, lengths and rates then fill in what is still missing.
// A row may be about one of the `idle` lines, which the case has out of service.
MUST_CHECK bool line_data_apply(const LineDataSet *line_set, Grid *grid, const Grid *idle,
                                Error *error);

#endif
