#include "model/feeder/analysis.h"

// What a section, a zone or the network does in a year.
typedef struct {
    double failures;
    LesserRates lesser;
    Impact impact;
    double failure_cost; // the part of the customers' cost that permanent failures cause
    double repair_cost;
    size_t sections;
} YearlyImpact;

typedef struct {
    const Layout *layout;
    const AnalysisRules *rules;
    Analysis *analysis;
    FaultEffects effects;
    ImpactSums book;
    double customers;
    bool has_prices, has_repair_costs;

    // Of the present zone. The last is found only if a section needs it.
    InterruptedRanges of_failure, of_temporary_fault, of_planned_work;
    bool knows_planned_work;
} AnalysisWork;

static void yearly_impact_add(YearlyImpact *sum, const YearlyImpact *term) {
    sum->failures += term->failures;
    sum->lesser.fast += term->lesser.fast;
    sum->lesser.delayed += term->lesser.delayed;
    sum->lesser.planned += term->lesser.planned;
    impact_add(&sum->impact, &term->impact, 1);
    sum->failure_cost += term->failure_cost;
    sum->repair_cost += term->repair_cost;
    sum->sections += term->sections;
}

static bool enter(AnalysisWork *study, SectionEvent event, const InterruptedRanges *ranges,
                  YearlyImpact *yearly, Error *error) {
    Impact once;
    if (event.per_year == 0)
        return true;
    if (!impact_sums_enter(&study->book, event, ranges, &once, error))
        return false;
    impact_add(&yearly->impact, &once, event.per_year);
    return true;
}

static bool enter_failures(AnalysisWork *study, const Section *section, YearlyImpact *yearly,
                           Error *error) {
    Analysis *analysis = study->analysis;
    if (yearly->failures == 0)
        return true;
    if (!section_check_repair(section, error) ||
        !enter(study, (SectionEvent){yearly->failures, section->repair_h}, &study->of_failure,
               yearly, error))
        return false;
    yearly->failure_cost = yearly->impact.cost[0];
    yearly->repair_cost = yearly->failures * known_or(section->repair_cost, 0);
    if (study->has_repair_costs && !known(section->repair_cost) &&
        analysis->without_repair_cost++ == 0)
        analysis->first_without_repair_cost = section->id;
    return true;
}

static bool enter_lesser_events(AnalysisWork *study, size_t zone, const Section *section,
                                YearlyImpact *yearly, Error *error) {
    const DeadTimes dead = study->rules->dead_times;
    const SectionEvent fast = {yearly->lesser.fast, dead.fast_seconds / 3600},
                       delayed = {yearly->lesser.delayed, dead.delayed_seconds / 3600},
                       planned = {yearly->lesser.planned, section->planned_h, true};
    if (planned.per_year > 0 && !study->knows_planned_work) {
        study->knows_planned_work = true;
        if (!outcome_of_planned_work(&study->effects, zone, &study->of_planned_work, error))
            return false;
    }
    return enter(study, fast, &study->of_temporary_fault, yearly, error) &&
           enter(study, delayed, &study->of_temporary_fault, yearly, error) &&
           enter(study, planned, &study->of_planned_work, yearly, error);
}

static bool yearly_impact_of_section(AnalysisWork *study, size_t zone, const Section *section,
                                     YearlyImpact *yearly, Error *error) {
    *yearly = (YearlyImpact){.sections = 1};
    return section_failure_rate(section, &yearly->failures, error) &&
           section_lesser_rates(section, &yearly->lesser, error) &&
           enter_failures(study, section, yearly, error) &&
           enter_lesser_events(study, zone, section, yearly, error);
}

static double if_priced(const AnalysisWork *study, double cost) {
    return study->has_prices ? cost : NAN;
}

static double operator_cost(const AnalysisWork *study, const YearlyImpact *yearly) {
    const double lost_sales = yearly->impact.ens_kwh * study->rules->sales_per_kwh;
    return study->has_repair_costs ? yearly->repair_cost + known_or(lost_sales, 0) : lost_sales;
}

static double positive_or_none(double rate) {
    return rate > 0 ? rate : NAN;
}

// Until the results are ranked, `rank` holds the order among equals.
static SectionResult result_of(const AnalysisWork *study, size_t zone, const YearlyImpact *yearly,
                               size_t order) {
    const size_t feed = study->layout->zones.items[zone].feed;
    return (SectionResult){
        .name = study->rules->name,
        .feeder = layout_feeder(study->layout, zone),
        .zone = feed == NOT_FOUND ? NO_TEXT : study->layout->links.items[feed].name,
        .rank = (Count)order,
        .sections = (Count)yearly->sections,
        .failures_per_year = yearly->failures,
        .fast_per_year = positive_or_none(yearly->lesser.fast),
        .delayed_per_year = positive_or_none(yearly->lesser.delayed),
        .planned_per_year = positive_or_none(yearly->lesser.planned),
        .saifi = yearly->impact.ci / study->customers,
        .saidi = yearly->impact.cmi / study->customers,
        .ens_kwh = yearly->impact.ens_kwh,
        .cost_per_failure = if_priced(study, ratio(yearly->failure_cost, yearly->failures)),
        .cost = if_priced(study, yearly->impact.cost[0]),
        .operator_cost = operator_cost(study, yearly)};
}

static bool find_ranges(AnalysisWork *study, size_t zone, Error *error) {
    study->of_failure.count = study->of_temporary_fault.count = study->of_planned_work.count = 0;
    study->knows_planned_work = !layout_is_fed(study->layout, zone);
    if (!layout_is_fed(study->layout, zone))
        return true;
    outcome_of_temporary_fault(&study->effects, zone, &study->of_temporary_fault);
    return outcome_of_failure(&study->effects, zone, &study->of_failure, error);
}

// A zone's rates are the sums of its sections'.
static bool study_zone(AnalysisWork *study, size_t zone, YearlyImpact *network_impact,
                       Error *error) {
    const ByZone *at = &study->layout->sections_at;
    YearlyImpact zone_impact = {0};
    if (at->starts[zone] == at->starts[zone + 1])
        return true;
    if (!find_ranges(study, zone, error))
        return false;
    for (size_t i = at->starts[zone]; i < at->starts[zone + 1]; i++) {
        const Section *section = &study->layout->network->sections.items[at->items[i]];
        YearlyImpact yearly;
        if (!yearly_impact_of_section(study, zone, section, &yearly, error))
            return false;
        SectionResult result = result_of(study, zone, &yearly, at->items[i]);
        result.id = section->id;
        ARRAY_PUSH(&study->analysis->sections, result);
        yearly_impact_add(&zone_impact, &yearly);
    }
    const SectionResult result = result_of(study, zone, &zone_impact, zone);
    if (text_given(result.zone))
        ARRAY_PUSH(&study->analysis->zones, result);
    yearly_impact_add(network_impact, &zone_impact);
    return true;
}

static Forecast forecast_of(const AnalysisWork *study, const YearlyImpact *yearly) {
    const Impact *impact = &yearly->impact;
    const double customers = study->customers;
    const bool has_planned = yearly->lesser.planned > 0;
    return (Forecast){.name = study->rules->name,
                      .customers = customers,
                      .failures_per_year = yearly->failures,
                      .saifi = impact->ci / customers,
                      .saidi = impact->cmi / customers,
                      .caidi = ratio(impact->cmi, impact->ci),
                      .asai = 1 - impact->cmi / customers / (60.0 * HOURS_PER_FORECAST),
                      .maifi = impact->momentary_ci / customers,
                      .saifi_planned = has_planned ? impact->planned_ci / customers : NAN,
                      .saidi_planned = has_planned ? impact->planned_cmi / customers : NAN,
                      .ens_kwh = impact->ens_kwh,
                      .cost = if_priced(study, impact->cost[0]),
                      .cost_unplanned = if_priced(study, impact->cost[KIND_UNPLANNED]),
                      .cost_planned = if_priced(study, impact->cost[KIND_PLANNED]),
                      .cost_fast = if_priced(study, impact->cost[KIND_FAST]),
                      .cost_delayed = if_priced(study, impact->cost[KIND_DELAYED]),
                      .repair_cost = study->has_repair_costs ? yearly->repair_cost : NAN,
                      .lost_sales = impact->ens_kwh * study->rules->sales_per_kwh,
                      .operator_cost = operator_cost(study, yearly),
                      .synthetic = study->layout->network->synthetic};
}

static void list_loads(const AnalysisWork *study) {
    const Network *network = study->layout->network;
    for (size_t i = 0; i < network->loads.count; i++) {
        const Load *load = &network->loads.items[i];
        const LoadImpact *load_impact = &study->book.loads[i];
        const LoadResult result = {
            .name = study->rules->name,
            .id = load->id,
            .node = load->node,
            .feeder = layout_feeder(study->layout, layout_zone(study->layout, load->node)),
            .sector = load->sector,
            .rank = (Count)i,
            .customers = load->demand.customers,
            .interruptions_per_year = load_impact->interruptions,
            .minutes_per_year = load_impact->minutes,
            .minutes_each = ratio(load_impact->minutes, load_impact->interruptions),
            .momentary_per_year = load_impact->momentary,
            .ens_kwh = load_kw(study->rules->prices, load) * load_impact->minutes / 60,
            .cost = if_priced(study, load_impact->cost)};
        ARRAY_PUSH(&study->analysis->loads, result);
    }
}

static int compare_loads(const void *first, const void *second) {
    const LoadResult *a = first, *b = second;
    const int order = COMPARE(known_or(b->cost, b->customers * b->minutes_per_year),
                              known_or(a->cost, a->customers * a->minutes_per_year));
    return order ? order : COMPARE(a->rank, b->rank);
}

static int compare_sections(const void *first, const void *second) {
    const SectionResult *a = first, *b = second;
    const int order = COMPARE(known_or(b->cost, b->saidi), known_or(a->cost, a->saidi));
    return order ? order : COMPARE(a->rank, b->rank);
}

static void rank_sections(SectionResults *results) {
    ARRAY_SORT(results, compare_sections);
    for (size_t i = 0; i < results->count; i++)
        results->items[i].rank = (Count)i + 1;
}

static void rank_results(Analysis *analysis) {
    rank_sections(&analysis->zones);
    rank_sections(&analysis->sections);
    ARRAY_SORT(&analysis->loads, compare_loads);
    for (size_t i = 0; i < analysis->loads.count; i++)
        analysis->loads.items[i].rank = (Count)i + 1;
}

static bool survey_network(AnalysisWork *study, Error *error) {
    const Network *network = study->layout->network;
    Analysis *analysis = study->analysis;
    if (network->sections.count == 0)
        return FAIL(error, ERROR_DATA, "the network has no section records, so nothing can fail");
    for (size_t i = 0; i < network->sections.count; i++)
        study->has_repair_costs |= known(network->sections.items[i].repair_cost);
    for (size_t i = 0; i < network->loads.count; i++) {
        const Load *load = &network->loads.items[i];
        study->customers += load->demand.customers;
        if (!known(load_kw(study->rules->prices, load)) && analysis->without_kw++ == 0)
            analysis->first_without_kw = load->node;
    }
    if (analysis->without_kw && known(study->rules->sales_per_kwh))
        return FAIL(error, ERROR_DATA,
                    "lost sales need the demand of the load at node \"%.*s\"; give it kw, or give "
                    "--kw-per-customer",
                    TEXT_ARGS(analysis->first_without_kw));
    if (analysis->without_kw == network->loads.count)
        analysis->without_kw = 0;
    return true;
}

static bool study_network(AnalysisWork *study, Error *error) {
    YearlyImpact yearly = {0};
    if (!survey_network(study, error))
        return false;
    for (size_t zone = 0; zone < study->layout->zones.count; zone++)
        if (!study_zone(study, zone, &yearly, error))
            return false;
    if (!impact_sums_settle(&study->book, error))
        return false;
    if (!isfinite(yearly.impact.cmi + yearly.impact.momentary_ci + yearly.impact.cost[0] +
                  yearly.repair_cost))
        return FAIL(error, ERROR_DATA, "the sums are too large to hold; check the sections' rates");
    study->analysis->forecast = forecast_of(study, &yearly);
    list_loads(study);
    rank_results(study->analysis);
    return true;
}

bool analysis_run(Analysis *analysis, const Protection *protection, const AnalysisRules *rules,
                  Error *error) {
    *analysis = (Analysis){0};
    AnalysisWork study = {protection->layout, rules, analysis,
                          .has_prices = !price_book_is_empty(rules->prices)};
    fault_effects_start(&study.effects, protection);
    impact_sums_start(&study.book, protection->layout, rules->prices, rules->boundary);
    const bool done = study_network(&study, error);
    fault_effects_free(&study.effects);
    impact_sums_free(&study.book);
    ARRAY_FREE(&study.of_failure);
    ARRAY_FREE(&study.of_temporary_fault);
    ARRAY_FREE(&study.of_planned_work);
    return done;
}

bool analysis_of_network(Analysis *analysis, Layout *layout, const Network *network,
                         const AnalysisRules *rules, Error *error) {
    *analysis = (Analysis){0};
    if (!layout_build_radial(layout, network, error))
        return false;
    Protection protection;
    protection_start(&protection, layout);
    const bool done = analysis_run(analysis, &protection, rules, error);
    protection_free(&protection);
    return done;
}

void analysis_free(Analysis *analysis) {
    ARRAY_FREE(&analysis->loads);
    ARRAY_FREE(&analysis->zones);
    ARRAY_FREE(&analysis->sections);
}
