#include "cli/driver/hold.h"
#include "cli/inputs/log_checks.h"
#include "cli/inputs/log_rows.h"
#include "cli/inputs/selection.h"
#include "history/clean/repeats.h"
#include "history/clean/steps.h"
#include "history/outage/records.h"

typedef enum { DUPLICATES_DROP = 1, DUPLICATES_LATEST } Duplicates;
typedef enum { STEPS_REMAINING = 1 } StepKind;

static const char *const duplicates_names[] = {"drop", "latest", NULL};
static const char *const steps_names[] = {"remaining", NULL};

static Duplicates duplicates;
static StepKind steps;
static double join_minutes;
static LogChecks checks;
static LogRows rows;

static Filter filter;
static Repeats repeats;
static StepChains chains;
static Hold *hold;
static bool has_blocks;          // from an earlier --steps
static ARRAY(uint32_t) held_ids; // by outage that is held: its id's number + 1, or 0

typedef struct {
    Count rows;
    Sum ci, cmi;
} RowTotals;

// The rows that --steps or --join has changed, and what it has made of them.
static RowTotals taken, made;

static const Option options[] = {
    {OPTION("duplicates", duplicates), "HOW", "drop repeated rows, or amended ones too",
     .choices = duplicates_names},
    {OPTION("steps", steps), "WHAT", "make blocks of an id's rows, which give the customers",
     .choices = steps_names},
    {OPTION("join", join_minutes), "MINUTES",
     "make one of a customer's outages that are less than this apart", .range = RANGE_NON_NEGATIVE},
    {OPTION("served", checks.plausibility.served), "N", "customers served",
     .range = RANGE_POSITIVE},
    {OPTION("longest", checks.longest_days), "DAYS", "an outage longer than this is implausible",
     "14", RANGE_POSITIVE},
    {OPTION("each", checks.each), NULL, "write a finding for each case, not one for each kind"},
    {OPTION("tz", rows.zone), "ZONE", "take dates and durations in this zone, such as Europe/Rome"},
    {OPTION("per", rows.per), "FIELD",
     "each value of FIELD has its own ids, served count and gaps"},
    {0},
};

static void tell_of_repeat(Run *run, const Outage *outage, RowKind kind) {
    if (kind == ROW_DUPLICATE)
        log_checks_tell(
            run, &checks, FINDING_DUPLICATE, outage, "repeats an earlier row%s; %s",
            outage->id.length ? "" : ", unless they differ in a column that was not imported",
            duplicates ? "such rows count once" : "--duplicates drop counts such rows once");
    if (kind == ROW_AMENDED)
        log_checks_tell(
            run, &checks, FINDING_AMENDED, outage, "seems to amend an earlier row of its id%s",
            duplicates == DUPLICATES_LATEST
                ? "; the last file that has an id gives its rows, which all count"
                : ", and both count; --duplicates latest takes each id from the last file");
}

static void add_to_totals(RowTotals *totals, const Outage *outage) {
    totals->rows++;
    sum_add(&totals->ci, outage_counted(outage, outage->customers));
    if (!outage_is_open(outage))
        sum_add(&totals->cmi, outage_weighted_minutes(outage, outage->customers));
}

static void write_unchanged(Run *run, const Record *record, const LogRow *row) {
    log_checks_add(run, &checks, row);
    run_account_outage(run, "kept", NULL, row->outage);
    run_repeat(run, record);
}

static void write_changed(Run *run, const Record *record, LogRow row, const Outage *outage,
                          const char *const *fields) {
    row.outage = outage;
    log_checks_add(run, &checks, &row);
    run_amend(run, record, outage, fields);
    add_to_totals(&made, outage);
}

static bool on_outage(Run *run, const Record *record, Error *error) {
    LogRow row;
    if (!log_rows_read(run, &rows, record, &row, error))
        return false;
    const Outage *later = rows.per ? NULL : run_later_value(run);
    digest_table_expect(&repeats.ids, later ? log_row_id(NO_TEXT, later->id) : row.id);
    content_read(&rows.keys, record->object, rows.per, &row);
    const Repeat repeat = repeats_add(&repeats, &row);
    tell_of_repeat(run, row.outage, repeat.kind);
    poll_signs_add(&checks.poll_signs, &row, repeat.kind);
    if (repeat.kind == ROW_DUPLICATE && duplicates &&
        !(duplicates == DUPLICATES_LATEST && repeat.renews)) {
        run_account_outage(run, "duplicate", NULL, row.outage);
        return true;
    }
    if (!hold) {
        write_unchanged(run, record, &row);
        return true;
    }
    has_blocks |= row.outage->steps_done;
    ARRAY_PUSH(&held_ids, (uint32_t)(repeat.id + 1));
    return hold_add(hold, run, record, error);
}

// Only open rows and those of a customer are compared again by their content.
static bool read_held(Run *run, const Record *record, LogRow *row, RowStatus *standing,
                      Error *error) {
    if (!log_rows_read(run, &rows, record, row, error))
        return false;
    if (outage_is_open(row->outage) || row->outage->customer.length)
        content_read(&rows.keys, record->object, rows.per, row);
    const size_t id = (size_t)held_ids.items[hold_number(hold)] - 1;
    *standing = duplicates == DUPLICATES_LATEST ? repeats_standing(&repeats, row, id) : STANDS;
    return true;
}

static bool may_change(size_t number) {
    const size_t id = held_ids.items[number];
    return !steps || has_blocks || (id && repeats_id_has_several_rows(&repeats, id - 1));
}

static bool gather(Run *run, const Record *record, Error *error) {
    LogRow row;
    RowStatus standing;
    if (!read_held(run, record, &row, &standing, error))
        return false;
    if (standing != STANDS)
        return true;
    if (steps && row.outage->steps_done)
        log_checks_tell(run, &checks, FINDING_STEPS_DONE, row.outage,
                        "is a block from an earlier --steps already; such rows stay as they are");
    if (steps)
        return step_chains_add(&chains, hold_number(hold), &row, error);
    if (!row.outage->customer.length)
        log_checks_tell(run, &checks, FINDING_NOT_JOINED, row.outage,
                        "names no customer, so --join leaves it alone (rel-import --map "
                        "customer=COLUMN adds that)");
    customer_spells_add(&checks.spells, hold_number(hold), &row);
    return true;
}

static void write_blocks(Run *run, const Record *record, const LogRow *row, RowBlocks row_blocks) {
#define WEIGHT_NAME(member) #member,
    static const char *const changed[] = {"start",      "end", "minutes",
                                          "customers",  "cmi", OUTAGE_WEIGHTS(WEIGHT_NAME) "cost",
                                          "steps_done", NULL};
    if (row_blocks.follows_pause)
        log_checks_tell(
            run, &checks, FINDING_STEP_PAUSE, row->outage,
            "starts a while after the step before it ends; its customers count as out meanwhile");
    for (size_t i = 0; i < row_blocks.block_count; i++) {
        Outage block = *row->outage;
        step_row_apply(&chains, &row_blocks.blocks[i], &block);
        write_changed(run, record, *row, &block, changed);
    }
    add_to_totals(&taken, row->outage);
}

static void write_joined(Run *run, const Record *record, const LogRow *row, size_t number) {
    static const char *const changed[] = {"end",  "minutes",     "customers", "cmi",
                                          "cost", "joined_rows", NULL};
    Outage joined = *row->outage;
    if (customer_spells_apply(&checks.spells, number, &joined))
        write_changed(run, record, *row, &joined, changed);
    add_to_totals(&taken, row->outage);
}

static bool write_held(Run *run, const Record *record, Error *error) {
    LogRow row;
    RowStatus standing;
    if (!read_held(run, record, &row, &standing, error))
        return false;
    const size_t number = hold_number(hold);
    const RowBlocks row_blocks = step_chains_blocks_of(&chains, number);
    if (standing != STANDS)
        run_account_outage(run, "replaced", NULL, row.outage);
    if (standing == REPLACED) {
        log_checks_tell(run, &checks, FINDING_REPLACED, row.outage,
                        "is dropped for later rows of its id");
    } else if (standing == REPLACED_FROM_AFAR) {
        log_checks_tell(
            run, &checks, FINDING_ID_REUSED, row.outage,
            "is dropped for rows of its id that begin over a week away; if each file numbers its "
            "outages afresh, use --duplicates drop");
    } else if (row_blocks.is_step) {
        write_blocks(run, record, &row, row_blocks);
    } else if (customer_spells_is_joined(&checks.spells, number)) {
        write_joined(run, record, &row, number);
    } else {
        write_unchanged(run, record, &row);
    }
    return true;
}

static bool on_served(Run *run, const Record *record, Error *error) {
    Group group;
    if (served_group(record->object, text_of(rows.per ? rows.per : "area"), &group) &&
        !served_counts_add(&checks.plausibility.served_counts, group, record->value, error))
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
    checks.joins = known(join_minutes);
    checks.takes_steps = steps;
    if (steps && checks.joins)
        return FAIL(error, ERROR_USAGE,
                    "--join works on the blocks that --steps makes; pipe rel-clean --steps into "
                    "rel-clean --join");
    if (steps || checks.joins || duplicates == DUPLICATES_LATEST) {
        hold = hold_new(&outage_type);
        run_use_inputs(run, held_inputs);
        filter.on_other = hold_other;
    }
    return true;
}

static void account_for_made(Run *run) {
    Error reason;
    error_set(&reason, ERROR_NONE,
              "they became %lld %s, with %.0f customers and %.0f customer-minutes",
              (long long)made.rows, made.rows == 1 ? "row" : "rows", sum_value(made.ci),
              sum_value(made.cmi));
    run_account_reason(run, steps ? "steps" : "joined", reason.message, taken.rows,
                       sum_value(taken.ci), sum_value(taken.cmi));
    if (checks.joins)
        run_note(run, FINDING_JOINED, taken.rows,
                 "%lld rows were less than %g minutes from another of their customer; %s",
                 (long long)taken.rows, join_minutes, reason.message);
}

static bool finish(Run *run, Error *error) {
    if ((steps || checks.joins) && !hold_review(hold, run, may_change, gather, error))
        return false;
    if (checks.joins && !customer_spells_join(&checks.spells, join_minutes, error))
        return false;
    step_chains_build(&chains);
    if (hold && !hold_release(hold, run, write_held, error))
        return false;
    if (taken.rows)
        account_for_made(run);
    log_checks_close(run, &checks);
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
