#include "model/weather/records.h"

#include "model/weather/climate_fit.h"

static const char *const storm_kinds[] = {"wind", "lightning", NULL};
static const char *const causes[] = {"normal", "wind", "lightning", NULL};

static const Field climate_fields[] = {
    {FIELD(Climate, wind_per_month), "the wind storms expected in each month, from January",
     .range = RANGE_NON_NEGATIVE},
    {FIELD(Climate, lightning_per_month), "the lightning storms likewise",
     .range = RANGE_NON_NEGATIVE},
    {FIELD_NAMED("wind_duration_scale", Climate, wind_duration_h.scale),
     "the Weibull scale of a wind storm's hours", .range = RANGE_POSITIVE},
    {FIELD_NAMED("wind_duration_shape", Climate, wind_duration_h.shape), "its shape",
     .range = RANGE_POSITIVE},
    {FIELD_NAMED("critical_ms", Climate, critical_ms), "the speed at which a wind storm begins",
     .range = RANGE_POSITIVE},
    {FIELD_NAMED("wind_speed_scale", Climate, excess_ms.scale),
     "the Weibull scale of the speed above that", .range = RANGE_POSITIVE},
    {FIELD_NAMED("wind_speed_shape", Climate, excess_ms.shape), "its shape",
     .range = RANGE_POSITIVE},
    {FIELD_NAMED("lightning_duration_scale", Climate, lightning_duration_h.scale),
     "the Weibull scale of a lightning storm's hours", .range = RANGE_POSITIVE},
    {FIELD_NAMED("lightning_duration_shape", Climate, lightning_duration_h.shape), "its shape",
     .range = RANGE_POSITIVE},
    {FIELD_NAMED("flash_log_mean", Climate, flash_log_mean),
     "the mean of ln(flashes per km2 and hour)", .range = RANGE_ANY},
    {FIELD_NAMED("flash_log_sd", Climate, flash_log_sd), "its standard deviation",
     .range = RANGE_NON_NEGATIVE},
    {FIELD_NAMED("wind_storms", Climate, wind_storms), "the wind storms that it was fitted to",
     .range = RANGE_WHOLE},
    {FIELD_NAMED("lightning_storms", Climate, lightning_storms), "the lightning storms likewise",
     .range = RANGE_WHOLE},
};

static bool check_months(NumberList months, const char *name, Error *error) {
    return !months.items || months.count == MONTHS_PER_SIMULATED_YEAR ||
           FAIL(error, ERROR_ROW, "%s has %zu numbers; give one for each of the 12 months", name,
                months.count);
}

static bool check_climate(void *value, Error *error) {
    const Climate *climate = value;
    if (!climate->wind_per_month.items && !climate->lightning_per_month.items)
        return FAIL(error, ERROR_ROW,
                    "this climate record has neither wind_per_month nor lightning_per_month");
    return check_months(climate->wind_per_month, "wind_per_month", error) &&
           check_months(climate->lightning_per_month, "lightning_per_month", error);
}

const RecordType climate_type = {
    RECORD("climate", Climate, climate_fields),
    .about = "The weather of a simulated year: twelve numbers for either kind of storm, or both, "
             "and any of their laws.",
    .check = check_climate,
    .view =
        {.title = "Climate",
         .columns =
             "wind_storms wind_duration_scale wind_duration_shape critical_ms wind_speed_scale "
             "wind_speed_shape lightning_storms lightning_duration_scale lightning_duration_shape "
             "flash_log_mean flash_log_sd wind_per_month lightning_per_month"},
};

static const Field wind_fields[] = {
    {FIELD(WindReading, time), "the hour", .presence = REQUIRED,
     .spellings = "timestamp,date time,datetime,hour,valid"},
    {FIELD(WindReading, wind_ms), "its mean wind speed", .presence = REQUIRED,
     .range = RANGE_NON_NEGATIVE, .unit = "m/s", .label = "Wind",
     .spellings = "wind m s,wind speed m s,wind speed ms"},
};

const RecordType wind_type = {
    RECORD("wind", WindReading, wind_fields),
    .about = "One hour of a weather station's record, for rel-calibrate.",
    .view = {.title = "Wind speeds", .columns = "time wind_ms"},
};

static const Field year_fields[] = {
    {FIELD(SimulatedYear, year), "its number", .presence = REQUIRED, .range = RANGE_COUNTING},
    {FIELD(SimulatedYear, seed), "with the number, names its random streams; 1 if not given",
     .range = RANGE_WHOLE},
    {FIELD(SimulatedYear, expected_wind_h),
     "the mean over all years of the wind storms' hours, each times (w / critical)^2 - 1",
     .range = RANGE_NON_NEGATIVE},
    {FIELD(SimulatedYear, expected_flashes_km2), "the mean over all years of the flashes per km2",
     .range = RANGE_NON_NEGATIVE},
};

static bool check_year(void *value, Error *error) {
    const SimulatedYear *year = value;
    return year->year <= LAST_SIMULATED_YEAR ||
           FAIL(error, ERROR_ROW, "year %lld is past the last, %lld", (long long)year->year,
                (long long)LAST_SIMULATED_YEAR);
}

const RecordType year_type = {
    RECORD("year", SimulatedYear, year_fields),
    .about = "Opens a simulated year of 8760 hours, so that quiet years count. The year's other "
             "records follow it in order of time.",
    .check = check_year,
    .view = {.title = "Simulated years", .columns = "year seed"},
};

#define IN_YEAR "the simulated year", .presence = REQUIRED, .range = RANGE_COUNTING
#define HOURS .presence = REQUIRED, .range = RANGE_NON_NEGATIVE, .unit = "h", .decimals = 2

static bool check_hour(double hour, const char *name, Error *error) {
    return hour < HOURS_PER_SIMULATED_YEAR ||
           FAIL(error, ERROR_ROW, "%s %g: must be below 8760, counted from the start of its year",
                name, hour);
}

static const Field storm_fields[] = {
    {FIELD(Storm, year), IN_YEAR},
    {FIELD(Storm, kind), "its kind", .presence = REQUIRED, .choices = storm_kinds},
    {FIELD(Storm, start_h), "when it starts, from the start of the year", HOURS, .label = "Start"},
    {FIELD(Storm, duration_h), "how long it lasts", HOURS, .label = "Duration"},
    {FIELD(Storm, wind_ms), "a wind storm's speed", .range = RANGE_NON_NEGATIVE, .unit = "m/s",
     .label = "Wind", .decimals = 2},
    {FIELD(Storm, critical_ms), "the speed above which wind does harm; 8 if not given",
     .range = RANGE_POSITIVE, .unit = "m/s", .label = "Critical"},
    {FIELD(Storm, flashes_km2_h), "a lightning storm's ground flash density",
     .range = RANGE_NON_NEGATIVE, .unit = "/km2/h", .label = "Flashes", .decimals = 4},
};

static bool check_storm(void *value, Error *error) {
    const Storm *storm = value;
    if (storm->kind == STORM_WIND && !known(storm->wind_ms))
        return FAIL(error, ERROR_ROW, "this wind storm has no wind_ms");
    if (storm->kind == STORM_LIGHTNING && !known(storm->flashes_km2_h))
        return FAIL(error, ERROR_ROW, "this lightning storm has no flashes_km2_h");
    return check_hour(storm->start_h, "start_h", error);
}

const RecordType storm_type = {
    RECORD("storm", Storm, storm_fields),
    .about = "A spell of high wind or lightning, of one intensity, over the whole network. Storms "
             "may overlap, and may outlast their year.",
    .check = check_storm,
    .view = {.title = "Storms", .columns = "year kind start_h duration_h wind_ms flashes_km2_h"},
};

static const Field failure_fields[] = {
    {FIELD(Failure, year), IN_YEAR},
    {FIELD(Failure, time_h), "when, from the start of the year", HOURS, .label = "Time"},
    {FIELD(Failure, line), "the line of a transmission grid that fails"},
    {FIELD(Failure, section), "or the section of a distribution network"},
    {FIELD(Failure, cause), "its cause; normal if not given", .choices = causes},
    {FIELD(Failure, both), "wind and lightning were both active"},
};

static bool check_failure(void *value, Error *error) {
    Failure *failure = value;
    if (text_given(failure->line) == text_given(failure->section))
        return FAIL(error, ERROR_ROW, "a failure needs either a line or a section");
    if (!failure->cause)
        failure->cause = CAUSE_NORMAL;
    return check_hour(failure->time_h, "time_h", error);
}

const RecordType failure_type = {
    RECORD("failure", Failure, failure_fields),
    .about = "A line or section fails by itself or in a storm.",
    .check = check_failure,
    .view = {.title = "Failures", .columns = "year time_h line section cause both"},
};

static const Field blackout_fields[] = {
    {FIELD(Blackout, year), "the simulated year in which it starts; none under --each-line",
     .range = RANGE_COUNTING},
    {FIELD(Blackout, start_h), "the time of its first failure", .range = RANGE_NON_NEGATIVE,
     .unit = "h", .label = "Start", .decimals = 2},
    {FIELD(Blackout, duration_h), "from then to the end of the repair", HOURS, .label = "Duration"},
    {FIELD(Blackout, cause), "that of its first failure", .presence = REQUIRED, .choices = causes},
    {FIELD(Blackout, both), "wind and lightning were both active at its first failure"},
    {FIELD(Blackout, failed), "the line of each failure that joined it, in order"},
    {FIELD(Blackout, tripped), "the lines that overload tripped, in order"},
    {FIELD(Blackout, shed_mw), "the load shed after its last cascade", .presence = REQUIRED,
     .range = RANGE_NON_NEGATIVE, .unit = "MW", .label = "Shed", .decimals = 1},
    {FIELD(Blackout, ens_mwh), "energy not served: the integral of the load shed",
     .presence = REQUIRED, .range = RANGE_NON_NEGATIVE, .unit = "MWh", .label = "Energy lost",
     .decimals = 1},
};

const RecordType blackout_type = {
    RECORD("blackout", Blackout, blackout_fields),
    .about = "The time from a failure in an intact grid until the grid is whole again, whether or "
             "not any load is shed.",
    .view = {.title = "Blackouts",
             .columns = "year start_h duration_h cause failed tripped shed_mw ens_mwh"},
};
