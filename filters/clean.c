#include <stdarg.h>
#include <stdio.h>

#include "cli/driver/hold.h"
#include "cli/inputs/content.h"
#include "cli/inputs/outages.h"
#include "cli/inputs/selection.h"
#include "core/base/utf8.h"
#include "history/clean/plausibility.h"
#include "history/clean/repeats.h"
#include "history/clean/steps.h"
#include "history/outage/records.h"

typedef enum { DUPLICATES_DROP = 1, DUPLICATES_LATEST } Duplicates;
typedef enum { STEPS_REMAINING = 1 } StepKind;

static const char *const duplicates_names[] = {"drop", "latest", NULL};
static const char *const steps_names[] = {"remaining", NULL};

static Duplicates duplicates;
static StepKind steps;
static double longest_days;
static bool each;
static Zone *zone;
static const char *per;

static Filter filter;
static Plausibility plausibility;
static Repeats repeats;
static StepChains chains;
static Names files;
static Hold *hold;
static size_t row_number; // among the outages that are held

static const Option options[] = {
    {OPTION("duplicates", duplicates), "HOW", "drop repeated rows, or amended ones too",
     .choices = duplicates_names},
    {OPTION("steps", steps), "WHAT", "make blocks of an id's rows, which give the customers",
     .choices = steps_names},
    {OPTION("served", plausibility.served), "N", "customers served", .range = RANGE_POSITIVE},
    {OPTION("longest", longest_days), "DAYS", "an outage longer than this is implausible", "14",
     RANGE_POSITIVE},
    {OPTION("each", each), NULL, "write a finding for each case, not one for each kind"},
    {OPTION("tz", zone), "ZONE", "take dates and durations in this zone, such as Europe/Rome"},
    {OPTION("per", per), "FIELD", "each value of FIELD has its own ids, served count and gaps"},
    {0},
};

// The message goes on from words that name the row.
PRINTF_LIKE(4, 5)
static void find(Run *run, FindingKind kind, const Outage *outage, const char *format, ...) {
    char what[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(what, sizeof what, format, arguments);
    va_end(arguments);
    Error finding;
    error_set(&finding, ERROR_NONE, "outage %.*s%sof %s %s", TEXT_ARGS(utf8_cut(outage->id, 80)),
              outage->id.length ? " " : "", time_string(outage->start).text, what);
    if (each)
        run_warn(run, kind, 1, "%s", finding.message);
    else
        run_tally(run, kind, "%s", finding.message);
}

static void check(Run *run, const Outage *outage, Text area) {
    const double served = plausibility_served(&plausibility, outage, area);
    const double cmi_limit = plausibility_cmi_limit(outage);
    if (outage->customers > served)
        find(run, FINDING_MORE_THAN_SERVED, outage,
             "has %.15g customers, but only %.15g are served", outage->customers, served);
    if (known(cmi_limit))
        find(run, FINDING_EXCESS_CMI, outage, "has cmi %.15g, but customers x length is only %.15g",
             outage->cmi, cmi_limit);
    if (outage_is_open(outage))
        find(run, FINDING_OPEN_OUTAGE, outage, "has no end");
    else if (outage_duration_ms(outage) > longest_days * MS_PER_DAY)
        find(run, FINDING_LONG_OUTAGE, outage, "lasts %.1f days, which is over --longest %g",
             outage_duration_ms(outage) / MS_PER_DAY, longest_days);
    plausibility_note_date(&plausibility, area, time_date(outage->start));
}

static bool read_row(Run *run, const Record *record, Outage *outage, LogRow *row, Error *error) {
    *outage = *(const Outage *)record->value;
    *row = (LogRow){.outage = outage};
    if (!outages_settle(outage, zone, error) || !outages_area(record, per, &row->area, error))
        return false;
    const Digest file =
        digest_text(digest_text((Digest){0}, text_of(run_file(run))), outage->source);
    row->file = names_add(&files, KEY_OF(file));
    row->content = outage_content(record->object, outage);
    return true;
}

static void tell_of_repeat(Run *run, const Outage *outage, RowKind kind) {
    if (kind == ROW_DUPLICATE)
        find(run, FINDING_DUPLICATE, outage, "repeats an earlier row%s; %s",
             outage->id.length ? "" : ", unless they differ in a column that was not imported",
             duplicates ? "such rows count once" : "--duplicates drop counts such rows once");
    if (kind == ROW_AMENDED)
        find(run, FINDING_AMENDED, outage, "seems to amend an earlier row of its id%s",
             duplicates == DUPLICATES_LATEST
                 ? "; the last file that has an id gives its rows, which all count"
                 : ", and both count; --duplicates latest takes each id from the last file");
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    Outage outage;
    LogRow row;
    if (!read_row(run, record, &outage, &row, error))
        return false;
    const Repeat repeat = repeats_add(&repeats, &row);
    tell_of_repeat(run, &outage, repeat.kind);
    if (repeat.kind == ROW_DUPLICATE && duplicates &&
        !(duplicates == DUPLICATES_LATEST && repeat.renews))
        return true;
    if (hold)
        return hold_add(hold, run, record, error);
    check(run, &outage, row.area);
    run_repeat(run, record);
    return true;
}

static RowStatus standing_of(const LogRow *row) {
    return duplicates == DUPLICATES_LATEST ? repeats_standing(&repeats, row) : STANDS;
}

static bool gather_step(Run *run, const Record *record, Error *error) {
    Outage outage;
    LogRow row;
    const size_t number = row_number++;
    return read_row(run, record, &outage, &row, error) &&
           (standing_of(&row) != STANDS ||
            step_chains_add(&chains, number, &outage, row.area, error));
}

static void write_blocks(Run *run, const Record *record, const LogRow *row, RowBlocks row_blocks) {
#define WEIGHT_NAME(member) #member,
    static const char *const changed[] = {
        "start", "end", "minutes", "customers", "cmi", OUTAGE_WEIGHTS(WEIGHT_NAME) "cost", NULL};
    if (row_blocks.follows_pause)
        find(run, FINDING_STEP_PAUSE, row->outage,
             "starts a while after the step before it ends; its customers count as out meanwhile");
    for (size_t i = 0; i < row_blocks.block_count; i++) {
        Outage block = *row->outage;
        step_row_apply(&row_blocks.blocks[i], &block);
        check(run, &block, row->area);
        run_amend(run, record, &block, changed);
    }
}

static bool write_held(Run *run, const Record *record, Error *error) {
    Outage outage;
    LogRow row;
    if (!read_row(run, record, &outage, &row, error))
        return false;
    const RowBlocks row_blocks = step_chains_blocks_of(&chains, row_number++);
    const RowStatus standing = standing_of(&row);
    if (standing == REPLACED) {
        find(run, FINDING_REPLACED, &outage, "is dropped for later rows of its id");
    } else if (standing == REPLACED_FROM_AFAR) {
        find(run, FINDING_ID_REUSED, &outage,
             "is dropped for rows of its id that begin over a week away; if each file numbers its "
             "outages afresh, use --duplicates drop");
    } else if (row_blocks.is_step) {
        write_blocks(run, record, &row, row_blocks);
    } else {
        check(run, &outage, row.area);
        run_repeat(run, record);
    }
    return true;
}

static bool on_served(Run *run, const Record *record, Error *error) {
    Group group;
    if (served_group(record->object, text_of(per ? per : "area"), &group) &&
        !served_counts_add(&plausibility.served_counts, group, record->value, error))
        return false;
    return !hold || hold_add(hold, run, record, error);
}

static bool hold_other(Run *run, const Record *record, Error *error) {
    return hold_add(hold, run, record, error);
}

static bool start(Run *run, Error *error) {
    static const Input held_inputs[] = {{&outage_type, on_outage, REWRITTEN},
                                        {&served_type, on_served, REWRITTEN, .is_parameter = true},
                                        {0}};
    (void)error;
    if (steps || duplicates == DUPLICATES_LATEST) {
        hold = hold_new(&outage_type);
        run_use_inputs(run, held_inputs);
        filter.on_other = hold_other;
    }
    return true;
}

static bool finish(Run *run, Error *error) {
    if (steps && !hold_review(hold, run, gather_step, error))
        return false;
    step_chains_build(&chains);
    row_number = 0;
    if (hold && !hold_release(hold, run, write_held, error))
        return false;
    Gaps gaps = {0};
    plausibility_find_gaps(&plausibility, &gaps);
    for (size_t i = 0; i < gaps.count; i += each ? 1 : gaps.count)
        outages_warn_of_gaps(run, &gaps.items[i], each ? 1 : gaps.count);
    ARRAY_FREE(&gaps);
    return true;
}

static const Input inputs[] = {
    {&outage_type, on_outage, REWRITTEN},
    {&served_type, on_served, PASSED, .is_parameter = true},
    {0},
};

static Filter filter = {
    .name = "rel-clean",
    .summary = "find duplicates and other doubtful outages",
    .example = "rel-import examples/synthetic-outages.csv | rel-clean --served 48000 "
               "--duplicates drop",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
