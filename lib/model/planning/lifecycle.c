#include "model/planning/lifecycle.h"

bool study_add_plan(Study *study, const Plan *given, Error *error) {
    Plan plan = *given;
    if (plan.forecast.length && known(plan.interruption_cost))
        return FAIL(error, ERROR_ROW, "plan %.*s has both interruption_cost and forecast; give one",
                    TEXT_ARGS(plan.id));
    const size_t number = names_add(&study->ids, plan.id);
    if (number < study->plans.count)
        return FAIL(error, ERROR_DATA, "plan %.*s is defined twice", TEXT_ARGS(plan.id));
    plan.id = names_key(&study->ids, number);
    plan.forecast = arena_keep(&study->texts, plan.forecast);
    ARRAY_PUSH(&study->plans, plan);
    return true;
}

bool study_add_forecast(Study *study, const Forecast *forecast, Error *error) {
    const Text name = forecast->name.length ? forecast->name : TEXT("");
    const size_t number = names_add(&study->forecast_names, name);
    if (number < study->forecasts.count)
        return FAIL(error, ERROR_DATA,
                    "two forecasts have %s%.*s; give each its own with rel-feeder --name",
                    name.length ? "the name " : "no name", TEXT_ARGS(name));
    ARRAY_PUSH(&study->forecasts, *forecast);
    study->forecasts.items[number].name = names_key(&study->forecast_names, number);
    return true;
}

static bool is_only_plan_without_cost(const Study *study, const Plan *plan) {
    for (size_t i = 0; i < study->plans.count; i++) {
        const Plan *other = &study->plans.items[i];
        if (!known(other->interruption_cost) && !text_equal(other->id, plan->id))
            return false;
    }
    return true;
}

static bool take_forecast(const Study *study, Plan *plan, Error *error) {
    const Text name = plan->forecast.length ? plan->forecast : plan->id;
    size_t number = names_find(&study->forecast_names, name);
    if (number == NOT_FOUND && !plan->forecast.length && is_only_plan_without_cost(study, plan))
        number = names_find(&study->forecast_names, TEXT(""));
    if (number == NOT_FOUND)
        return FAIL(error, ERROR_DATA,
                    "plan %.*s has no interruption_cost, and no forecast is named %.*s; rel-feeder "
                    "--name makes one",
                    TEXT_ARGS(plan->id), TEXT_ARGS(name));
    const Forecast *forecast = &study->forecasts.items[number];
    if (!known(forecast->cost))
        return FAIL(error, ERROR_DATA,
                    "the forecast of plan %.*s has no cost; give rel-feeder prices",
                    TEXT_ARGS(plan->id));
    const double repairs = known_or(forecast->repair_cost,
                                    forecast->operator_cost - known_or(forecast->lost_sales, 0));
    plan->interruption_cost = forecast->cost;
    plan->repair_cost = known_or(plan->repair_cost, repairs);
    plan->lost_sales = known_or(plan->lost_sales, forecast->lost_sales);
    plan->synthetic |= forecast->synthetic;
    return true;
}

// The present value of 1 in the first year, paid at each year's end and growing as the load to
// some power: the sum of (1 + growth)^(power (t - 1)) / (1 + interest)^t.
static double yearly_factor(Economy economy, int power) {
    const double step = pow(1 + economy.growth, power) / (1 + economy.interest);
    double sum = 0, term = 1 / (1 + economy.interest);
    for (Count year = 1; year <= economy.years; year++) {
        sum += term;
        term *= step;
    }
    return sum;
}

// 1 now and again at the end of each life, less the straight-line value of what is left of the
// last life when the study ends.
static double investment_factor(Economy economy, Count life) {
    if (life == NO_COUNT)
        return 1;
    double sum = 0;
    Count year = 0;
    for (; year < economy.years; year += life)
        sum += pow(1 + economy.interest, (double)-year);
    const double left = (double)(year - economy.years) / (double)life;
    return sum - left * pow(1 + economy.interest, (double)-economy.years);
}

static double other_costs(const Lifecycle *plan) {
    return plan->investment + plan->losses + plan->maintenance + plan->operator_cost;
}

static Lifecycle present_values(const Plan *plan, Economy economy) {
    const double level = yearly_factor(economy, 0), with_load = yearly_factor(economy, 1);
    Lifecycle values = {
        .id = plan->id,
        .economy = economy,
        .investment = plan->investment * investment_factor(economy, plan->life_years),
        .losses = known_or(plan->losses, 0) * yearly_factor(economy, 2),
        .maintenance = known_or(plan->maintenance, 0) * level,
        .operator_cost =
            known_or(plan->repair_cost, 0) * level + known_or(plan->lost_sales, 0) * with_load,
        .interruption_cost = plan->interruption_cost * with_load,
        .synthetic = plan->synthetic,
    };
    values.total = other_costs(&values) + values.interruption_cost;
    values.annual = values.total / level;
    return values;
}

double plan_present_value(const Plan *plan, Economy economy) {
    return present_values(plan, economy).total;
}

static int compare_totals(const void *first, const void *second) {
    const Lifecycle *a = first, *b = second;
    return a->total != b->total ? COMPARE(a->total, b->total) : text_compare(a->id, b->id);
}

// A plan costs other + m x interruption at the multiple m; this is where two such lines cross.
static double crossing(const Lifecycle *a, const Lifecycle *b) {
    return ratio(other_costs(a) - other_costs(b), b->interruption_cost - a->interruption_cost);
}

static double finite_or_unknown(double number) {
    return isfinite(number) ? number : NAN;
}

static void find_rank_range(Lifecycle *plan, const Lifecycles *all) {
    double from = 0, to = INFINITY;
    for (size_t i = 0; i < all->count; i++) {
        const double multiple = crossing(plan, &all->items[i]);
        if (multiple <= 1)
            from = fmax(from, multiple);
        if (multiple >= 1)
            to = fmin(to, multiple);
    }
    plan->rank_from = from;
    plan->rank_to = finite_or_unknown(to);
}

static void find_best_range(Lifecycle *plan, const Lifecycles *all) {
    double from = 0, to = INFINITY;
    for (const Lifecycle *other = all->items; other < all->items + all->count; other++) {
        if (other->interruption_cost > plan->interruption_cost)
            from = fmax(from, crossing(plan, other));
        else if (other->interruption_cost < plan->interruption_cost)
            to = fmin(to, crossing(plan, other));
        else if (other_costs(other) < other_costs(plan))
            to = -INFINITY;
    }
    plan->best_from = from <= to ? from : NAN;
    plan->best_to = from <= to ? finite_or_unknown(to) : NAN;
}

bool study_rank(const Study *study, Economy economy, Lifecycles *ranking, Error *error) {
    for (size_t i = 0; i < study->plans.count; i++) {
        Plan plan = study->plans.items[i];
        if (!known(plan.interruption_cost) && !take_forecast(study, &plan, error))
            return false;
        ARRAY_PUSH(ranking, present_values(&plan, economy));
        if (!isfinite(ranking->items[i].total))
            return FAIL(error, ERROR_DATA, "the cost of plan %.*s is too large to hold",
                        TEXT_ARGS(plan.id));
    }
    ARRAY_SORT(ranking, compare_totals);
    for (size_t i = 0; i < ranking->count; i++) {
        Lifecycle *plan = &ranking->items[i];
        const double break_even = crossing(plan, ranking->items);
        plan->rank = i && plan->total == plan[-1].total ? plan[-1].rank : (Count)i + 1;
        plan->above_best = plan->total - ranking->items[0].total;
        plan->break_even = break_even >= 0 ? finite_or_unknown(break_even) : NAN;
        find_rank_range(plan, ranking);
        find_best_range(plan, ranking);
    }
    return true;
}
