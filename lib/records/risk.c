#include "records/risk.h"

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

static const Field line_fields[] = {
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
    RECORD("line_risk", LineRisk, line_fields),
    .about = "The blackouts whose first failure was of one line, with all that later failures "
             "added to them.",
    .view = {.title = "Lines that start the most loss",
             .columns = "rank line aff als_mw eens_gwh eens_gwh_se eens_percent"},
};
