#include "money/regulation/allowance.h"

#include "money/regulation/years.h"

void inventory_add(NetworkInventory *inventory, const NetworkComponent *component) {
    NetworkComponent kept = *component;
    kept.area = arena_keep(&inventory->areas, component->area);
    kept.name = NO_TEXT;
    ARRAY_PUSH(&inventory->components, kept);
}

static bool value_network(Allowance *allowance, int year, const NetworkInventory *inventory,
                          const PriceIndex *prices, Error *error) {
    bool has_area = false;
    allowance->repurchase_value = allowance->depreciation = allowance->present_value = 0;
    for (size_t i = 0; i < inventory->components.count; i++) {
        const NetworkComponent *part = &inventory->components.items[i];
        if (!text_equal(part->area, allowance->area))
            continue;
        has_area = true;
        const double age = part->age + (double)(year - part->year);
        double change;
        if (age < 0)
            continue;
        if (!price_index_change(prices, part->year, year, &change, error)) {
            error->kind = ERROR_DATA;
            return false;
        }
        const double value = part->quantity * part->unit_cost * change;
        allowance->repurchase_value += value;
        allowance->depreciation += age < part->lifetime ? value / part->lifetime : 0;
        allowance->present_value += value * fmax(0, 1 - age / part->lifetime);
    }
    return has_area ||
           FAIL(error, ERROR_DATA, "there is no component%s; give each its area",
                allowance->area.length ? area_phrase(allowance->area).text : " without an area");
}

bool allowance_of(const Incentive *incentive, const NetworkInventory *inventory,
                  const IncentiveTerms *terms, const IncentiveRules *rules, Allowance *allowance,
                  Error *error) {
    const Text area = incentive->area;
    const int year = period_year(incentive->period);
    Allowance found = {area,
                       incentive->period,
                       NAN,
                       NAN,
                       NAN,
                       .rate_of_return = incentive_term(terms, rules, area, year, TERM_RETURN),
                       .incentive = incentive->amount,
                       .opex = incentive_term(terms, rules, area, year, TERM_OPEX),
                       .interruption_cost = incentive->actual,
                       .efficiency = incentive_term(terms, rules, area, year, TERM_EFFICIENCY),
                       .partial = incentive->partial,
                       .synthetic = incentive->synthetic};
    if (known(found.rate_of_return) && !inventory->components.count)
        return FAIL(error, ERROR_DATA, "a rate of return needs the network's component records");
    if (known(found.efficiency) && !known(found.opex))
        return FAIL(error, ERROR_DATA, "no opex for %d%s; give it in a baseline record, or --opex",
                    year, area_phrase(area).text);
    if (inventory->components.count &&
        !value_network(&found, year, inventory, &terms->price_index, error))
        return false;
    found.allowed_profit = found.rate_of_return * found.present_value + found.incentive;
    found.total_cost = found.opex + found.depreciation + found.interruption_cost;
    found.cost_requirement = (1 - found.efficiency) * found.opex;
    *allowance = found;
    return true;
}
