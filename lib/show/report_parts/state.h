// A report while it is being made: its rules, its records and its page.
#ifndef SHOW_REPORT_PARTS_STATE_H
#define SHOW_REPORT_PARTS_STATE_H

#include "show/display/reconciliation.h"
#include "show/html/page.h"
#include "show/report_parts/largest_outages.h"
#include "show/report_parts/store.h"

// NULL-terminated. A ChartName is a position in it, from 1.
extern const char *const chart_names[];

typedef enum {
    NO_CHART,
#define CHART(constant, name) CHART_##constant,
#include "show/report_parts/sections.def"
    CHART_NAMES_END
} ChartName;

// NULL-terminated. A SectionName is a position in it, from 1.
extern const char *const section_names[];

typedef enum {
    NO_SECTION,
#define SECTION(function, name, ...) SECTION_##function,
#include "show/report_parts/sections.def"
    SECTION_NAMES_END
} SectionName;

// Each may be not given.
typedef struct {
    const char *title, *period;
    TextList areas;
    ChartName chart;                   // the one to write alone, in place of the page
    bool is_brief, is_text;            // text is brief too
    bool is_chosen[SECTION_NAMES_END]; // if none is, all are, or those of the brief report
} ReportRules;

// Starts zeroed, but for its rules.
typedef struct {
    ReportRules rules;
    RecordStore store;
    Count foreign_records; // of types that are not gridrel's
    Page page;
    Arena words;
    LargestOutages largest_outages;
    Reconciliation trail;
    bool has_told_doubts;
    Buffer lone_chart;
    bool has_chart[CHART_NAMES_END];
} Report;

bool report_shows(const ReportRules *rules, SectionName section);

// Whether the type's records are shown area by area.
bool is_about_history(const RecordType *type);

// Whether a section draws on the type, so that all its records must be kept.
bool is_drawn_on(const RecordType *type);

#endif
