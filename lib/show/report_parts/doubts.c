// The findings that a reader must see before trusting a total.
#include "show/report_parts/parts.h"

#include "core/schema/findings.h"
#include "core/schema/notice.h"

// These say that rows may have been lost, doubled or misread.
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
};

// The percentage of a year's customer-minutes that is in doubt, where the finding gives it. Below
// 1 it is a lesser note.
static double weight_of(const Finding *finding) {
    for (size_t i = 0; i < COUNT_OF(moves_totals); i++)
        if (text_is(finding->kind, finding_texts[moves_totals[i]].name))
            return known_or(finding->cmi_percent, 1);
    return 0;
}

static int compare_doubts(const void *left, const void *right) {
    const Finding *a = *(const void *const *)left;
    const Finding *b = *(const void *const *)right;
    const int by_weight = COMPARE(weight_of(b), weight_of(a));
    return by_weight ? by_weight : text_compare(a->message, b->message);
}

void write_doubts(Report *report, size_t most, bool with_lesser) {
    const Rows findings = store_rows(&report->store, &finding_type);
    Rows doubts = store_empty_rows(&report->store, &finding_type, findings.count);
    for (size_t i = 0; i < findings.count; i++)
        if (with_lesser || weight_of(findings.items[i]) >= 1)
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
