#include "model/planning/upgrade.h"

#include <gsl/gsl_statistics_double.h>

#include "model/planning/search.h"

double usual_switching_h(const Network *network) {
    Doubles times = {0};
    for (size_t i = 0; i < network->switches.count; i++) {
        const Switch *device = &network->switches.items[i];
        if (device->kind == SWITCH_DISCONNECTOR && !device->open && known(device->switch_h))
            ARRAY_PUSH(&times, device->switch_h);
    }
    const double median = times.count ? gsl_stats_median(times.items, 1, times.count) : NAN;
    ARRAY_FREE(&times);
    return median;
}

// The feeder of the section or switch that an upgrade changes. A tie has none.
static Text feeder_of_upgrade(const Layout *layout, const Upgrade *upgrade) {
    const Network *network = layout->network;
    if (text_given(upgrade->section)) {
        const size_t section = names_find(&network->section_ids, upgrade->section);
        return layout_feeder(layout, layout_zone(layout, network->sections.items[section].from));
    }
    const Link *link = &layout->links.items[names_find(&network->switch_ids, upgrade->device)];
    return link->open ? NO_TEXT
                      : layout_feeder(layout, link->zones[link->zones[1] > link->zones[0]]);
}

// Of the plan's network as it stands. Also names the feeder of the upgrade, unless that is NULL.
static bool forecast_plan(UpgradePlan *plan, const AnalysisRules *rules, Upgrade *upgrade,
                          Forecast *forecast, Error *error) {
    Layout layout;
    Analysis analysis = {0};
    const bool done = analysis_of_network(&analysis, &layout, &plan->network, rules, error);
    *forecast = analysis.forecast;
    if (done && upgrade)
        upgrade->feeder = arena_keep(&plan->texts, feeder_of_upgrade(&layout, upgrade));
    analysis_free(&analysis);
    layout_free(&layout);
    return done;
}

static UpgradeIndices indices_of(const Forecast *forecast) {
    return (UpgradeIndices){forecast->saifi, forecast->saidi, forecast->maifi, forecast->ens_kwh,
                            forecast->cost};
}

// The present value of building a candidate, with the yearly costs that `plan` has besides.
static double value_of_costs(const Candidate *candidate, Plan plan, Economy economy) {
    plan.investment = candidate->investment;
    plan.maintenance = candidate->maintenance;
    plan.life_years = candidate->life_years;
    return plan_present_value(&plan, economy);
}

static double yearly_repairs(const Section *section) {
    Error unused;
    double failures;
    return section_failure_rate(section, &failures, &unused)
               ? failures * known_or(section->repair_cost, 0)
               : 0;
}

// What a candidate costs whatever else is built.
static double penalty_of(const Candidate *candidate, const Network *network, Economy economy) {
    Plan plan = {0};
    if (candidate->kind == CANDIDATE_RATES)
        plan.repair_cost = yearly_repairs(&network->sections.items[candidate->part]) *
                           (known_or(candidate->factor, 1) - 1);
    return value_of_costs(candidate, plan, economy);
}

static bool weighs_present_values(const UpgradeRules *rules) {
    return rules->count == NO_COUNT && !known(rules->budget);
}

static void set_prices(Trials *trials, const Network *network, const UpgradeRules *rules) {
    for (size_t i = 0; i < trials->candidates->list.count; i++) {
        const Candidate *candidate = &trials->candidates->list.items[i];
        if (weighs_present_values(rules))
            trials->options[i].penalty = penalty_of(candidate, network, rules->economy);
        else
            trials->options[i].price = rules->count != NO_COUNT ? 1 : candidate->investment;
    }
}

// How many can be built, if the candidates are protective devices of one kind and price, each at a
// site of its own, and there is a count or a budget. Otherwise 0.
static size_t count_of_like_devices(const Trials *trials) {
    const Candidate *list = trials->candidates->list.items;
    const size_t count = trials->candidates->list.count;
    if (!count || count != names_count(&trials->candidates->places) || isinf(trials->budget))
        return 0;
    for (size_t i = 0; i < count; i++)
        if (list[i].kind != list->kind || list->kind >= CANDIDATE_DISCONNECTOR ||
            trials->options[i].price != trials->options->price)
            return 0;
    return (size_t)fmin((double)count, trials_money_left(trials) / trials->options->price);
}

static UpgradeMethod search(Trials *trials) {
    const size_t count = count_of_like_devices(trials);
    if (count && search_tree(trials, count))
        return SEARCH_EXACT;
    Indices start = {0};
    for (size_t i = 0; i < trials->chosen.count; i++)
        ARRAY_PUSH(&start, trials->chosen.items[i]);
    trials_choose(trials, &(Indices){0});
    const bool is_exact = search_every_set(trials);
    if (!is_exact) {
        trials_choose(trials, &start);
        search_exchanges(trials);
    }
    ARRAY_FREE(&start);
    return is_exact ? SEARCH_EXACT : SEARCH_EXCHANGES;
}

static bool choose(UpgradePlan *plan, const Candidates *candidates, const UpgradeRules *rules,
                   Indices *order, Error *error) {
    AnalysisRules analysis = rules->analysis;
    Trials trials = {candidates,
                     &analysis,
                     rules->objective,
                     1,
                     rules->count != NO_COUNT ? (double)rules->count : rules->budget,
                     rules->progress};
    if (weighs_present_values(rules)) {
        const Plan unit = {.interruption_cost = 1, .life_years = NO_COUNT};
        trials.worth = plan_present_value(&unit, rules->economy);
        trials.budget = INFINITY;
    } else {
        analysis.sales_per_kwh = NAN;
    }
    const bool has_started = trials_start(&trials, &plan->network, error);
    if (has_started) {
        set_prices(&trials, &plan->network, rules);
        plan->summary.method = search(&trials);
        search_drop_useless(&trials);
        search_rank(&trials, order);
    }
    if (trials.has_failed)
        *error = trials.error;
    trials_free(&trials);
    return has_started && !trials.has_failed;
}

static void add_effects(Upgrade *upgrade, const Candidate *candidate, const Forecast *before,
                        const Forecast *after, Economy economy) {
    const Plan change = {.interruption_cost = after->cost - before->cost,
                         .repair_cost = after->repair_cost - before->repair_cost,
                         .lost_sales = after->lost_sales - before->lost_sales};
    const double saved = before->saidi - after->saidi;
    upgrade->after = indices_of(after);
    upgrade->cmi_saved = fabs(saved) > 1e-12 * before->saidi ? saved * after->customers : 0;
    upgrade->cost_per_cmi = upgrade->cmi_saved > 0 ? upgrade->investment / upgrade->cmi_saved : NAN;
    upgrade->net_present_value = -value_of_costs(candidate, change, economy);
}

// `forecast` is that before the upgrade, and becomes that after it.
static bool add_upgrade(UpgradePlan *plan, const Candidates *candidates, size_t number,
                        const UpgradeRules *rules, Forecast *forecast, Error *error) {
    const Candidate *candidate = &candidates->list.items[number];
    UpgradeSummary *summary = &plan->summary;
    const size_t device = candidate_build(candidate, &candidates->sites, &plan->network);
    const bool has_section = candidate_is_device(candidate) || candidate->kind == CANDIDATE_RATES;
    summary->spent += candidate->investment;
    Upgrade upgrade = {++summary->chosen,
                       candidate->id,
                       candidate->kind,
                       has_section ? candidate->section : NO_TEXT,
                       device == NOT_FOUND ? NO_TEXT : plan->network.switches.items[device].id,
                       .investment = candidate->investment,
                       .spent = summary->spent,
                       .method = summary->method,
                       .synthetic = summary->synthetic};
    const Forecast before = *forecast;
    if (!forecast_plan(plan, &rules->analysis, &upgrade, forecast, error))
        return false;
    add_effects(&upgrade, candidate, &before, forecast, rules->economy);
    summary->net_present_value += upgrade.net_present_value;
    ARRAY_PUSH(&plan->upgrades, upgrade);
    return true;
}

static void start_summary(UpgradeSummary *summary, const Forecast *forecast,
                          const Candidates *candidates, const UpgradeRules *rules) {
    *summary = (UpgradeSummary){.minimize = rules->objective,
                                .candidates = (Count)candidates->list.count,
                                .budget = rules->budget,
                                .customers = forecast->customers,
                                .before = indices_of(forecast),
                                .net_present_value = known(forecast->cost) ? 0 : NAN,
                                .synthetic = forecast->synthetic};
    for (size_t i = 0; i < candidates->list.count; i++)
        summary->synthetic |= candidates->list.items[i].synthetic;
}

bool upgrade_plan(UpgradePlan *plan, const Network *network, const Candidates *candidates,
                  const UpgradeRules *rules, Error *error) {
    *plan = (UpgradePlan){0};
    network_copy(&plan->network, network);
    Forecast forecast;
    if (!forecast_plan(plan, &rules->analysis, NULL, &forecast, error))
        return false;
    if (rules->objective == MINIMIZE_ENS && !known(forecast.ens_kwh))
        return FAIL(error, ERROR_DATA,
                    "the energy not supplied needs every load's demand; give the loads kw, or give "
                    "--kw-per-customer");
    start_summary(&plan->summary, &forecast, candidates, rules);
    Indices order = {0};
    bool done = choose(plan, candidates, rules, &order, error);
    for (size_t i = 0; done && i < order.count; i++) {
        rules->progress.show(rules->progress.context, (Count)i, (Count)order.count, "upgrades");
        done = add_upgrade(plan, candidates, order.items[i], rules, &forecast, error);
    }
    plan->summary.after = indices_of(&forecast);
    ARRAY_FREE(&order);
    return done;
}
