#include "model/grid/dc_flow.h"

#include <suitesparse/klu.h>

#include "core/base/memory.h"
#include "model/grid/elimination.h"

// A smallest pivot this far below the largest is a zero but for rounding.
#define SINGULAR_PIVOT_RATIO 1e-13

// Where a branch's four entries are among the values of B.
typedef struct {
    int from_from, to_to, from_to, to_from;
} Stamp;

struct DcFlow {
    const Circuit *circuit;
    int *column_start, *row; // B in compressed columns
    double *values;
    int *diagonal; // by bus
    Stamp *stamps; // by branch
    double ground; // a susceptance of the usual size
    double *angle, *mismatch_mw;
    klu_common common;
    klu_symbolic *symbolic;
    klu_numeric *numeric;
};

// An entry of B, and where to note its place.
typedef struct {
    uint32_t column, row;
    int *place;
} MatrixEntry;

static int by_column_and_row(const void *a, const void *b) {
    const MatrixEntry *x = a, *y = b;
    return x->column != y->column ? COMPARE(x->column, y->column) : COMPARE(x->row, y->row);
}

// Parallel branches share their entries.
static void lay_out_matrix(DcFlow *solver) {
    const Circuit *circuit = solver->circuit;
    ARRAY(MatrixEntry) entries = {0};
    for (uint32_t bus = 0; bus < circuit->bus_count; bus++)
        ARRAY_PUSH(&entries, (MatrixEntry){bus, bus, &solver->diagonal[bus]});
    for (size_t i = 0; i < circuit->branch_count; i++) {
        const Branch *branch = &circuit->branches[i];
        Stamp *stamp = &solver->stamps[i];
        ARRAY_PUSH(&entries, (MatrixEntry){branch->from, branch->from, &stamp->from_from});
        ARRAY_PUSH(&entries, (MatrixEntry){branch->to, branch->to, &stamp->to_to});
        ARRAY_PUSH(&entries, (MatrixEntry){branch->from, branch->to, &stamp->from_to});
        ARRAY_PUSH(&entries, (MatrixEntry){branch->to, branch->from, &stamp->to_from});
    }
    ARRAY_SORT(&entries, by_column_and_row);
    int place = -1;
    for (size_t i = 0; i < entries.count; i++) {
        const MatrixEntry *entry = &entries.items[i];
        place += i == 0 || by_column_and_row(entry - 1, entry) != 0;
        *entry->place = place;
        solver->row[place] = (int)entry->row;
        solver->column_start[entry->column + 1] = place + 1;
    }
    ARRAY_FREE(&entries);
}

static inline void stamp_branch(double *values, Stamp stamp, double susceptance) {
    values[stamp.from_from] += susceptance;
    values[stamp.to_to] += susceptance;
    values[stamp.from_to] -= susceptance;
    values[stamp.to_from] -= susceptance;
}

static void free_factors(DcFlow *solver) {
    klu_free_numeric(&solver->numeric, &solver->common);
    klu_free_symbolic(&solver->symbolic, &solver->common);
}

static void factor_anew(DcFlow *solver, klu_symbolic *symbolic) {
    free_factors(solver);
    solver->symbolic = symbolic;
    solver->numeric =
        klu_factor(solver->column_start, solver->row, solver->values, symbolic, &solver->common);
    if (!solver->numeric)
        memory_exhausted();
}

// The first factorisation fixes the pivots. It is of a diagonally dominant matrix, so they lie on
// the diagonal, which is stable in every state of a grid whose reactances are positive.
static void prepare_factors(DcFlow *solver) {
    const Circuit *circuit = solver->circuit;
    for (size_t i = 0; i < circuit->branch_count; i++)
        stamp_branch(solver->values, solver->stamps[i], 1);
    for (size_t bus = 0; bus < circuit->bus_count; bus++)
        solver->values[solver->diagonal[bus]] += 1;
    klu_defaults(&solver->common);
    solver->common.btf = 0;
    solver->common.scale = -1;
    const int buses = (int)circuit->bus_count;
    factor_anew(solver, klu_analyze(buses, solver->column_start, solver->row, &solver->common));
    int *order = elimination_order_by_shape(solver->symbolic, solver->numeric, &solver->common);
    factor_anew(solver, klu_analyze_given(buses, solver->column_start, solver->row, order, order,
                                          &solver->common));
    free(order);
}

// The geometric mean, which a few extreme branches do not move.
static double usual_susceptance(const Circuit *circuit) {
    double logs = 0;
    for (size_t i = 0; i < circuit->branch_count; i++)
        logs += logb(circuit->branches[i].susceptance);
    return ldexp(1, (int)known_or(ratio(logs, (double)circuit->branch_count), 0));
}

DcFlow *dc_flow_new(const Circuit *circuit) {
    const size_t buses = circuit->bus_count, entries = buses + 2 * circuit->branch_count;
    DcFlow *solver = memory_zeroed(1, sizeof *solver);
    solver->circuit = circuit;
    solver->column_start = memory_zeroed(buses + 1, sizeof *solver->column_start);
    solver->row = memory_zeroed(entries, sizeof *solver->row);
    solver->values = memory_zeroed(entries, sizeof *solver->values);
    solver->diagonal = memory_zeroed(buses, sizeof *solver->diagonal);
    solver->stamps = memory_zeroed(circuit->branch_count, sizeof *solver->stamps);
    solver->angle = memory_zeroed(buses, sizeof *solver->angle);
    solver->mismatch_mw = memory_zeroed(buses, sizeof *solver->mismatch_mw);
    solver->ground = usual_susceptance(circuit);
    lay_out_matrix(solver);
    prepare_factors(solver);
    return solver;
}

static inline bool carries(const DcProblem *problem, const Branch *branch, size_t number) {
    return !problem->out[number] && problem->live[branch->from];
}

// One bus of each island is tied to ground. Since the island balances, nothing flows in that tie,
// and the bus is its reference. Each bus of a dead island stands alone.
static void assemble(DcFlow *solver, const DcProblem *problem) {
    const Circuit *circuit = solver->circuit;
    double *values = solver->values, *right_side = solver->angle;
    memset(values, 0, (size_t)solver->column_start[circuit->bus_count] * sizeof *values);
    memcpy(right_side, problem->injection_mw, circuit->bus_count * sizeof *right_side);
    for (size_t bus = 0; bus < circuit->bus_count; bus++)
        if (problem->island[bus] == bus || !problem->live[bus])
            values[solver->diagonal[bus]] = solver->ground;
    for (size_t i = 0; i < circuit->branch_count; i++) {
        const Branch *branch = &circuit->branches[i];
        if (!carries(problem, branch, i))
            continue;
        stamp_branch(values, solver->stamps[i], branch->susceptance);
        if (branch->shift_mw != 0) {
            right_side[branch->from] += branch->shift_mw;
            right_side[branch->to] -= branch->shift_mw;
        }
    }
}

// The first bus at which the flows do not balance, or NOT_FOUND.
static size_t derive_flows(DcFlow *solver, const DcProblem *problem, double *flow_mw) {
    const Circuit *circuit = solver->circuit;
    const double *angle = solver->angle;
    double *mismatch_mw = solver->mismatch_mw;
    memcpy(mismatch_mw, problem->injection_mw, circuit->bus_count * sizeof *mismatch_mw);
    for (size_t i = 0; i < circuit->branch_count; i++) {
        const Branch *branch = &circuit->branches[i];
        const double flow =
            carries(problem, branch, i)
                ? branch->susceptance * (angle[branch->from] - angle[branch->to]) - branch->shift_mw
                : 0;
        flow_mw[i] = flow;
        mismatch_mw[branch->from] -= flow;
        mismatch_mw[branch->to] += flow;
    }
    for (size_t bus = 0; bus < circuit->bus_count; bus++)
        if (!(fabs(mismatch_mw[bus]) <= 100 * TOLERANCE_MW))
            return bus;
    return NOT_FOUND;
}

// Only negative reactances can cancel to a zero pivot.
static size_t bus_with_zero_pivot(const DcFlow *solver, const klu_numeric *numeric) {
    if (!solver->circuit->has_negative_reactance)
        return NOT_FOUND;
    const double *pivots = numeric->Udiag;
    size_t smallest = 0, largest = 0;
    for (size_t i = 1; i < solver->circuit->bus_count; i++) {
        smallest = fabs(pivots[i]) < fabs(pivots[smallest]) ? i : smallest;
        largest = fabs(pivots[i]) > fabs(pivots[largest]) ? i : largest;
    }
    const bool is_sound = fabs(pivots[smallest]) > SINGULAR_PIVOT_RATIO * fabs(pivots[largest]);
    return is_sound ? NOT_FOUND : (size_t)solver->symbolic->Q[smallest];
}

// A bus at which it went wrong, or NOT_FOUND. NULL stands for a factorisation that failed.
static size_t solve_with(DcFlow *solver, klu_numeric *numeric, const DcProblem *problem,
                         double *flow_mw) {
    if (!numeric && solver->common.status != KLU_SINGULAR)
        memory_exhausted();
    const size_t bus =
        numeric ? bus_with_zero_pivot(solver, numeric) : (size_t)solver->common.singular_col;
    if (bus != NOT_FOUND)
        return bus;
    klu_solve(solver->symbolic, numeric, (int)solver->circuit->bus_count, 1, solver->angle,
              &solver->common);
    return derive_flows(solver, problem, flow_mw);
}

// For when negative reactances have spoilt the fixed pivots.
RARELY_CALLED static size_t solve_with_pivoting(DcFlow *solver, const DcProblem *problem,
                                                double *flow_mw) {
    assemble(solver, problem);
    klu_numeric *numeric = klu_factor(solver->column_start, solver->row, solver->values,
                                      solver->symbolic, &solver->common);
    const size_t bus = solve_with(solver, numeric, problem, flow_mw);
    klu_free_numeric(&numeric, &solver->common);
    return bus;
}

// Of the island's branches, a negative one at the bus, else any negative one, else the stiffest.
static size_t suspect_branch(const Circuit *circuit, const DcProblem *problem, size_t bus) {
    size_t suspect = NOT_FOUND;
    double worst = 0;
    for (size_t i = 0; i < circuit->branch_count; i++) {
        const Branch *branch = &circuit->branches[i];
        const bool touches = branch->from == bus || branch->to == bus;
        const double blame =
            branch->susceptance > 0 ? branch->susceptance : (touches ? 2e30 : 1e30);
        if (!problem->out[i] && problem->island[branch->from] == problem->island[bus] &&
            blame > worst) {
            suspect = i;
            worst = blame;
        }
    }
    return suspect;
}

RARELY_CALLED static void explain_singular(const Circuit *circuit, const DcProblem *problem,
                                           size_t bus, Error *error) {
    const Grid *grid = circuit->grid;
    error_set(error, ERROR_DATA,
              "the flow equations are singular, or nearly so, at bus \"%.*s\": reactances cancel "
              "or differ too much in size",
              TEXT_ARGS(grid->buses.items[bus].id));
    const size_t suspect = suspect_branch(circuit, problem, bus);
    if (suspect != NOT_FOUND)
        error_suffix(error, "; check line \"%.*s\", which has %g",
                     TEXT_ARGS(grid->lines.items[suspect].id),
                     grid->lines.items[suspect].reactance_pu);
}

bool dc_flow_solve(DcFlow *solver, DcProblem problem, double *flow_mw, Error *error) {
    assemble(solver, &problem);
    const bool factored = klu_refactor(solver->column_start, solver->row, solver->values,
                                       solver->symbolic, solver->numeric, &solver->common);
    if (factored && solve_with(solver, solver->numeric, &problem, flow_mw) == NOT_FOUND)
        return true;
    const size_t bus = solve_with_pivoting(solver, &problem, flow_mw);
    if (bus != NOT_FOUND)
        explain_singular(solver->circuit, &problem, bus, error);
    return bus == NOT_FOUND;
}

void dc_flow_free(DcFlow *solver) {
    if (!solver)
        return;
    free_factors(solver);
    free(solver->column_start);
    free(solver->row);
    free(solver->values);
    free(solver->diagonal);
    free(solver->stamps);
    free(solver->angle);
    free(solver->mismatch_mw);
    free(solver);
}
