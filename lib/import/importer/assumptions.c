#include "import/importer/assumptions.h"

#include "core/base/utf8.h"

static const struct {
    FindingKind kind;
    bool names_cell;
    const char *message;
} assumptions[ASSUMPTION_KINDS] = {
    [ASSUMED_NEXT_DAY] = {FINDING_END_NEXT_DAY, false,
                          "ends that have no date and are earlier than their start are put on the "
                          "next day"},
    [ASSUMED_REPEATED_HOUR] = {FINDING_REPEATED_HOUR, false,
                               "times in the hour that the clocks repeat are placed by the order "
                               "of the rows"},
    [ASSUMED_SAME_YEAR] = {FINDING_YEAR_ASSUMED, true,
                           "the dates seem to pass New Year, but all are put in the year of "
                           "--year; if they do, import each year's rows with its own"},
    [ASSUMED_CLOCK_COLUMN] = {FINDING_TWO_CLOCKS, true,
                              "the date has a time of day of its own, but the one in the next "
                              "column is used; to use this one, --map the field to it alone"},
    [ASSUMED_CLOCK_SET] = {FINDING_UNSET_CLOCK, true,
                           "outages start on 1970-01-01, as under a clock that was never set; "
                           "correct them, or leave them out with --where"},
    [ASSUMED_DAYS] = {FINDING_DURATION_AS_DATE, true,
                      "durations have the format of a date or a time of day, so they are read as "
                      "days; if they are minutes, give --scale minutes=1, or 60 for hours"},
    [ASSUMED_ON_IS_OPEN] = {FINDING_ON_IS_OPEN, false,
                            "under --open-state 1, ON means open and OFF means closed; if ON is "
                            "closed, give --recode state:ON=closed --recode state:OFF=open"},
    [ASSUMED_GOOD] = {FINDING_QUALITY_UNKNOWN, true,
                      "readings of a quality that is not known are trusted; say which they are "
                      "with --recode good:TEXT=no or good:TEXT=yes"},
    [ASSUMED_NO_MATCH] = {FINDING_PATTERN_UNMET, true,
                          "the expression of --map finds nothing in it, so the field is left out"},
    [ASSUMED_NO_COUNT] = {FINDING_COUNT_UNREADABLE, true,
                          "it cannot be read as a whole number, so the operation has no count; "
                          "mend it with --recode or --decimal, or leave the column out with --map "
                          "customers="},
    [ASSUMED_FRACTION] = {FINDING_UNIT_MISMATCH, true,
                          "the heading says %, but a number without that sign is read as a "
                          "fraction of 1; give the field a --scale of 0.01 if it is a percentage, "
                          "or of 1 if not"},
};

void tally_assumptions(Run *run, const char *where, const Converter *converter, const Row *row) {
    Buffer room = {0};
    for (Assumption i = 0; i < ASSUMPTION_KINDS; i++) {
        if (!(converter->assumed & 1U << i))
            continue;
        const Binding *binding = converter->assumed_for[i];
        const Cell *cell = row_cell(row, binding->column);
        const Text text = i == ASSUMED_DAYS ? cell->text : cell_as_shown(converter, cell, &room);
        if (assumptions[i].names_cell)
            run_tally(run, assumptions[i].kind, "%.*s \"%.*s\": %s%s", TEXT_ARGS(binding->name),
                      TEXT_ARGS(utf8_cut(text, 40)), assumptions[i].message, where);
        else
            run_tally(run, assumptions[i].kind, "%s%s", assumptions[i].message, where);
    }
    buffer_free(&room);
}
