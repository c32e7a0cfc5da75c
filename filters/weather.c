#include "cli/driver/filter.h"
#include "model/weather/records.h"

static Count years, first_year, seed;
static bool calm;
static WeatherModel model;
static Storms storms;

// How often one kind of storm comes.
typedef struct {
    const char *option;
    StormProcess *process;
    double per_year;
    bool has_months;
} StormFrequency;

static StormFrequency wind = {"wind-per-year", &model.wind};
static StormFrequency lightning = {"lightning-per-year", &model.lightning};

static const Option options[] = {
    {OPTION("years", years), "N", "how many years to simulate", "1000", .range = RANGE_COUNTING},
    {OPTION("first-year", first_year), "K", "the number of the first, to split a run", "1",
     .range = RANGE_COUNTING},
    {OPTION("seed", seed), "S", "names the random streams, here and in rel-fail", "1",
     .range = RANGE_WHOLE},
    {OPTION("calm", calm), NULL, "years without storms"},
    {OPTION("wind-per-year", wind.per_year), "N", "wind storms a year", "53.2",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("wind-duration-scale", model.wind.duration_h.scale), "HOURS",
     "the Weibull scale of their duration", "9.89", .range = RANGE_POSITIVE},
    {OPTION("wind-duration-shape", model.wind.duration_h.shape), "X", "its shape", "1.17",
     .range = RANGE_POSITIVE},
    {OPTION("critical-wind", model.critical_wind_ms), "M/S", "the speed at which a storm begins",
     "8", .range = RANGE_POSITIVE},
    {OPTION("wind-speed-scale", model.excess_ms.scale), "M/S",
     "the Weibull scale of the speed above that", "1.23", .range = RANGE_POSITIVE},
    {OPTION("wind-speed-shape", model.excess_ms.shape), "X", "its shape", "1.05",
     .range = RANGE_POSITIVE},
    {OPTION("lightning-per-year", lightning.per_year), "N", "lightning storms a year", "48.5",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("lightning-duration-scale", model.lightning.duration_h.scale), "HOURS",
     "the Weibull scale of their duration", "0.96", .range = RANGE_POSITIVE},
    {OPTION("lightning-duration-shape", model.lightning.duration_h.shape), "X", "its shape", "0.85",
     .range = RANGE_POSITIVE},
    {OPTION("flash-log-mean", model.flash_log_mean), "X",
     "the mean of ln(flashes per km2 and hour)", "-5.34"},
    {OPTION("flash-log-sd", model.flash_log_sd), "X", "its standard deviation", "1.07",
     .range = RANGE_NON_NEGATIVE},
    {0},
};

static bool set_flat(const StormFrequency *frequency, Error *error) {
    if (storm_process_set_rates(frequency->process, (NumberList){0}, frequency->per_year, error))
        return true;
    error_prefix(error, "--%s: ", frequency->option);
    error->kind = ERROR_USAGE;
    return false;
}

static bool start(Run *run, Error *error) {
    (void)run;
    if (first_year + years - 1 > LAST_SIMULATED_YEAR)
        return FAIL(error, ERROR_USAGE, "--first-year and --years go past the last year, %lld",
                    (long long)LAST_SIMULATED_YEAR);
    return set_flat(&wind, error) && set_flat(&lightning, error);
}

static bool set_months(const Run *run, StormFrequency *frequency, NumberList months, Error *error) {
    if (!months.items)
        return true;
    if (frequency->has_months)
        return FAIL(error, ERROR_DATA, "an earlier climate record has given these monthly rates");
    frequency->has_months = true;
    const double per_year = run_given(run, frequency->option) ? frequency->per_year : NAN;
    return storm_process_set_rates(frequency->process, months, per_year, error);
}

// An option that was given wins over the climate record.
static void take_laws(const Run *run, const Climate *climate) {
    const struct {
        const char *option;
        double value;
    } laws[] = {{"wind-duration-scale", climate->wind_duration_h.scale},
                {"wind-duration-shape", climate->wind_duration_h.shape},
                {"critical-wind", climate->critical_ms},
                {"wind-speed-scale", climate->excess_ms.scale},
                {"wind-speed-shape", climate->excess_ms.shape},
                {"lightning-duration-scale", climate->lightning_duration_h.scale},
                {"lightning-duration-shape", climate->lightning_duration_h.shape},
                {"flash-log-mean", climate->flash_log_mean},
                {"flash-log-sd", climate->flash_log_sd}};
    for (size_t i = 0; i < COUNT_OF(laws); i++)
        if (known(laws[i].value) && !run_given(run, laws[i].option))
            *(double *)options_find(options, text_of(laws[i].option))->target = laws[i].value;
}

static bool on_climate(Run *run, const Record *record, Error *error) {
    const Climate *climate = record->value;
    take_laws(run, climate);
    return set_months(run, &wind, climate->wind_per_month, error) &&
           set_months(run, &lightning, climate->lightning_per_month, error);
}

static bool on_year(Run *run, const Record *record, Error *error) {
    (void)run, (void)record;
    return FAIL(error, ERROR_DATA,
                "the input holds simulated years already; give a stored history to rel-fail");
}

static bool finish(Run *run, Error *error) {
    SimulatedYear year = {.seed = seed};
    if (!calm)
        weather_expect(&model, &year);
    for (Count done = 0; done < years; done++) {
        year.year = first_year + done;
        if (!calm && !weather_of_year(&model, year, &storms, error))
            return false;
        run_write(run, &year_type, &year);
        for (size_t i = 0; i < storms.count; i++)
            run_write(run, &storm_type, &storms.items[i]);
        if (done % 64 == 0)
            run_progress(run, done, years, "years");
    }
    return true;
}

static const Input inputs[] = {
    {&climate_type, on_climate, SUMMED, .is_parameter = true},
    {&year_type, on_year, SUMMED, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-weather",
    .summary = "simulate years of wind storms and lightning",
    .example = "rel-weather --years 100 examples/ieee14.ndjson | rel-fail | rel-cascade "
               "--margin 0.5 | rel-risk | rel-table",
    .options = options,
    .inputs = inputs,
    .input_need = INPUT_OPTIONAL,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
