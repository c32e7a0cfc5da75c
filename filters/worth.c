#include "cli/inputs/prices.h"
#include "core/json/number.h"
#include "core/stats/moments.h"
#include "money/worth/appraisal.h"

enum { MOMENTARY_MINUTES = 5, HOURS_IN_LEAP_YEAR = 8784 };

static const char *const methods[] = {"aggregate", "average", "median", NULL};
static const char *const weightings[] = {"peak", "energy", NULL};
static const char *const models[] = {"combined", "ens", NULL};

static Appraisal appraisal;
static Arguments utilisations, ens_arguments;
static bool all_kinds;

static Damages points;
static ARRAY(Price) prices;

static const Option options[] = {
    {OPTION("method", appraisal.rules.method), "METHOD", "how answers become one cost per kW",
     "aggregate", .choices = methods},
    {OPTION("drop-zeros", appraisal.rules.drop_zeros), NULL, "leave out the answers of 0"},
    {OPTION("trim", appraisal.rules.trim), "SHARE",
     "then leave out this share of the answers at each end", "0", RANGE_FRACTION},
    {OPTION("utilisation", utilisations), "[SECTOR=]HOURS",
     "annual energy over peak demand, in place of 3100 for agriculture and 3000"},
    {OPTION("confidence", appraisal.rules.confidence), "LEVEL", "of the intervals", "0.95",
     RANGE_CHANCE},
    {OPTION("resamples", appraisal.rules.resamples), "N", "for each interval; 0 for none", "2000",
     RANGE_WHOLE},
    {OPTION("seed", appraisal.rules.seed), "N", "of the resampling", "1", RANGE_WHOLE},
    {OPTION("weight", appraisal.mix.weighting), "BY", "what weights the sectors of a mix", "peak",
     .choices = weightings},
    {OPTION("load-factor", appraisal.mix.load_factor), "X",
     "average over peak demand, for sectors whose mix record gives none", .range = RANGE_POSITIVE},
    {OPTION("basis", appraisal.basis), "DEMAND",
     "write figures per kW of this demand; without it, peak, or that of the damage read",
     .choices = basis_names},
    {OPTION("model", appraisal.model), "MODEL", "the prices to write", "combined",
     .choices = models},
    {OPTION("ens-minutes", ens_arguments), "MINUTES",
     "a length to average over for --model ens, in place of the points"},
    {OPTION("all-kinds", all_kinds), NULL,
     "let a function without a kind price planned and momentary interruptions too"},
    {0},
};

static bool read_utilisation(const char *argument, Error *error) {
    const char *equals = strrchr(argument, '=');
    double hours;
    if (!number_parse(text_of(equals ? equals + 1 : argument), &hours) || hours <= 0 ||
        hours > HOURS_IN_LEAP_YEAR)
        return FAIL(error, ERROR_USAGE,
                    "--utilisation %s: must be HOURS or SECTOR=HOURS, above 0 and within a year",
                    argument);
    utilisation_set(&appraisal.mix.utilisation, text_between(argument, equals ? equals : argument),
                    hours);
    return true;
}

static bool read_ens_minutes(const char *argument, Error *error) {
    double minutes;
    if (appraisal.model != MODEL_ENS)
        return FAIL(error, ERROR_USAGE, "--ens-minutes goes with --model ens");
    if (!number_parse(text_of(argument), &minutes) || minutes <= 0)
        return FAIL(error, ERROR_USAGE, "--ens-minutes %s: must be a number above 0", argument);
    ARRAY_PUSH(&appraisal.ens_minutes, minutes);
    return true;
}

static bool start(Run *run, Error *error) {
    (void)run;
    if (appraisal.rules.trim >= 0.5)
        return FAIL(error, ERROR_USAGE, "--trim takes from each end, so it must be below 0.5");
    if (appraisal.rules.resamples > MOST_RESAMPLES)
        return FAIL(error, ERROR_USAGE, "--resamples may be at most %d", MOST_RESAMPLES);
    for (size_t i = 0; i < utilisations.count; i++)
        if (!read_utilisation(utilisations.items[i], error))
            return false;
    for (size_t i = 0; i < ens_arguments.count; i++)
        if (!read_ens_minutes(ens_arguments.items[i], error))
            return false;
    return prices_check_options(&(PriceBook){.load_factor = appraisal.mix.load_factor}, error);
}

static bool on_response(Run *run, const Record *record, Error *error) {
    (void)run;
    return survey_add(&appraisal.survey, record->value, &appraisal.mix.utilisation, error);
}

static bool on_damage(Run *run, const Record *record, Error *error) {
    (void)run;
    return method_books_add(&appraisal.books, record->value, error);
}

static bool on_mix(Run *run, const Record *record, Error *error) {
    (void)run;
    return mix_add(&appraisal.mix, record->value, error);
}

static bool make_price(Run *run, const Curve *curve, Price price, Error *error) {
    const SectorPhrase where = sector_phrase(price.sector);
    if (!curve->basis) {
        run_tally(run, FINDING_NO_PRICE,
                  "the damage%s is per customer, so it gives no price per kW", where.text);
        return true;
    }
    if (!appraise_price(&appraisal, curve, &price, error))
        return false;
    if (!range_holds(RANGE_NON_NEGATIVE, price.per_kwh)) {
        run_tally(run, FINDING_NO_PRICE,
                  "the damage%s does not rise with time, so it gives no price", where.text);
        return true;
    }
    if (appraisal.model == MODEL_COMBINED && curve->points.items[0].minutes > MOMENTARY_MINUTES)
        run_tally(run, FINDING_NO_SHORT_POINT,
                  "the damage%s starts at %g minutes, and per_kw takes that cost for the "
                  "shortest interruption too; a point near 0 would tell",
                  where.text, curve->points.items[0].minutes);
    prices_note_misfit(run, &price, price.sector);
    ARRAY_PUSH(&prices, price);
    return true;
}

static bool make_prices(Run *run, size_t method, Text sector, Error *error) {
    const PriceBook *book = &appraisal.books.books.items[method];
    const Curve *for_any = price_book_own_curve(book, sector, 0);
    if (sector.length && appraisal.mix.parts.count &&
        names_find(&appraisal.mix.sectors, sector) == NOT_FOUND)
        run_tally(run, FINDING_NOT_IN_MIX, "sector %.*s is not in the mix, so not in the composite",
                  TEXT_ARGS(sector));
    for (InterruptionKind kind = KIND_UNPLANNED; kind <= KIND_DELAYED; kind++) {
        const Curve *curve = price_book_own_curve(book, sector, kind);
        const bool wanted = curve != for_any || kind == KIND_UNPLANNED || all_kinds;
        if (curve && wanted &&
            !make_price(run, curve,
                        (Price){.kind = kind,
                                .sector = sector,
                                .method = method_books_name(&appraisal.books, method)},
                        error))
            return false;
    }
    return true;
}

static void tell_of_removed(Run *run) {
    Count zeros = 0, trimmed = 0;
    for (const Damage *point = points.items; point && point < points.items + points.count;
         point++) {
        zeros += point->zeros_removed > 0 ? point->zeros_removed : 0;
        trimmed += point->trimmed > 0 ? point->trimmed : 0;
    }
    if (zeros)
        run_warn(run, FINDING_ZEROS_REMOVED, zeros, "answers of 0 were left out: %lld of %zu",
                 (long long)zeros, appraisal.survey.answers.count);
    if (trimmed)
        run_warn(run, FINDING_TRIMMED, trimmed, "answers were trimmed from the ends: %lld of %zu",
                 (long long)trimmed, appraisal.survey.answers.count);
}

static bool finish(Run *run, Error *error) {
    if (!appraise_points(&appraisal, &points, error))
        return false;
    for (size_t method = 0; method < appraisal.books.books.count; method++) {
        const Names *sectors = &appraisal.books.books.items[method].sector_names;
        for (size_t i = 0; i < names_count(sectors); i++)
            if (!make_prices(run, method, names_key(sectors, i), error))
                return false;
        if (!make_prices(run, method, NO_TEXT, error))
            return false;
    }
    if (text_given(appraisal.without_composite))
        run_warn(
            run, FINDING_NO_COMPOSITE, 1,
            "the survey method \"%.*s\" has no composite: a sector of the mix lacks it, and has "
            "several others",
            TEXT_ARGS(appraisal.without_composite));
    for (size_t i = 0; i < points.count; i++)
        run_write(run, &damage_type, &points.items[i]);
    for (size_t i = 0; i < prices.count; i++)
        run_write(run, &price_type, &prices.items[i]);
    tell_of_removed(run);
    return true;
}

static const Input inputs[] = {
    {&response_type, on_response, SUMMED},
    {&damage_type, on_damage, PASSED},
    {&mix_type, on_mix, SUMMED, .is_parameter = true},
    {0},
};

static const Filter filter = {
    .name = "rel-worth",
    .summary = "damage functions and prices from a customer survey",
    .example = "rel-import --type response examples/synthetic-survey.csv | rel-worth --trim 0.05",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
