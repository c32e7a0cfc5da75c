// A chart's axis: its range, its ticks, and where a value lies along it.
#ifndef SHOW_HTML_AXIS_H
#define SHOW_HTML_AXIS_H

#include "core/base/array.h"

typedef enum {
    AXIS_AMOUNT, // linear, and reaches zero
    AXIS_LINEAR,
    AXIS_LOG,
    AXIS_DATES,      // values are Dates
    AXIS_MONTHS,     // the same, without the years
    AXIS_CATEGORIES, // values are 0, 1, 2, ...
} AxisKind;

typedef struct {
    double value;
    char label[32];
} Tick;

// Starts zeroed, but for its kind.
typedef struct {
    AxisKind kind;
    bool has_range;
    double low, high;
    double start, end; // where low and high are drawn
    ARRAY(Tick) ticks; // none for categories
} Scale;

// False for what the axis has no place for: NaN, or zero on a log scale.
bool scale_can_show(const Scale *scale, double value);
void scale_include(Scale *scale, double value);

// Widens the range to round values, and chooses at most about that many ticks.
void scale_choose_ticks(Scale *scale, int wanted);
double scale_place(const Scale *scale, double value);

#endif
