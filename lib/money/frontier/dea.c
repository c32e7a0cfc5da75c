// For a firm with inputs x and outputs y, the least score s for which some blend w of the
// reference firms has  X w <= s x  and  Y w >= y,  with the sum of w bound by the returns to scale.
// Equation 5.1 is the dual of this program, so its weights are the shadow prices.
//
// Each row is divided by the firm's own figure and each peer by its size beside the firm. GLPK's
// tolerances are then relative ones, whatever the units and however the firms differ in size.
#include "money/frontier/dea.h"

#include <glpk.h>

#include "core/base/memory.h"

#define NEGLIGIBLE 1e-9
#define CLEARLY_INEFFICIENT (1 - 1e-5)

enum { SCORE_COLUMN = 1, FIRST_PEER_COLUMN = 2, MOST_ITERATIONS = 100000 };

typedef struct {
    const Firms *reference;
    Returns returns;
    Indices candidates; // the reference firms that may be peers
    double *least;      // by column: the least figure above 0, or 1
    const double *own;  // the figures of the firm in hand
    glp_prob *lp;
    int *rows; // room for one column of the program, from 1
    double *values;
} Program;

static double unit_of(const Program *program, size_t column) {
    return program->own[column] > 0 ? program->own[column] : program->least[column];
}

static double size_of(const Program *program, const double *peer) {
    double size = 0;
    for (size_t i = 0; i < program->reference->input_count; i++)
        size = fmax(size, peer[i] / unit_of(program, i));
    return size;
}

static void set_rows(const Program *program) {
    static const int sum_bounds[] = {GLP_FR, GLP_FX, GLP_LO, GLP_UP}; // by Returns
    const size_t columns = program->reference->columns.count;
    glp_add_rows(program->lp, (int)columns + 1);
    for (size_t i = 0; i < columns; i++)
        if (i < program->reference->input_count)
            glp_set_row_bnds(program->lp, (int)i + 1, GLP_UP, 0, 0);
        else
            glp_set_row_bnds(program->lp, (int)i + 1, GLP_LO, program->own[i] > 0, 0);
    glp_set_row_bnds(program->lp, (int)columns + 1, sum_bounds[program->returns - 1], 1, 1);
}

static void set_column(const Program *program, int column, size_t length) {
    glp_set_col_bnds(program->lp, column, GLP_LO, 0, 0);
    glp_set_mat_col(program->lp, column, (int)length, program->rows, program->values);
}

// False if a ratio of two firms' figures is past what a double holds.
static bool set_columns(const Program *program) {
    const Firms *reference = program->reference;
    const size_t columns = reference->columns.count;
    glp_add_cols(program->lp, (int)program->candidates.count + 1);
    glp_set_obj_coef(program->lp, SCORE_COLUMN, 1);
    for (size_t i = 0; i < reference->input_count; i++)
        program->values[i + 1] = program->own[i] > 0 ? -1 : 0;
    set_column(program, SCORE_COLUMN, reference->input_count);
    for (size_t j = 0; j < program->candidates.count; j++) {
        const double *peer = firms_row(reference, program->candidates.items[j]);
        const double size = size_of(program, peer);
        for (size_t i = 0; i <= columns; i++) {
            program->values[i + 1] = (i < columns ? peer[i] / unit_of(program, i) : 1) / size;
            if (!(program->values[i + 1] < 1e100))
                return false;
        }
        set_column(program, FIRST_PEER_COLUMN + (int)j, columns + 1);
    }
    return true;
}

// GLP_OPT, GLP_NOFEAS, or some other status if it is not solved.
static int solve(const Program *program) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.tol_bnd = settings.tol_dj = NEGLIGIBLE;
    settings.it_lim = MOST_ITERATIONS;
    glp_erase_prob(program->lp);
    set_rows(program);
    if (!set_columns(program))
        return GLP_UNDEF;
    if (glp_simplex(program->lp, &settings) == 0 && glp_get_status(program->lp) == GLP_OPT)
        return GLP_OPT;
    glp_std_basis(program->lp); // only exact arithmetic may say that there is no solution
    return glp_exact(program->lp, &settings) == 0 ? glp_get_status(program->lp) : GLP_UNDEF;
}

static double snapped_to_one(double number) {
    return fabs(number - 1) < NEGLIGIBLE ? 1 : number;
}

static void keep_solution(const Program *program, Dea *dea, double *multipliers) {
    const Firms *reference = program->reference;
    const size_t columns = reference->columns.count;
    for (size_t i = 0; i < columns; i++)
        multipliers[i] = fabs(glp_get_row_dual(program->lp, (int)i + 1)) / unit_of(program, i);
    multipliers[columns] = 0 - glp_get_row_dual(program->lp, (int)columns + 1);
    for (size_t j = 0; j < program->candidates.count; j++) {
        const size_t peer = program->candidates.items[j];
        const double part = glp_get_col_prim(program->lp, FIRST_PEER_COLUMN + (int)j);
        const double weight = part / size_of(program, firms_row(reference, peer));
        if (fmax(part, weight) > NEGLIGIBLE) {
            ARRAY_PUSH(&dea->peers, names_key(&reference->ids, peer));
            ARRAY_PUSH(&dea->weights, snapped_to_one(weight));
        }
    }
}

static void open_program(Program *program) {
    const Firms *reference = program->reference;
    const size_t columns = reference->columns.count;
    program->lp = glp_create_prob();
    program->rows = memory_zeroed(columns + 2, sizeof *program->rows);
    program->values = memory_zeroed(columns + 2, sizeof *program->values);
    program->least = memory_zeroed(columns, sizeof *program->least);
    for (size_t i = 0; i < columns + 2; i++)
        program->rows[i] = (int)i;
    for (size_t j = 0; j < firms_count(reference); j++)
        ARRAY_PUSH(&program->candidates, j);
    for (size_t i = 0; i < columns; i++) {
        double least = NAN;
        for (size_t j = 0; j < firms_count(reference); j++)
            if (firms_row(reference, j)[i] > 0)
                least = fmin(least, firms_row(reference, j)[i]);
        program->least[i] = known_or(least, 1);
    }
}

static void close_program(Program *program) {
    glp_delete_prob(program->lp);
    glp_free_env();
    free(program->rows);
    free(program->values);
    free(program->least);
    ARRAY_FREE(&program->candidates);
}

// A firm inside the frontier is nobody's peer, so later programs do without it.
static void drop_candidate(Indices *candidates, size_t firm) {
    size_t kept = 0;
    for (size_t j = 0; j < candidates->count; j++)
        if (candidates->items[j] != firm)
            candidates->items[kept++] = candidates->items[j];
    candidates->count = kept;
}

bool dea_score(const Firms *firms, const Firms *reference, Returns returns, Dea *dea,
               Error *error) {
    const size_t width = firms->columns.count + 1;
    Program program = {.reference = reference, .returns = returns};
    open_program(&program);
    dea->returns = returns;
    ARRAY_EXTEND(&dea->multipliers, firms_count(firms) * width);
    size_t firm = 0;
    for (; firm < firms_count(firms); firm++) {
        program.own = firms_row(firms, firm);
        const int status = solve(&program);
        if (status != GLP_OPT && (status != GLP_NOFEAS || firms == reference))
            break;
        const double score = status == GLP_OPT ? snapped_to_one(glp_get_obj_val(program.lp)) : NAN;
        if (status == GLP_OPT)
            keep_solution(&program, dea, dea->multipliers.items + firm * width);
        ARRAY_PUSH(&dea->scores, score);
        ARRAY_PUSH(&dea->peer_ends, dea->peers.count);
        if (firms == reference && score < CLEARLY_INEFFICIENT)
            drop_candidate(&program.candidates, firm);
    }
    close_program(&program);
    return firm == firms_count(firms) ||
           FAIL(error, ERROR_DATA,
                "firm %.*s: its linear program could not be solved; look for a figure far out of "
                "scale with the other firms'",
                TEXT_ARGS(names_key(&firms->ids, firm)));
}

Efficiency dea_efficiency(const Dea *dea, const Firms *firms, size_t firm) {
    Efficiency efficiency = firms_efficiency(firms, firm, METHOD_DEA, dea->scores.items[firm]);
    efficiency.returns = dea->returns;
    if (!known(efficiency.score))
        return efficiency;
    const size_t columns = firms->columns.count, inputs = firms->input_count;
    const double *multipliers = dea->multipliers.items + firm * (columns + 1);
    const size_t first = firm ? dea->peer_ends.items[firm - 1] : 0;
    const size_t count = dea->peer_ends.items[firm] - first;
    efficiency.peers = (TextList){dea->peers.items + first, count};
    efficiency.weights = (NumberList){dea->weights.items + first, count};
    efficiency.input_weights = (NumberList){multipliers, inputs};
    efficiency.output_weights = (NumberList){multipliers + inputs, columns - inputs};
    efficiency.u0 = multipliers[columns];
    return efficiency;
}

void dea_free(Dea *dea) {
    ARRAY_FREE(&dea->scores);
    ARRAY_FREE(&dea->multipliers);
    ARRAY_FREE(&dea->peer_ends);
    ARRAY_FREE(&dea->peers);
    ARRAY_FREE(&dea->weights);
}
