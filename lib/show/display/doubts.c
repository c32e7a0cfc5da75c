#include "show/display/doubts.h"

#include "core/schema/findings.h"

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
};

double doubt_weight(const Finding *finding) {
    for (size_t i = 0; i < COUNT_OF(moves_totals); i++)
        if (text_is(finding->kind, finding_texts[moves_totals[i]].name))
            return 1;
    return 0;
}
