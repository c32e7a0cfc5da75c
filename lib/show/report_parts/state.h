// A report while it is being made: its rules, its records and its page.
#ifndef SHOW_REPORT_PARTS_STATE_H
#define SHOW_REPORT_PARTS_STATE_H

#include "show/html/page.h"
#include "show/report_parts/store.h"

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
    RecordStore store;
    Count foreign_records; // of types that are not gridrel's
    Page page;
    Arena words;
    Buffer lone_chart;
    bool has_chart[CHART_NAMES_END];
} Report;

#endif
