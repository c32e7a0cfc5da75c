#include "records/grid.h"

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
