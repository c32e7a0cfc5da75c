// Units of measure in headings, such as the MW of "Average load [MW]".
#ifndef IMPORT_CELLS_UNITS_H
#define IMPORT_CELLS_UNITS_H

#include "core/base/buffer.h"

typedef struct {
    const char *name; // the heading's unit; NULL if it names none
    double factor;    // from that to the wanted unit; NaN if they measure different things
} UnitChange;

// The unit stands in brackets, or is the last word. `wanted` is a field's unit, such as "kW". A
// count has none, NULL, and its heading may say thousands or millions.
UnitChange unit_change(Text heading, const char *wanted);

// Appends the heading with `wanted` in place of its own unit: "Length (mi)" gives "length km".
// False if it has no unit that converts to that.
bool append_in_unit(Buffer *out, Text heading, const char *wanted);

// Whether a cell is just such a unit, as "[MW]" is, but not one of time.
bool is_unit_of_measure(Text cell);

// How many minutes a field's unit is; NaN if it is no unit of time.
double minutes_in_unit(const char *name);

// number x factor, to 15 digits, so that 1.1 x 100 is 110 and no more.
double scaled_by(double number, double factor);

#endif
