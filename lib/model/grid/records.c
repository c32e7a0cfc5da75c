#include "model/grid/records.h"

static const char *const bus_kinds[] = {"load", "generator", "reference", NULL};

static const Field bus_fields[] = {
    {FIELD(Bus, id), "its name; in a case file, its number", .presence = REQUIRED,
     .spellings = "bus,bus id,bus number,bus i"},
    {FIELD(Bus, kind), "MATPOWER's type 1, 2 or 3, which slack dispatch goes by",
     .choices = bus_kinds},
    {FIELD(Bus, demand_mw), "its demand; 0 if not given; a negative one is generation",
     .unit = "MW", .label = "Demand", .decimals = 1, .spellings = "demand,load,load mw,pd,mw"},
    {FIELD(Bus, kv), "its nominal voltage", .range = RANGE_POSITIVE, .unit = "kV",
     .label = "Voltage", .spellings = "voltage,base kv,basekv,voltage kv"},
};

const RecordType bus_type = {
    RECORD("bus", Bus, bus_fields),
    .about = "A node of a transmission grid.",
    .takes_any_column = true,
    .view = {.title = "Buses", .columns = "id kind demand_mw kv"},
};

static const Field generator_fields[] = {
    {FIELD(Generator, id), "its name; in a case file, its row, from 1",
     .spellings = "generator,unit"},
    {FIELD(Generator, bus), "where it is", .presence = REQUIRED, .spellings = "bus id,bus number"},
    {FIELD(Generator, mw), "its output before dispatch; a negative one is demand",
     .presence = REQUIRED, .unit = "MW", .label = "Output", .decimals = 1,
     .spellings = "pg,output,output mw"},
    {FIELD(Generator, max_mw), "the most that it can give", .presence = REQUIRED, .unit = "MW",
     .label = "Most", .decimals = 1, .spellings = "pmax,capacity,capacity mw"},
};

const RecordType generator_type = {
    RECORD("generator", Generator, generator_fields),
    .about = "A generator that is in service.",
    .takes_any_column = true,
    .view = {.title = "Generators", .columns = "id bus mw max_mw"},
};

#define LINE_SPELLINGS "line id,line number,line no,branch,branch id,branch number"
#define FROM_SPELLINGS "from bus,fbus,f bus,bus from,node i,bus 1"
#define TO_SPELLINGS "to bus,tbus,t bus,bus to,node j,bus 2"

// clang-format off
// NOLINTNEXTLINE(bugprone-macro-parentheses): a member's name cannot stand in them
#define FACT(Struct, name) FIELD_NAMED(#name, Struct, facts.name)
#define FACT_FIELDS(Struct)                                                                        \
    {FACT(Struct, rating_mw), "the most that it may carry; 0 or none is no limit",                 \
     .range = RANGE_NON_NEGATIVE, .unit = "MW", .label = "Rating",                                 \
     .spellings = "rating,rate a,ratea,limit,limit mw,capacity,capacity mw"},                      \
    {FACT(Struct, kv), "its voltage", .range = RANGE_POSITIVE, .unit = "kV", .label = "Voltage",   \
     .spellings = "voltage,voltage kv"},                                                           \
    {FACT(Struct, km), "its length", .range = RANGE_NON_NEGATIVE, .unit = "km", .label = "Length", \
     .spellings = "length km,line length km,kilometres,kilometers"},                               \
    {FACT(Struct, failures_per_km_year), "its failure rate in calm weather",                       \
     .range = RANGE_NON_NEGATIVE, .unit = "/km/year", .label = "Failures",                         \
     .spellings = "failures km year,failures per km per year,failure rate per km,"                 \
                  "faults per km year"},                                                           \
    {FACT(Struct, failures_per_year), "the same for the whole line; wins over the rate per km",    \
     .range = RANGE_NON_NEGATIVE, .unit = "/year", .label = "Failures",                            \
     .spellings = "failures year,faults per year,outages per year"},                               \
    {FACT(Struct, wind_exposure), "scales its failures in wind; 1 if not given, 0 for a cable",    \
     .range = RANGE_NON_NEGATIVE},                                                                 \
    {FACT(Struct, lightning_exposure), "likewise for lightning", .range = RANGE_NON_NEGATIVE}
// clang-format on

static const Field line_fields[] = {
    {FIELD(Line, id), "its name; in a case file, its row, from 1", .presence = REQUIRED,
     .spellings = "line," LINE_SPELLINGS},
    {FIELD(Line, from), "the bus at one end", .presence = REQUIRED, .spellings = FROM_SPELLINGS},
    {FIELD(Line, to), "the bus at the other", .presence = REQUIRED, .spellings = TO_SPELLINGS},
    {FIELD(Line, reactance_pu), "its series reactance, per unit; a power flow needs it",
     .spellings = "x,x pu,br x"},
    {FIELD(Line, base_mva), "the base of that; 100 if not given", .range = RANGE_POSITIVE},
    {FIELD(Line, tap), "a transformer's ratio; 0 or none means 1", .range = RANGE_NON_NEGATIVE,
     .spellings = "ratio,tap ratio"},
    {FIELD(Line, shift_deg), "its phase shift in degrees; a positive one lowers the flow",
     .spellings = "shift,phase shift"},
    {FIELD(Line, transformer), "it is a transformer"},
    FACT_FIELDS(Line),
    {FIELD(Line, flow_mw), "the DC flow, from its from bus to its to bus", .presence = APPENDED,
     .unit = "MW", .label = "Flow", .decimals = 2},
    {FIELD(Line, loading_percent), "the size of that over its rating", .presence = APPENDED,
     .unit = "%", .label = "Loading", .decimals = 1},
};

const RecordType line_type = {
    RECORD("line", Line, line_fields),
    .about = "A line or transformer of a transmission grid that is in service.",
    .takes_any_column = true,
    .view = {.title = "Lines",
             .columns = "id from to km failures_per_km_year failures_per_year rating_mw flow_mw "
                        "loading_percent"},
};

static const Field line_data_fields[] = {
    {FIELD(LineData, line), "the line's id", .spellings = "id," LINE_SPELLINGS},
    {FIELD(LineData, from), "or a bus at one end", .spellings = FROM_SPELLINGS},
    {FIELD(LineData, to), "and the bus at the other, for all the lines between them",
     .spellings = TO_SPELLINGS},
    FACT_FIELDS(LineData),
};

static bool check_line_data(void *value, Error *error) {
    const LineData *row = value;
    if (text_given(row->from) != text_given(row->to) ||
        !(text_given(row->line) || text_given(row->from)))
        return FAIL(error, ERROR_ROW, "line_data needs a line, or both from and to");
    return true;
}

const RecordType line_data_type = {
    RECORD("line_data", LineData, line_data_fields),
    .about = "A row of the user's own table, which rel-grid adds to a line of a case file.",
    .check = check_line_data,
    .view = {.title = "Line data",
             .columns = "line from to km failures_per_km_year failures_per_year rating_mw"},
};

static const char *const causes[] = {"all", "normal", "wind", "lightning", "both", NULL};

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): a member's name cannot stand in them
#define MEAN(Struct, name) FIELD_NAMED(#name, Struct, name.mean), .presence = NULLABLE
#define SD(Struct, name, of)                                                                       \
    FIELD_NAMED(#name "_sd", Struct, name.sd), "the standard deviation among " of,                 \
    .presence = NULLABLE, .label = "SD"
#define SE(Struct, name)                                                                           \
    FIELD_NAMED(#name "_se", Struct, name.se), "the standard error of " #name,                     \
    .presence = NULLABLE, .label = "SE"
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

#define GWH .unit = "GWh", .decimals = 3

static const Field risk_fields[] = {
    {FIELD(Risk, cause), "the cause of the blackouts' first failures; both overlaps the others",
     .presence = REQUIRED, .choices = causes},
    {FIELD(Risk, years), "the years simulated", .presence = REQUIRED, .range = RANGE_COUNTING},
    {FIELD(Risk, blackouts), "the blackouts in them", .range = RANGE_WHOLE},
    {MEAN(Risk, aff), .about = "blackouts a year, with those that shed nothing", .unit = "/year",
     .label = "AFF", .decimals = 2},
    {SD(Risk, aff, "years"), .decimals = 2},
    {SE(Risk, aff), .decimals = 3},
    {MEAN(Risk, art_event_h), .about = "the mean duration of a blackout", .unit = "h",
     .label = "ART", .decimals = 2},
    {SD(Risk, art_event_h, "blackouts"), .decimals = 2},
    {SE(Risk, art_event_h), .decimals = 3},
    {MEAN(Risk, art_year_h), .about = "the time in blackouts a year", .unit = "h/year",
     .label = "ART", .decimals = 1},
    {SD(Risk, art_year_h, "years"), .decimals = 1},
    {SE(Risk, art_year_h), .decimals = 2},
    {MEAN(Risk, als_mw), .about = "the mean load that a blackout sheds", .unit = "MW",
     .label = "ALS", .decimals = 1},
    {SD(Risk, als_mw, "blackouts"), .decimals = 1},
    {SE(Risk, als_mw), .decimals = 2},
    {MEAN(Risk, eens_gwh), .about = "expected energy not served a year", GWH, .label = "EENS"},
    {SD(Risk, eens_gwh, "years"), .decimals = 3},
    {SE(Risk, eens_gwh), .decimals = 3},
    {FIELD(Risk, ens_p50_gwh), "the median year's energy not served", GWH, .label = "Median"},
    {FIELD(Risk, ens_p90_gwh), "what one year in 10 exceeds", GWH, .label = "1 in 10"},
    {FIELD(Risk, ens_p95_gwh), "one year in 20", GWH, .label = "1 in 20"},
    {FIELD(Risk, ens_p99_gwh), "one year in 100", GWH, .label = "1 in 100"},
    {FIELD(Risk, ens_max_gwh), "the worst year's", GWH, .label = "Worst"},
};

const RecordType risk_type = {
    RECORD("risk", Risk, risk_fields),
    .about = "The indices of simulated years, for all blackouts or for those of one cause. A "
             "figure that too few years or blackouts leave undefined is null.",
    .view = {.title = "Blackout risk (SE: the standard error of the figure to its left)",
             .columns = "cause years aff aff_se art_event_h art_year_h als_mw als_mw_se eens_gwh "
                        "eens_gwh_se ens_p99_gwh"},
};

static const Field size_fields[] = {
    {FIELD(BlackoutSize, above_mw), "they shed more than this; null for those that shed nothing",
     .presence = NULLABLE, .unit = "MW", .label = "Above"},
    {FIELD(BlackoutSize, up_to_mw), "and at most this", .presence = REQUIRED, .unit = "MW",
     .label = "Up to"},
    {FIELD(BlackoutSize, blackouts), "how many there were", .range = RANGE_WHOLE},
    {FIELD(BlackoutSize, percent), "their share of all blackouts", .unit = "%", .label = "Share",
     .decimals = 1},
    {MEAN(BlackoutSize, aff), .about = "how many a year", .unit = "/year", .label = "AFF",
     .decimals = 3},
    {SE(BlackoutSize, aff), .decimals = 3},
    {MEAN(BlackoutSize, aff_at_least), .about = "how many a year of this class or a larger one",
     .unit = "/year", .label = "This or larger", .decimals = 3},
    {SE(BlackoutSize, aff_at_least), .decimals = 3},
};

const RecordType blackout_size_type = {
    RECORD("blackout_size", BlackoutSize, size_fields),
    .about = "One class in the distribution of the load that blackouts shed.",
    .view = {.title = "Blackouts by load shed",
             .columns = "above_mw up_to_mw blackouts percent aff aff_at_least"},
};

static const Field line_risk_fields[] = {
    {FIELD(LineRisk, rank), "1 for the line that starts the most loss", .range = RANGE_COUNTING},
    {FIELD(LineRisk, line), "the line's id", .presence = REQUIRED},
    {FIELD(LineRisk, blackouts), "the blackouts that it started", .range = RANGE_WHOLE},
    {MEAN(LineRisk, aff), .about = "how many a year", .unit = "/year", .label = "AFF",
     .decimals = 3},
    {SE(LineRisk, aff), .decimals = 3},
    {FIELD(LineRisk, als_mw), "the mean load that they shed", .unit = "MW", .label = "ALS",
     .decimals = 1},
    {MEAN(LineRisk, eens_gwh), .about = "their energy not served a year", GWH, .label = "EENS"},
    {SE(LineRisk, eens_gwh), .decimals = 3},
    {FIELD(LineRisk, eens_percent), "its share of all the energy not served", .unit = "%",
     .label = "Share", .decimals = 1},
};

const RecordType line_risk_type = {
    RECORD("line_risk", LineRisk, line_risk_fields),
    .about = "The blackouts whose first failure was of one line, with all that later failures "
             "added to them.",
    .view = {.title = "Lines that start the most loss",
             .columns = "rank line aff als_mw eens_gwh eens_gwh_se eens_percent"},
};
