#include "money/regulation/incentive.h"

// One area's year under assessment. An ERROR_ROW says that it cannot be assessed, which leaves
// the others to be.
typedef struct {
    const IncentiveTerms *terms;
    const IncentiveRules *rules;
    Text area;
    int year;
} AssessedYear;

static const char *const term_names[TERM_KINDS] = {"target",         "rate",    "mwh",       "cap",
                                                   "collar",         "revenue", "rpi",       "x",
                                                   "rate-of-return", "opex",    "efficiency"};

double incentive_term(const IncentiveTerms *terms, const IncentiveRules *rules, Text area, int year,
                      TermKind kind) {
    return known_or(incentive_terms_term(terms, area, year, kind), rules->term[kind]);
}

static double term_of(const AssessedYear *at, TermKind kind) {
    return incentive_term(at->terms, at->rules, at->area, at->year, kind);
}

static bool need_term(const AssessedYear *at, TermKind kind, double *value, Error *error) {
    *value = term_of(at, kind);
    return known(*value) ||
           FAIL(error, ERROR_DATA, "no %s for %d%s; give it in a baseline record, or --%s",
                term_names[kind], at->year, area_phrase(at->area).text, term_names[kind]);
}

// The figure of some year in the case's area, of which the incentive then bears the marks.
static bool figure_in(const AssessedYear *at, int year, Incentive *incentive, double *figure,
                      Error *error) {
    const Outcome *outcome = incentive_terms_outcome(at->terms, at->area, year);
    const AreaPhrase where = area_phrase(at->area);
    if (!outcome)
        return FAIL(error, ERROR_ROW, "there is no index of %d%s", year, where.text);
    *figure = at->rules->normal ? outcome->figure_normal : outcome->figure;
    if (!known(*figure))
        return FAIL(error, ERROR_ROW, "the index of %d%s has no %.*s%s", year, where.text,
                    TEXT_ARGS(at->rules->index),
                    text_is(at->rules->index, "cost") ? " (use rel-cost, or give prices here)"
                                                      : "");
    if (outcome->partial && !at->rules->takes_partial)
        return FAIL(error, ERROR_ROW,
                    "%d%s is not covered in full (rel-daily --from and --to say what a log "
                    "covers; --partial takes the year as it is)",
                    year, where.text);
    incentive->partial |= outcome->partial;
    incentive->synthetic |= outcome->synthetic;
    return true;
}

// A year's cost in the money of the year assessed.
static bool indexed_cost(const AssessedYear *at, int year, Incentive *incentive, double *cost,
                         Error *error) {
    const Count money = at->rules->price_year == NO_COUNT ? year : at->rules->price_year;
    double change;
    if (!figure_in(at, year, incentive, cost, error))
        return false;
    if (!price_index_change(&at->terms->price_index, money, at->year, &change, error)) {
        error->kind = ERROR_DATA;
        return false;
    }
    *cost *= change;
    return true;
}

static bool mean_reference_cost(const AssessedYear *at, Incentive *incentive, Error *error) {
    const Years years = at->rules->reference;
    if (!years.first)
        return FAIL(error, ERROR_DATA,
                    "no reference cost for %d%s; give --reference FROM..TO, or a target", at->year,
                    area_phrase(at->area).text);
    double total = 0, cost;
    for (int year = years.first; year <= years.last; year++) {
        if (!indexed_cost(at, year, incentive, &cost, error)) {
            error->kind = ERROR_DATA;
            error_prefix(error, "--reference %d..%d: ", years.first, years.last);
            return false;
        }
        total += cost;
    }
    incentive->target = total / (years.last - years.first + 1);
    return true;
}

static double clamp(double value, double least, double most) {
    return fmin(fmax(value, least), most);
}

// Kivikko's section 5.1.2.
static bool assess_finland(const AssessedYear *at, Incentive *incentive, Error *error) {
    incentive->target = term_of(at, TERM_TARGET);
    if (!indexed_cost(at, at->year, incentive, &incentive->actual, error) ||
        (!known(incentive->target) && !mean_reference_cost(at, incentive, error)) ||
        !need_term(at, TERM_REVENUE, &incentive->revenue, error))
        return false;
    const double limit = at->rules->limit * incentive->revenue;
    incentive->assessed = incentive->actual;
    incentive->rate = at->rules->share;
    incentive->unlimited = incentive->rate * (incentive->target - incentive->actual);
    incentive->amount = clamp(incentive->unlimited, -limit, limit);
    return true;
}

// Section II of Fumagalli, Lo Schiavo, Salvati and Secchi.
static bool assess_italy(const AssessedYear *at, Incentive *incentive, Error *error) {
    double before;
    if (!figure_in(at, at->year, incentive, &incentive->actual, error) ||
        !figure_in(at, at->year - 1, incentive, &before, error) ||
        !need_term(at, TERM_TARGET, &incentive->target, error) ||
        !need_term(at, TERM_RATE, &incentive->rate, error))
        return false;
    incentive->mwh = known_or(term_of(at, TERM_MWH),
                              incentive_terms_outcome(at->terms, at->area, at->year)->mwh);
    if (!known(incentive->mwh))
        return need_term(at, TERM_MWH, &incentive->mwh, error);
    incentive->assessed = (before + incentive->actual) / 2;
    incentive->amount = incentive->unlimited =
        (incentive->target - incentive->assessed) * incentive->rate * incentive->mwh;
    return true;
}

// Regulators differ on which bound is the cap, so either may be the higher.
static bool assess_cap_collar(const AssessedYear *at, Incentive *incentive, Error *error) {
    double cap, collar;
    if (!figure_in(at, at->year, incentive, &incentive->actual, error) ||
        !need_term(at, TERM_TARGET, &incentive->target, error) ||
        !need_term(at, TERM_RATE, &incentive->rate, error) ||
        !need_term(at, TERM_CAP, &cap, error) || !need_term(at, TERM_COLLAR, &collar, error))
        return false;
    incentive->collar = fmin(cap, collar);
    incentive->cap = fmax(cap, collar);
    if (incentive->target < incentive->collar || incentive->target > incentive->cap)
        return FAIL(error, ERROR_DATA,
                    "the target for %d%s, %.15g, is not between its collar %.15g and cap %.15g",
                    at->year, area_phrase(at->area).text, incentive->target, collar, cap);
    incentive->assessed = clamp(incentive->actual, incentive->collar, incentive->cap);
    incentive->unlimited = incentive->rate * (incentive->target - incentive->actual);
    incentive->amount = incentive->rate * (incentive->target - incentive->assessed);
    return true;
}

static bool assess(const AssessedYear *at, Assessment *assessment, Error *error) {
    static bool (*const schemes[])(const AssessedYear *, Incentive *,
                                   Error *) = {assess_finland, assess_italy, assess_cap_collar};
    Incentive incentive = {.area = at->area.length ? at->area : NO_TEXT,
                           .index = at->rules->index,
                           .scheme = at->rules->scheme,
                           .mwh = NAN,
                           .cap = NAN,
                           .collar = NAN,
                           .revenue = NAN};
    if (!schemes[at->rules->scheme - 1](at, &incentive, error))
        return false;
    if (!isfinite(incentive.unlimited) || !isfinite(incentive.amount))
        return FAIL(error, ERROR_DATA, "the incentive for %d%s is too large to hold", at->year,
                    area_phrase(at->area).text);
    incentive.period = incentive_terms_outcome(at->terms, at->area, at->year)->period;
    incentive.limited = incentive.amount != incentive.unlimited;
    ARRAY_PUSH(&assessment->incentives, incentive);
    return true;
}

static void leave_out(Assessment *assessment, int year, const Error *why) {
    if (assessment->left_out++)
        return;
    assessment->first_left_out = *why;
    error_prefix(&assessment->first_left_out, "%d is not assessed: ", year);
}

// p(t) = p(t-1) (1 + RPI - X + Q), from the incentives of the year, which start at `first`.
static bool add_tariff(const AssessedYear *company, size_t first, double *price,
                       Assessment *assessment, Error *error) {
    Tariff tariff = {.period = assessment->incentives.items[first].period,
                     .revenue = term_of(company, TERM_REVENUE),
                     .rpi = term_of(company, TERM_RPI),
                     .x = term_of(company, TERM_X)};
    for (size_t i = first; i < assessment->incentives.count; i++) {
        tariff.amount += assessment->incentives.items[i].amount;
        tariff.synthetic |= assessment->incentives.items[i].synthetic;
    }
    if (assessment->incentives.count > first + 1 &&
        !assessment->incentives.items[first].area.length)
        return FAIL(error, ERROR_DATA,
                    "%d has an index without an area beside those of districts, which the sum "
                    "would count twice; leave it out",
                    company->year);
    const bool is_wanted = known(*price) || known(tariff.rpi) || known(tariff.x);
    if (is_wanted && (!need_term(company, TERM_REVENUE, &tariff.revenue, error) ||
                      !need_term(company, TERM_RPI, &tariff.rpi, error) ||
                      !need_term(company, TERM_X, &tariff.x, error)))
        return false;
    if (fabs(tariff.rpi) >= 1 || fabs(tariff.x) >= 1)
        return FAIL(error, ERROR_DATA, "rpi and x for %d must be fractions, such as 0.02 for 2%%",
                    company->year);
    tariff.q = tariff.amount / tariff.revenue;
    tariff.change = tariff.rpi - tariff.x + tariff.q;
    tariff.price = *price *= 1 + tariff.change;
    ARRAY_PUSH(&assessment->tariffs, tariff);
    return true;
}

static bool is_due(const AssessedYear *at, int first_year) {
    const IncentiveRules *rules = at->rules;
    const Names *named = &at->terms->years_with_baseline;
    if (rules->assessed.first)
        return at->year >= rules->assessed.first && at->year <= rules->assessed.last;
    if (names_count(named))
        return names_find(named, KEY_OF(at->year)) != NOT_FOUND;
    return at->year > (rules->scheme == SCHEME_ITALY ? first_year : rules->reference.last);
}

// An area that has a baseline, or in Italy's sum had a year before, may not drop out unseen.
static bool takes_part(const AssessedYear *at) {
    return incentive_terms_outcome(at->terms, at->area, at->year) ||
           (at->area.length && incentive_terms_names_area(at->terms, at->area, at->year)) ||
           (at->rules->scheme == SCHEME_ITALY && !names_count(&at->terms->years_with_baseline) &&
            incentive_terms_outcome(at->terms, at->area, at->year - 1));
}

static bool has_year(const IncentiveTerms *terms, int year) {
    for (size_t i = 0; i < names_count(&terms->areas); i++)
        if (incentive_terms_outcome(terms, names_key(&terms->areas, i), year))
            return true;
    return false;
}

// In Italy's scheme a year is assessed in every district or in none, since Q is their sum.
static bool assess_year(AssessedYear at, const size_t *order, Assessment *assessment,
                        Error *error) {
    const size_t first = assessment->incentives.count;
    Error why = {ERROR_NONE, ""};
    for (size_t i = 0; i < names_count(&at.terms->areas); i++) {
        at.area = names_key(&at.terms->areas, order[i]);
        if (!takes_part(&at) || assess(&at, assessment, error))
            continue;
        if (error->kind != ERROR_ROW)
            return false;
        why = *error;
        leave_out(assessment, at.year, &why);
    }
    if (at.rules->scheme == SCHEME_ITALY && why.kind && assessment->incentives.count > first)
        return FAIL(error, ERROR_DATA, "the sum for %d would lack a district: %s", at.year,
                    why.message);
    return true;
}

static Years years_of(const IncentiveTerms *terms) {
    Years years = {terms->outcomes.items[0].year, 0};
    for (size_t i = 0; i < terms->outcomes.count; i++) {
        const int year = terms->outcomes.items[i].year;
        years.first = year < years.first ? year : years.first;
        years.last = year > years.last ? year : years.last;
    }
    return years;
}

static bool assess_years(AssessedYear at, const size_t *order, Assessment *assessment,
                         Error *error) {
    const Years years = years_of(at.terms);
    double price = at.rules->price;
    int last_priced = 0;
    for (at.year = years.first; at.year <= years.last; at.year++) {
        const size_t first = assessment->incentives.count;
        if (!is_due(&at, years.first) || !has_year(at.terms, at.year))
            continue;
        if (!assess_year(at, order, assessment, error))
            return false;
        if (at.rules->scheme != SCHEME_ITALY || assessment->incentives.count == first)
            continue;
        if (known(price) && (last_priced ? last_priced != at.year - 1 : assessment->left_out > 0))
            return FAIL(error, ERROR_DATA,
                        "--tariff cannot be carried to %d, as the year before is not assessed; "
                        "choose the years with --assess",
                        at.year);
        if (!add_tariff(&at, first, &price, assessment, error))
            return false;
        last_priced = at.year;
    }
    return true;
}

bool incentives_assess(const IncentiveTerms *terms, const IncentiveRules *rules,
                       Assessment *assessment, Error *error) {
    if (terms->outcomes.count == 0)
        return true;
    size_t *order = names_sorted(&terms->areas);
    const bool done = assess_years((AssessedYear){terms, rules}, order, assessment, error);
    free(order);
    if (!done || assessment->incentives.count)
        return done;
    if (assessment->left_out)
        return FAIL(error, ERROR_DATA, "%s", assessment->first_left_out.message);
    const Years years = years_of(terms);
    return FAIL(error, ERROR_DATA,
                "none of the input's years, %d..%d, is due to be assessed; choose with --assess",
                years.first, years.last);
}
