#include "cli/inputs/prices.h"
#include "cli/model_inputs/economy.h"
#include "cli/model_inputs/network_rewrite.h"
#include "model/planning/records.h"

static const char *const placeable_kinds[] = {"breaker", "recloser", "fuse", "disconnector", NULL};

static PriceBook price_book;
static KeptNetwork network;
static UpgradeRules rules = {.analysis.prices = &price_book};
static Candidate placed = {.maintenance = NAN, .life_years = NO_COUNT, .success = NAN};
static Candidates candidates;
static UpgradePlan plan;

static const Option options[] = {
    {OPTION("place", placed.kind), "KIND", "try such a device at the upstream end of every section",
     .choices = placeable_kinds},
    {OPTION("count", rules.count), "N", "with --place: how many to place", .range = RANGE_COUNTING},
    {OPTION("investment", placed.investment), "X", "with --place: what each costs",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("switch-h", placed.switch_h), "HOURS",
     "with --place: how long after a fault each can have been operated",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("budget", rules.budget), "X", "take the best set whose investments add up to no more",
     .range = RANGE_NON_NEGATIVE},
    {OPTION("minimize", rules.objective), "INDEX",
     "what is to be least; without it, cost if there are prices and else saidi",
     .choices = upgrade_objective_names},
    ECONOMY_OPTIONS(rules.economy),
    PRICE_OPTIONS(price_book),
    SALES_OPTION(rules.analysis.sales_per_kwh),
    RECLOSING_OPTIONS(rules.analysis.boundary, rules.analysis.dead_times),
    {0},
};

static bool check_question(Error *error) {
    const bool has_count = rules.count != NO_COUNT;
    if (!placed.kind && (has_count || known(placed.investment) || known(placed.switch_h)))
        return FAIL(error, ERROR_USAGE,
                    "--count, --investment and --switch-h go with --place KIND");
    if (has_count && known(rules.budget))
        return FAIL(error, ERROR_USAGE, "give --count or --budget, not both");
    if (placed.kind && !has_count && !known(placed.investment))
        return FAIL(error, ERROR_USAGE,
                    "--place needs --count N, or --investment X for the price of each");
    if (!has_count && !known(rules.budget) && rules.objective && rules.objective != MINIMIZE_COST)
        return FAIL(error, ERROR_USAGE, "--minimize %s needs --budget, or --place with --count",
                    upgrade_objective_names[rules.objective - 1]);
    return true;
}

static void show_progress(void *run, Count done, Count total, const char *things) {
    run_progress(run, done, total, things);
}

static bool start(Run *run, Error *error) {
    rules.progress = (SearchProgress){show_progress, run};
    return check_question(error) && economy_check_options(rules.economy, error) &&
           networks_check_dead_times(rules.analysis.boundary, rules.analysis.dead_times, error) &&
           prices_check_options(&price_book, error);
}

static bool on_candidate(Run *run, const Record *record, Error *error) {
    const Candidate *candidate = record->value;
    if (rules.count != NO_COUNT)
        return FAIL(error, ERROR_DATA,
                    "candidate records do not go with --count; give --budget in its place, and "
                    "--investment for the devices of --place");
    const char *idle = candidate_idle_field(candidate);
    if (idle)
        run_tally(run, FINDING_UNUSED_FIELD, "%s has no effect on a candidate of kind %s", idle,
                  candidate_kind_names[candidate->kind - 1]);
    return candidates_add(&candidates, candidate, error);
}

static bool settle_objective(Error *error) {
    const bool has_prices = !price_book_is_empty(&price_book);
    if (!placed.kind && !candidates.list.count)
        return FAIL(error, ERROR_DATA,
                    "there is nothing to choose from; give candidate records (--with "
                    "candidate=FILE), or --place KIND --count N");
    if (!has_prices && rules.count == NO_COUNT && !known(rules.budget))
        return FAIL(error, ERROR_DATA,
                    "what pays for itself depends on price or damage records; give them with "
                    "--with FILE, or give --budget");
    if (!has_prices && (rules.objective == MINIMIZE_COST || price_book.model))
        return FAIL(error, ERROR_DATA,
                    "%s needs price or damage records; give them with --with FILE",
                    price_book.model ? "--model" : "--minimize cost");
    if (!rules.objective)
        rules.objective = has_prices ? MINIMIZE_COST : MINIMIZE_SAIDI;
    return true;
}

static void warn_of_doubts(Run *run) {
    const UpgradeSummary *summary = &plan.summary;
    for (size_t i = 0; i < plan.network.loads.count; i++)
        prices_note_sector(run, &price_book, plan.network.loads.items[i].sector);
    if (rules.count != NO_COUNT && summary->chosen < rules.count)
        run_warn(run, FINDING_FEWER_SITES, rules.count - summary->chosen,
                 "%lld of the %lld devices were placed, since one more would not lower %s",
                 (long long)summary->chosen, (long long)rules.count,
                 upgrade_objective_names[rules.objective - 1]);
}

static bool finish(Run *run, Error *error) {
    const Network *given = &network.input.network;
    if (!networks_given(&network.input) && !candidates.list.count)
        return true;
    if (!networks_close_radial(run, &network.input, error) || !settle_objective(error))
        return false;
    if (placed.kind == CANDIDATE_DISCONNECTOR)
        placed.switch_h = known_or(placed.switch_h, known_or(usual_switching_h(given), 1));
    if (!candidates_place(&candidates, given, placed.kind ? &placed : NULL, error) ||
        !upgrade_plan(&plan, given, &candidates, &rules, error))
        return false;
    for (size_t i = 0; i < plan.upgrades.count; i++)
        run_write(run, &upgrade_type, &plan.upgrades.items[i]);
    run_write(run, &upgrade_summary_type, &plan.summary);
    warn_of_doubts(run);
    return kept_network_write_all(run, &network, &plan.network, error);
}

static const Input inputs[] = {
    KEPT_NETWORK_INPUTS(network, false),
    {&candidate_type, on_candidate, SUMMED},
    PRICE_INPUTS(price_book),
    {0},
};

static const Filter filter = {
    .name = "rel-upgrade",
    .summary = "choose the investments that buy a network the most reliability",
    .example = "rel-upgrade --place recloser --count 2 examples/network/village.ndjson | "
               "rel-table --type upgrade",
    .options = options,
    .inputs = inputs,
    .start = start,
    .finish = finish,
};

int main(int argc, char **argv) {
    return filter_main(&filter, argc, argv);
}
