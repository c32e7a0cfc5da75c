#include "cli/driver/filter.h"
#include "cli/inputs/fields.h"
#include "core/schema/encode.h"
#include "history/indices/records.h"
#include "history/med/records.h"
#include "history/review/pool_records.h"

static const char *by;

static PoolBook pools;
static SpreadBook spreads;
static bool keeps, has_by;
static SeenFields seen;
static Buffer kept_lines;
static ARRAY(PoolPlace) kept_places; // the group is NOT_FOUND for a record that is left out

static const Option options[] = {
    {OPTION("by", by), "FIELD", "make a pool for each value of this field too, such as state"},
    {0},
};

static bool start(Run *run, Error *error) {
    (void)error;
    keeps = run_given(run, "keep");
    return true;
}

static Text value_in(const Record *record) {
    if (!by)
        return NO_TEXT;
    const Member *member = named_member(record->object, text_of(by));
    seen_fields_add(&seen, record->object);
    has_by |= member != NULL;
    return member && member->value.kind != VALUE_NULL ? member->value.text : TEXT("");
}

static void add_spreads(const Record *record, Spread subject, const char *fields) {
    subject.value = value_in(record);
    if (!subject.rolling_months)
        subject.rolling_months = NO_COUNT;
    spread_book_add(&spreads, subject, record->type, record->value, fields);
}

static bool on_index(Run *run, const Record *record, Error *error) {
    const PeriodIndex *index = record->value;
    if (index->served < 0 || index->all.saidi < 0 || index->all.saifi < 0 ||
        index->normal.saidi < 0 || index->normal.saifi < 0)
        return FAIL(error, ERROR_ROW, "neither served nor an index may be below 0");
    const Text value = value_in(record);
    PoolPlace place = {NOT_FOUND};
    if (!known(index->served))
        run_tally(run, FINDING_NOT_POOLED, "the index of %.*s%s has no served, so it is left out",
                  TEXT_ARGS(index->period), area_phrase(index->area).text);
    else
        place = pool_book_add(&pools, index, value);
    if (place.group == NOT_FOUND)
        run_account_reason(run, "excluded", "no served", 1, index->all.ci, index->all.cmi);
    else
        run_account(run, "used", 1, index->all.ci, index->all.cmi);
    if (index->med_days != NO_COUNT)
        add_spreads(record,
                    (Spread){.period = index->period, .rolling_months = index->rolling_months},
                    "med_days");
    if (keeps) {
        buffer_append(&kept_lines, record->object->line);
        buffer_push(&kept_lines, '\n');
        ARRAY_PUSH(&kept_places, place);
    }
    return true;
}

static bool on_threshold(Run *run, const Record *record, Error *error) {
    (void)run, (void)error;
    const Threshold *threshold = record->value;
    add_spreads(record,
                (Spread){.period = threshold->period,
                         .index = threshold->index ? threshold->index : INDEX_SAIDI,
                         .method = threshold->method,
                         .zeros = threshold->zeros},
                "value");
    return true;
}

static bool on_diagnosis(Run *run, const Record *record, Error *error) {
    (void)run, (void)error;
    add_spreads(record, (Spread){.index = ((const Diagnosis *)record->value)->index},
                "zero_share log_mean log_sd bowley shapiro_p log_normal z_minus_3 z_minus_1 "
                "z_median z_plus_1 z_plus_3");
    return true;
}

static bool on_comparison(Run *run, const Record *record, Error *error) {
    (void)run, (void)error;
    const Comparison *of = record->value;
    add_spreads(record, (Spread){.index = of->index, .method = of->method, .zeros = of->zeros},
                "ratio meds_per_year med_percent");
    return true;
}

static void warn_of_doubts(Run *run, Text period, const PoolDoubts *doubts) {
    static const char *const bases[] = {
        "the days that they cover (rel-daily --from and --to)", "sustained_minutes",
        "what is done with major event days (meds)", "planned_weight"};
    if (doubts->has_whole)
        run_tally(run, FINDING_WHOLE_NOT_POOLED,
                  "an index of %.*s has no area and serves as many as all the areas, so it is "
                  "taken for their total and left out",
                  TEXT_ARGS(period));
    if (doubts->repeat)
        run_tally(run, FINDING_POOLED_TWICE, "the same index of %.*s%s comes twice, and both count",
                  TEXT_ARGS(period), area_phrase(doubts->repeat->area).text);
    for (PoolBasis kind = 0; kind < BASIS_KINDS; kind++)
        if (doubts->differs[kind])
            run_tally(run, FINDING_UNLIKE_AREAS, "the areas of %.*s differ in %s",
                      TEXT_ARGS(period), bases[kind]);
}

static bool write_kept(Run *run, Error *error) {
    Object object = {0};
    buffer_repeat(&kept_lines, '\n', PADDING);
    Text rest = buffer_text(&kept_lines), line;
    bool read = true;
    for (size_t i = 0; i < kept_places.count && text_split(&rest, '\n', &line); i++) {
        if (!(read = object_read(&object, line, error)))
            break;
        const PoolPlace place = kept_places.items[i];
        const Percentiles found = place.group == NOT_FOUND
                                      ? BLANK(Percentiles, *index_percentiles())
                                      : pool_percentiles(&pools, place);
        encode_amended(run_output(run), &object, index_percentiles(), &found, percentile_names);
        run_wrote(run);
    }
    object_free(&object);
    return read;
}

static bool finish(Run *run, Error *error) {
    if (by && !has_by && (pools.groups.count || spreads.groups.count)) {
        error_set(error, ERROR_DATA, "--by %s: no record has that field; ", by);
        seen_fields_advise(&seen, text_of(by), error);
        return false;
    }
    for (size_t i = 0; i < pools.groups.count; i++) {
        PoolDoubts doubts;
        Pool pool = pool_close(&pools.groups.items[i], &doubts);
        pool.by = text_of(by);
        run_write(run, &pool_type, &pool);
        warn_of_doubts(run, pool.period, &doubts);
    }
    for (size_t i = 0; i < spreads.groups.count; i++) {
        Spread spread = spread_close(&spreads.groups.items[i]);
        spread.by = text_of(by);
        run_write(run, &spread_type, &spread);
    }
    return write_kept(run, error);
}

static const Input inputs[] = {
    {&index_type, on_index, REWRITTEN},
    {&threshold_type, on_threshold, SUMMED},
    {&diagnosis_type, on_diagnosis, SUMMED},
    {&comparison_type, on_comparison, SUMMED},
    {0},
};

static const Filter filter = {
    .name = "rel-pool",
    .summary = "many networks as one, with their spread",
    .example = "rel-synth --type day --years 2 --areas 9 --served 1000 | "
               " rel-index | rel-pool | rel-table",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
