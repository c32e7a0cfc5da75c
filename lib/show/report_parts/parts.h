// What the report's sections share. Each writes nothing if the records hold nothing for it.
#ifndef SHOW_REPORT_PARTS_PARTS_H
#define SHOW_REPORT_PARTS_PARTS_H

#include "history/med/threshold.h"
#include "show/display/phrase.h"
#include "show/report_parts/rows_table.h"
#include "show/report_parts/state.h"

// These keep a page short and quick whatever the input.
enum {
    MOST_BARS = 12,
    MOST_PERIODS = 36,
    MOST_OTHER_ROWS = 20,
    MOST_ROWS = 60,
    MOST_LISTED = 1000
};

#define COST_AXIS "Cost, in the currency of the prices"

// For a function that has `report` at hand.
#define SAY(...) phrase(&report->words, __VA_ARGS__)
#define FIGURE(number, decimals) phrase_figure(&report->words, number, decimals)

typedef enum { BY_YEAR, BY_WHOLE_SPAN, BY_QUARTER, BY_MONTH, BY_ROLLING_WINDOW, CADENCES } Cadence;

// The history of one area, or of the whole system.
typedef struct {
    Text area;
    const Series *series;       // NULL without its days
    Rows indices[CADENCES];     // each in date order
    Rows thresholds;            // for SAIDI
    const PeriodIndex *current; // the period reported on; NULL without indices
    const PeriodIndex *before;  // the one before it; may be NULL
    YearStart year_start;
} Subject;

// Fails if the rules name a period that the area lacks.
MUST_CHECK bool subject_of(Report *report, Text area, Subject *subject, Error *error);
Cadence cadence_of(const PeriodIndex *index);

// The area's records of a type.
Rows subject_rows(Report *report, const Subject *subject, const RecordType *type);

// The last MOST_PERIODS of its indices, or as many from the period reported on.
Rows subject_periods(const Subject *subject, Cadence cadence);

// The last day reported on. The subject must have days.
Date subject_last_date(const Subject *subject);

// The SAIDI threshold that governs that day; may be NULL.
const Threshold *subject_threshold(const Subject *subject);

// For a sentence: "2024", "the whole span".
const char *period_name(Report *report, const PeriodIndex *index);

// Frees the chart.
void report_chart(Report *report, ChartName name, Chart *chart);

// Says so beneath a table that shows only some of the rows.
void remark_on_cut(Report *report, HtmlTable *table, size_t shown, size_t total);

// A table of rows, as html_table_of_rows makes it. It says so if they are only some of `total`.
HtmlTable report_html_table(Report *report, Rows rows, size_t total, const char *fields);
void report_table(Report *report, const char *title, Rows rows, size_t total, const char *fields);

// A folded table, if the rows have any of `fields`. The fields `key` tell its rows apart.
void report_further_table(Report *report, const char *title, Rows rows, const char *key,
                          const char *fields);

// A bar for each row, on categories 0, 1, ...: the field `all`, with its part `normal` set apart
// from what major event days add. `index` tells what was done with those.
void add_split_bars(Report *report, Chart *chart, Rows rows, const char *all, const char *normal,
                    const PeriodIndex *index);

// A sideways bar for each row, as long as a field. Another field names it, unless `name` is
// NULL and the caller adds the categories.
Chart ranking_chart(Report *report, Rows rows, const char *name, const char *length);

// The decimals that suit a field in these rows.
int decimals_for(Rows rows, const char *field);

// Draws the limits that the targets set on a chart of these years.
void add_limits(Report *report, Chart *chart, const Subject *subject, Rows years, DailyIndex index);

// An aside for each finding that could change the answer, the weightiest first.
void write_doubts(Report *report, size_t most, bool with_lesser);

// The corrections, the rows left out as asked, and the weightiest doubts, once for all the areas.
// The screen of text has its doubts at the end instead.
void write_cautions(Report *report);

// ", on 365 normal days", unless some verdict is on a year's plain total.
const char *verdicts_basis(Rows verdicts);

// A sentence on the verdict on that period; NULL if there is none.
const char *verdict_in_words(Report *report, const Subject *subject, Text period);

typedef ARRAY(Text) AreaList;

// Compares the areas, and chooses those that get sections of their own.
MUST_CHECK bool write_areas(Report *report, AreaList *chosen, Error *error);

// Only compares them.
void write_areas_in_brief(Report *report);

#define AREA_SECTION(name, ...) void write_##name(Report *report, const Subject *subject);
#define STUDY_SECTION(name, ...) void write_##name(Report *report);
#include "show/report_parts/sections.def"

void write_nothing_to_show(Report *report);
void write_definitions(Report *report, const AreaList *areas);

#endif
