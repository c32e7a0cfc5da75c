// The findings that a reader must see before trusting a total.
#include "show/report_parts/parts.h"

#include "core/schema/findings.h"
#include "core/schema/notice.h"
#include "history/indices/records.h"
#include "history/review/records.h"

enum { MOST_DOUBTS = 3 };

// These say that rows may have been lost, doubled or misread, or that a choice of rows missed.
static const FindingKind moves_totals[] = {
    FINDING_AMENDED,          FINDING_COLUMN_NOT_USED,
    FINDING_DUPLICATE,        FINDING_DURATION_NOT_USED,
    FINDING_DURATION_UNIT,    FINDING_END_WITHOUT_CLOCK,
    FINDING_EXCESS_CMI,       FINDING_GAP,
    FINDING_LONG_OUTAGE,      FINDING_MISSING_DAYS,
    FINDING_MORE_THAN_SERVED, FINDING_OPEN_OUTAGE,
    FINDING_OTHER_TYPE,       FINDING_SKIPPED,
    FINDING_TOTAL_COUNTED,    FINDING_UTC_DAYS,
    FINDING_TABLE_NOT_READ,   FINDING_ROWS_NOT_READ,
    FINDING_UNCALCULATED,     FINDING_COLUMNS_DISAGREE,
    FINDING_LOOKS_LIKE_POLLS, FINDING_YEAR_FIRST,
    FINDING_MEMBER_REPEATED,  FINDING_ROWS_IN_QUOTES,
    FINDING_COUNT_DIFFERS,    FINDING_READ_TWICE,
    FINDING_SHEET_FULL,       FINDING_PART_MISSING,
    FINDING_MERGED_AMOUNT,    FINDING_UNSET_CLOCK,
    FINDING_YEAR_ASSUMED,     FINDING_DURATION_AS_DATE,
    FINDING_TWO_CLOCKS,       FINDING_HEADING_DOUBTED,
    FINDING_SPELLING,         FINDING_REPEATED_PERIOD,
    FINDING_NO_FIELD,         FINDING_NO_MATCH,
    FINDING_OUTSIDE_WINDOW,
};

static bool is_of_kind(const Finding *finding, FindingKind kind) {
    return text_is(finding->kind, finding_texts[kind].name);
}

// The percentage of a year's customer-minutes that is in doubt, where the finding gives it. Below
// 1 it is a lesser note. So are planned work that is not marked and a breakdown that is empty,
// which change no total.
static double weight_of(const Finding *finding) {
    if (is_of_kind(finding, FINDING_COLUMN_NOT_USED) &&
        strstr(finding->message.bytes, "--map planned="))
        return 0;
    if (is_of_kind(finding, FINDING_NO_FIELD) && text_starts_with(finding->message, TEXT("--by ")))
        return 0;
    for (size_t i = 0; i < COUNT_OF(moves_totals); i++)
        if (is_of_kind(finding, moves_totals[i]))
            return known_or(finding->cmi_percent, 1);
    return 0;
}

static int compare_doubts(const void *left, const void *right) {
    const Finding *a = *(const void *const *)left;
    const Finding *b = *(const void *const *)right;
    const int by_weight = COMPARE(weight_of(b), weight_of(a));
    return by_weight ? by_weight : text_compare(a->message, b->message);
}

// With one year, which has no threshold, a doubt about a threshold is about next year's.
static bool is_beside_the_point(Report *report, const Finding *finding) {
    RecordStore *store = &report->store;
    const Text no_history = text_of(finding_texts[FINDING_NO_HISTORY].name);
    return (is_of_kind(finding, FINDING_SHORT_HISTORY) || is_of_kind(finding, FINDING_NO_FIT)) &&
           rows_distinct(store, store_rows(store, &index_type), "period").count == 1 &&
           rows_where(store, store_rows(store, &finding_type), "kind", no_history).count;
}

// Two programs may find the same thing.
static Rows distinct_findings(Report *report) {
    return rows_distinct(&report->store, store_rows(&report->store, &finding_type), "message");
}

// NULL if there are none. A row that came twice is corrected twice, though it may count once, so
// with such rows the sum of the changes is left out.
static const char *corrections_in_words(Report *report) {
    const Rows changes = store_rows(&report->store, &change_type);
    const Rows findings = store_rows(&report->store, &finding_type);
    if (!changes.count)
        return NULL;
    const char *count = phrase_count(&report->words, (Count)changes.count, "correction");
    for (size_t i = 0; i < findings.count; i++)
        if (is_of_kind(findings.items[i], FINDING_DUPLICATE) ||
            is_of_kind(findings.items[i], FINDING_AMENDED))
            return SAY("The data has %s.", count);
    double cmi = 0;
    for (size_t i = 0; i < changes.count; i++)
        cmi += known_or(row_number(changes, i, "cmi_change"), 0);
    return SAY("The data has %s, which %s %s customer-minutes in all.", count,
               cmi > 0 ? "added" : "took away", FIGURE(fabs(cmi), 0));
}

static void write_departures(Report *report) {
    const char *words = corrections_in_words(report);
    const Rows findings = distinct_findings(report);
    for (size_t i = 0; i < findings.count; i++)
        if (is_of_kind(findings.items[i], FINDING_NOT_CHOSEN))
            words = phrase_after(&report->words, words,
                                 SAY("%s.", row_text(findings, i, "message").bytes));
    if (words)
        page_paragraph(&report->page, words);
}

void write_doubts(Report *report, size_t most, bool with_lesser) {
    const Rows findings = distinct_findings(report);
    Rows doubts = store_empty_rows(&report->store, &finding_type, findings.count);
    for (size_t i = 0; i < findings.count; i++)
        if (weight_of(findings.items[i]) >= 1 ||
            (with_lesser && !is_of_kind(findings.items[i], FINDING_NOT_CHOSEN) &&
             !is_beside_the_point(report, findings.items[i])))
            doubts.items[doubts.count++] = findings.items[i];
    array_sort(doubts.items, doubts.count, sizeof *doubts.items, compare_doubts);
    for (size_t i = 0; i < doubts.count && i < most; i++) {
        const Finding *finding = doubts.items[i];
        const char *cases = phrase_count(&report->words, finding->count, "case");
        page_aside(&report->page,
                   SAY("%s: %s%s.", weight_of(finding) >= 1 ? "Check this first" : "Note",
                       finding->message.bytes, finding->count > 1 ? SAY(" (%s)", cases) : ""));
    }
    if (doubts.count > most)
        page_aside(&report->page, SAY("The full report has %zu more, in its notes on the data.",
                                      doubts.count - most));
}

void write_cautions(Report *report) {
    if (report->has_told_doubts)
        return;
    report->has_told_doubts = true;
    write_departures(report);
    if (!report->rules.is_text)
        write_doubts(report, MOST_DOUBTS, false);
}
