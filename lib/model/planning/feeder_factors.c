#include "model/planning/feeder_factors.h"

#include "core/base/memory.h"

static size_t feeder_named(const FeederFactors *factors, Text name) {
    return factors->is_pooled ? 0
                              : names_find(&factors->given->feeders, name.length ? name : TEXT(""));
}

void feeder_factors_apply(const FeederFactors *factors, Network *copy) {
    const Layout *given = factors->given;
    for (size_t zone = 0; zone < given->zones.count; zone++) {
        const FactoredFeeder *feeder =
            &factors->feeders.items[factors->is_pooled ? 0 : given->zones.items[zone].feeder];
        for (size_t i = given->sections_at.starts[zone]; i < given->sections_at.starts[zone + 1];
             i++) {
            Section *section = &copy->sections.items[given->sections_at.items[i]];
            *section = given->network->sections.items[given->sections_at.items[i]];
            section_scale_failures(section, feeder->rate_factor);
            section->repair_h *= feeder->repair_factor;
        }
    }
}

static void sum_indices(FeederFactors *factors, const Analysis *analysis) {
    FactoredFeeder *feeders = factors->feeders.items;
    for (size_t i = 0; i < factors->feeders.count; i++)
        feeders[i].customers = feeders[i].saifi = feeders[i].saidi = 0;
    for (size_t i = 0; i < analysis->loads.count; i++) {
        const LoadResult *load = &analysis->loads.items[i];
        FactoredFeeder *feeder = &feeders[feeder_named(factors, load->feeder)];
        feeder->customers += load->customers;
        feeder->saifi += load->customers * load->interruptions_per_year;
        feeder->saidi += load->customers * load->minutes_per_year;
    }
    for (size_t i = 0; i < factors->feeders.count; i++) {
        feeders[i].saifi = ratio(feeders[i].saifi, feeders[i].customers);
        feeders[i].saidi = ratio(feeders[i].saidi, feeders[i].customers);
    }
}

static void find_fault_sizes(FeederFactors *factors, const Analysis *analysis) {
    FactoredFeeder *feeders = factors->feeders.items;
    double(*sums)[2] = memory_zeroed(factors->feeders.count, sizeof *sums);
    for (size_t i = 0; i < analysis->sections.count; i++) {
        const SectionResult *section = &analysis->sections.items[i];
        const size_t feeder = feeder_named(factors, section->feeder);
        if (section->saifi == 0)
            continue;
        const double customers =
            section->saifi * analysis->forecast.customers / section->failures_per_year;
        const double share = fmin(1, customers / feeders[feeder].customers);
        sums[feeder][0] += section->failures_per_year * share;
        sums[feeder][1] += section->failures_per_year * share * share;
    }
    for (size_t i = 0; i < factors->feeders.count; i++)
        feeders[i].fault_size = known_or(ratio(sums[i][1], sums[i][0]), 1);
    free(sums);
}

bool feeder_factors_update(FeederFactors *factors, Error *error) {
    const PriceBook no_prices = {.load_factor = NAN, .kw_per_customer = NAN};
    const AnalysisRules rules = {
        .boundary = factors->boundary, .prices = &no_prices, .sales_per_kwh = NAN};
    feeder_factors_apply(factors, &factors->network);
    for (size_t i = 0; i < factors->network.sections.count; i++)
        factors->network.sections.items[i].planned = (Frequency){NAN, NAN};
    Protection protection;
    Analysis analysis;
    protection_start(&protection, &factors->layout);
    const bool done = analysis_run(&analysis, &protection, &rules, error);
    if (done) {
        sum_indices(factors, &analysis);
        find_fault_sizes(factors, &analysis);
    }
    analysis_free(&analysis);
    protection_free(&protection);
    return done;
}

bool feeder_factors_start(FeederFactors *factors, const Layout *layout, bool is_pooled,
                          Boundary boundary, Error *error) {
    *factors = (FeederFactors){layout, is_pooled, .boundary = boundary};
    while (factors->feeders.count < (is_pooled ? 1 : names_count(&layout->feeders)))
        ARRAY_PUSH(&factors->feeders, (FactoredFeeder){1, 1});
    network_copy(&factors->network, layout->network);
    return layout_build_radial(&factors->layout, &factors->network, error) &&
           feeder_factors_update(factors, error);
}

void feeder_factors_free(FeederFactors *factors) {
    ARRAY_FREE(&factors->feeders);
    layout_free(&factors->layout);
    network_free(&factors->network);
}
