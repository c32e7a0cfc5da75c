#include <stdio.h>

#include "cli/driver/filter.h"
#include "history/med/records.h"
#include "history/outage/records.h"
#include "history/synth/synth.h"

typedef enum { MAKE_OUTAGES = 1, MAKE_DAYS } Product;
static const char *const product_names[] = {"outage", "day", NULL};

enum { USUAL_SERVED = 48000, CUSTOMERS_PER_FEEDER = 1200, MOST_ROWS = 2000000000 };

static Product product;
static Count seed, years, areas;
static OutageModel outages;
static DayModel days;

// One series of days for each name.
static Names series_names;
static ARRAY(DayModel) series_models;

static const Option options[] = {
    {OPTION("type", product), "TYPE",
     "what to make, by default day if there is a threshold to draw from", .choices = product_names},
    {OPTION("seed", seed), "S", "the same seed gives the same records", "1", RANGE_WHOLE},
    {OPTION("from", outages.span.from), "DATE", "the first day", "2020-01-01"},
    {OPTION("years", years), "N", "how many years", "6", RANGE_COUNTING},
    {OPTION("served", outages.served), "N", "customers served; 48000, or in step with --rows",
     .range = RANGE_COUNTING},
    {OPTION("rows", outages.rows), "N", "outages: how many; in step with --served if not given",
     .range = RANGE_COUNTING},
    {OPTION("feeders", outages.feeders), "N",
     "outages: how many feeders; one for 1200 customers if not given", .range = RANGE_COUNTING},
    {OPTION("tz", outages.zone), "ZONE", "outages: write times with this zone's offsets"},
    {OPTION("areas", areas), "N", "days: this many separate series", .range = RANGE_COUNTING},
    {OPTION("log-mean", days.log_mean), "X", "days: the mean of ln SAIDI", "-1.5"},
    {OPTION("log-sd", days.log_sd), "X", "days: its standard deviation", "1.3", RANGE_NON_NEGATIVE},
    {OPTION("zero-share", days.zero_share), "P", "days: the share that are zero", "0",
     RANGE_FRACTION},
    {OPTION("tail-weight", days.tail_weight), "P",
     "days: the share of the others that come from a second log-normal", "0", RANGE_FRACTION},
    {OPTION("tail-log-mean", days.tail_log_mean), "X", "days: its mean of ln SAIDI", "1"},
    {OPTION("tail-log-sd", days.tail_log_sd), "X", "days: its standard deviation", "1.3",
     RANGE_NON_NEGATIVE},
    {0},
};

static void set_series(Text area, DayModel model) {
    const size_t number = names_add(&series_names, area);
    ARRAY_EXTEND(&series_models, number + 1);
    series_models.items[number] = model;
}

// An area's last threshold holds.
static bool on_threshold(Run *run, const Record *record, Error *error) {
    (void)run;
    const Threshold *threshold = record->value;
    DayModel model;
    if (threshold->index == INDEX_SAIFI)
        return true;
    if (!day_model_of(threshold, &model, error))
        return false;
    set_series(threshold->area, model);
    return true;
}

// An option's help starts with what it is for.
static bool refuse_options(const Run *run, const char *prefix, const char *when, Error *error) {
    for (const Option *option = options; option->name; option++)
        if (run_given(run, option->name) &&
            text_starts_with(text_of(option->help), text_of(prefix)))
            return FAIL(error, ERROR_USAGE, "--%s does not apply %s", option->name, when);
    return true;
}

static void write_outage(void *run, const Outage *outage) {
    static Count written;
    run_write(run, &outage_type, outage);
    if (++written % 4096 == 0)
        run_progress(run, written, outages.rows, "outages");
}

static bool make_outages(Run *run, Error *error) {
    const double customers_per_row = CUSTOMERS_PER_DAILY_OUTAGE / (double)span_days(outages.span);
    if (series_models.count)
        return FAIL(error, ERROR_USAGE, "a threshold gives days, not outages; drop --type outage");
    if (!known(outages.served))
        outages.served = outages.rows == NO_COUNT ? USUAL_SERVED
                                                  : ceil((double)outages.rows * customers_per_row);
    if (outages.rows == NO_COUNT)
        outages.rows = (Count)fmin(ceil(outages.served / customers_per_row), MOST_ROWS + 1.0);
    if (outages.feeders == NO_COUNT)
        outages.feeders = (Count)ceil(outages.served / CUSTOMERS_PER_FEEDER);
    if (outages.rows > MOST_ROWS)
        return FAIL(error, ERROR_USAGE, "that is more than the limit of %d outages", MOST_ROWS);
    outages.seed = (uint64_t)seed;
    synthesize_outages(&outages, write_outage, run);
    return true;
}

static void name_series(void) {
    if (areas == NO_COUNT)
        set_series(NO_TEXT, days);
    for (Count i = 1; i <= areas; i++) {
        char name[32];
        snprintf(name, sizeof name, "A%03lld", (long long)i);
        set_series(text_of(name), days);
    }
}

static bool make_days(Run *run, Error *error) {
    if (series_models.count &&
        !refuse_options(run, "days:", "with a threshold to draw from", error))
        return false;
    if (!series_models.count)
        name_series();
    for (Date date = outages.span.from; date <= outages.span.to; date++)
        for (uint32_t i = 0; i < series_models.count; i++) {
            Day day =
                synthesize_day(&series_models.items[i], (uint64_t)seed, i, date, outages.served);
            if (!isfinite(day.saidi) || !isfinite(day.saifi))
                return FAIL(error, ERROR_USAGE,
                            "the days drawn are out of range; lower the log mean or sd");
            day.area = names_key(&series_names, i).length ? names_key(&series_names, i) : NO_TEXT;
            run_write(run, &day_type, &day);
        }
    return true;
}

static bool finish(Run *run, Error *error) {
    Civil end = date_to_civil(outages.span.from);
    if (years > 9998 - end.year)
        return FAIL(error, ERROR_USAGE, "--years: the days would run past the year 9998");
    end.year += (int)years;
    outages.span.to = date_from_civil(end) - 1;
    if (run_file_count(run) && !series_models.count)
        return FAIL(error, ERROR_DATA, "the named files hold no SAIDI threshold to draw from");
    if (product ? product == MAKE_DAYS : series_models.count > 0)
        return refuse_options(run, "outages:", "to days", error) && make_days(run, error);
    return refuse_options(run, "days:", "to outages; add --type day", error) &&
           make_outages(run, error);
}

static const Input inputs[] = {{&threshold_type, on_threshold, SUMMED, .is_parameter = true}, {0}};

static const Filter filter = {
    .name = "rel-synth",
    .summary = "make up outages or days, for trials and tests",
    .example = "rel-synth --years 2 --seed 7 | rel-daily --served 48000",
    .options = options,
    .inputs = inputs,
    .input_need = NAMED_FILES_ONLY,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
