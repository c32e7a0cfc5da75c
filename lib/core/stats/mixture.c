// EM creeps where the components overlap, for thousands of steps. It moves by about g / M, for the
// gradient g and the information M that labelled values would give, so the solution d of
// (H + M / h) d = g, for the observed information H, is h steps of EM taken at once, implicitly.
// Short strides keep to EM's path and so reach its optimum; there h grows into Newton's method.
#include "core/stats/mixture.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_math.h>

#include "core/base/compiler.h"
#include "core/stats/root.h"

// The logit of the tail's weight; then for each component its mean, in units of its sd, and ln sd.
enum { WEIGHT, BODY_MEAN, BODY_SD, TAIL_MEAN, TAIL_SD, PARAMETERS };
enum { PLAIN_STEPS = 8, MOST_STEPS = 20000, FACTORS_PER_LOG = 512 };
#define LONGEST_STRIDE 0.1
#define COLLAPSED 0.05
#define SETTLED 1e-11

// Sums of r, r z and r z^2, for a component's responsibility r and standard score z.
typedef struct {
    double count, first, second;
} ComponentSums;

typedef struct {
    Mixture at;
    ComponentSums body, tail;
    double missing[PARAMETERS][PARAMETERS]; // information lost with the labels; lower triangle
} Expectation;

static inline void claim(ComponentSums *sums, double responsibility, double z) {
    sums->count += responsibility;
    sums->first += responsibility * z;
    sums->second += responsibility * z * z;
}

static Expectation survey(const Doubles *values, Mixture at) {
    Expectation found = {.at = at};
    const double body_base = log((1 - at.tail_weight) / at.body.sd);
    const double tail_base = log(at.tail_weight / at.tail.sd);
    double sum = 0;
    double product = 1;
    for (size_t i = 0; i < values->count; i++) {
        const double y = (values->items[i] - at.body.mean) / at.body.sd;
        const double z = (values->items[i] - at.tail.mean) / at.tail.sd;
        const double body = body_base - y * y / 2;
        const double tail = tail_base - z * z / 2;
        const double odds = exp(-fabs(body - tail));
        const double greater = 1 / (1 + odds);
        const double lesser = odds * greater;
        claim(&found.body, body > tail ? greater : lesser, y);
        claim(&found.tail, body > tail ? lesser : greater, z);
        const double gap[PARAMETERS] = {1, -y, 1 - y * y, z, z * z - 1};
        for (int row = 0; row < PARAMETERS; row++)
            for (int column = 0; column <= row; column++)
                found.missing[row][column] += greater * lesser * gap[row] * gap[column];
        sum += body > tail ? body : tail;
        product *= 1 + odds;
        if (i % FACTORS_PER_LOG == 0) {
            sum += log(product);
            product = 1;
        }
    }
    found.at.log_likelihood = sum + log(product) - (double)values->count * log(2 * M_PI) / 2;
    return found;
}

static Moments reestimated(Moments old, ComponentSums sums) {
    const double shift = sums.first / sums.count;
    return (Moments){old.mean + old.sd * shift,
                     old.sd * sqrt(sums.second / sums.count - shift * shift)};
}

static Mixture em_step(const Expectation *from) {
    return (Mixture){reestimated(from->at.body, from->body), reestimated(from->at.tail, from->tail),
                     from->tail.count / (from->body.count + from->tail.count), NAN};
}

static double moved(Moments from, Moments to) {
    return (fabs(to.mean - from.mean) + fabs(to.sd - from.sd)) / from.sd;
}

static bool has_settled(Mixture from, Mixture to) {
    const double weight_moved = fabs(to.tail_weight - from.tail_weight);
    return moved(from.body, to.body) + moved(from.tail, to.tail) + weight_moved < SETTLED;
}

static void add_component(double (*matrix)[PARAMETERS], double *gradient, int mean,
                          ComponentSums sums, double steps) {
    const int sd = mean + 1;
    gradient[mean] = sums.first;
    gradient[sd] = sums.second - sums.count;
    matrix[mean][mean] += sums.count * (1 + 1 / steps);
    matrix[sd][mean] += 2 * sums.first;
    matrix[sd][sd] += 2 * (sums.second + sums.count / steps);
}

static Moments shifted(Moments from, const double *by) {
    return (Moments){from.mean + from.sd * by[0], from.sd * exp(by[1])};
}

// False if that many steps at once would be unstable, or too long a stride.
static bool stride(const Expectation *from, double steps, Mixture *to) {
    double matrix[PARAMETERS][PARAMETERS];
    double move[PARAMETERS];
    for (int row = 0; row < PARAMETERS; row++)
        for (int column = 0; column < PARAMETERS; column++)
            matrix[row][column] = -from->missing[row][column];
    const double weight = from->at.tail_weight;
    const double count = from->body.count + from->tail.count;
    move[WEIGHT] = from->tail.count - count * weight;
    matrix[WEIGHT][WEIGHT] += count * weight * (1 - weight) * (1 + 1 / steps);
    add_component(matrix, move, BODY_MEAN, from->body, steps);
    add_component(matrix, move, TAIL_MEAN, from->tail, steps);
    gsl_matrix_view system = gsl_matrix_view_array((double *)matrix, PARAMETERS, PARAMETERS);
    gsl_vector_view solution = gsl_vector_view_array(move, PARAMETERS);
    if (gsl_linalg_cholesky_decomp1(&system.matrix) ||
        gsl_linalg_cholesky_svx(&system.matrix, &solution.vector))
        return false;
    for (int i = 0; i < PARAMETERS; i++)
        if (!(fabs(move[i]) <= LONGEST_STRIDE))
            return false;
    *to = (Mixture){shifted(from->at.body, move + BODY_MEAN),
                    shifted(from->at.tail, move + TAIL_MEAN),
                    weight / (weight + (1 - weight) * exp(-move[WEIGHT])), NAN};
    return true;
}

// Tries a stride of up to *steps, and adapts them. False leaves the next step to EM.
static bool hasten(const Doubles *values, Expectation *now, double *steps) {
    Mixture to;
    while (*steps >= 2 && !stride(now, *steps, &to))
        *steps /= 2;
    if (*steps >= 2) {
        const Expectation next = survey(values, to);
        const double rounding = 1e-13 * (double)values->count;
        if (next.at.log_likelihood >= now->at.log_likelihood - rounding) {
            *now = next;
            *steps = fmin(*steps * 4, 1e12);
            return true;
        }
    }
    *steps = fmax(*steps / 4, 2);
    return false;
}

static bool is_sound(Mixture mixture, double least_sd) {
    return mixture.body.sd > least_sd && mixture.tail.sd > least_sd && mixture.tail_weight > 0 &&
           mixture.tail_weight < 1;
}

static bool climb(const Doubles *values, double least_sd, Mixture *mixture) {
    if (!is_sound(*mixture, least_sd))
        return false;
    Expectation now = survey(values, *mixture);
    double steps = 2;
    for (int step = 0; step < MOST_STEPS; step++) {
        const Mixture next = em_step(&now);
        if (!is_sound(next, least_sd))
            return false;
        if (has_settled(now.at, next))
            break;
        if (step < PLAIN_STEPS || !hasten(values, &now, &steps))
            now = survey(values, next);
    }
    *mixture = now.at;
    return true;
}

static const struct {
    double share, least_gain;
} splits[ALL_STARTS] = {{0.5, 0}, {0.75, 0}, {0.9, 0}, {0.25, 0.001}};

Mixture mixture_start(const Doubles *sorted, size_t position) {
    const double cut = doubles_quantile(sorted, splits[position].share);
    size_t below = 0;
    while (below < sorted->count && sorted->items[below] <= cut)
        below++;
    const size_t above = sorted->count - below;
    return (Mixture){moments_of(sorted->items, below), moments_of(sorted->items + below, above),
                     (double)above / (double)sorted->count, NAN};
}

double mixture_least_sd(const Doubles *values) {
    return COLLAPSED * moments_of(values->items, values->count).sd;
}

Mixture mixture_ordered(Mixture mixture) {
    if (mixture.tail.mean >= mixture.body.mean)
        return mixture;
    return (Mixture){mixture.tail, mixture.body, 1 - mixture.tail_weight, mixture.log_likelihood};
}

bool mixture_fit_sorted(const Doubles *sorted, MixtureStarts starts, Mixture *best) {
    gsl_set_error_handler_off();
    const double least_sd = mixture_least_sd(sorted);
    bool found = false;
    for (size_t i = 0; i < starts && least_sd > 0; i++) {
        Mixture run = mixture_start(sorted, i);
        if (climb(sorted, least_sd, &run) &&
            (!found || run.log_likelihood > best->log_likelihood + splits[i].least_gain)) {
            *best = mixture_ordered(run);
            found = true;
        }
    }
    return found;
}

typedef struct {
    const Mixture *mixture;
    double chance;
} Exceedance;

static double excess_chance(double x, void *context) {
    const Exceedance *wanted = context;
    const Mixture *mixture = wanted->mixture;
    const double body = gsl_cdf_gaussian_Q(x - mixture->body.mean, mixture->body.sd);
    const double tail = gsl_cdf_gaussian_Q(x - mixture->tail.mean, mixture->tail.sd);
    return (1 - mixture->tail_weight) * body + mixture->tail_weight * tail - wanted->chance;
}

// It lies between the components' own such values.
double mixture_exceeded_with(const Mixture *mixture, double chance) {
    const double z = gsl_cdf_ugaussian_Qinv(chance);
    const double body = mixture->body.mean + z * mixture->body.sd;
    const double tail = mixture->tail.mean + z * mixture->tail.sd;
    return root_between(excess_chance, &(Exceedance){mixture, chance}, fmin(body, tail) - 1,
                        fmax(body, tail) + 1);
}
