// The report: a section for each thing that the records hold.
#ifndef RENDER_REPORT_H
#define RENDER_REPORT_H

#include "render/page.h"
#include "stream/object.h"

// NULL-terminated. A ChartName is a position in it, from 1.
extern const char *const chart_names[];

typedef enum {
    CHART_AREAS = 1,
    CHART_SAIDI,
    CHART_SAIFI,
    CHART_YEAR_TO_DATE,
    CHART_DAILY,
    CHART_CAUSES,
    CHART_FEEDERS,
    CHART_BREAKDOWN,
    CHART_COST,
    CHART_HISTOGRAM,
    CHART_QQ,
    CHART_TWO_STEP,
    CHART_METHODS,
    CHART_POWER,
    CHART_SECTIONS,
    CHART_ZONES,
    CHART_LOADS,
    CHART_DAMAGE,
    CHART_PLANS,
    CHART_INCENTIVES,
    CHART_EFFICIENCY,
    CHART_RISK,
    CHART_BLACKOUT_SIZES,
    CHART_LINES,
    CHART_CEMI,
    CHART_CUSTOMER,
    CHART_NAMES_END
} ChartName;

// Each may be not given.
typedef struct {
    const char *title, *period;
    TextList areas;
    ChartName chart; // the one to write alone, in place of the page
} ReportRules;

// Starts zeroed, but for its rules.
typedef struct {
    ReportRules rules;
    Binder binder;
    Count foreign_records; // of types that are not gridrel's
    Page page;
    Arena words;
    Buffer lone_chart;
    bool has_chart[CHART_NAMES_END];
} Report;

// Takes a record of any of gridrel's types: its struct, and the line that gave it.
MUST_CHECK bool report_add(Report *report, const RecordType *type, const void *value,
                           const Object *object, Error *error);

// After the last record: the page, or the one chart.
MUST_CHECK bool report_write(Report *report, Buffer *out, Error *error);

#endif
