#include "model/grid/ratings_dispatch.h"

#include <glpk.h>

// The solver may pass a bound by 1e-7 of it, so the bounds are drawn in by more than that.
#define RATING_SHARE (1 - 1e-6)

// The variables are each bus's change of angle from the settled state, and then each generator's
// up and down. The rows are each bus's balance, and then each line's change of flow.
typedef struct {
    glp_prob *lp;
    ARRAY(int) rows, columns;
    Doubles values;
} DispatchProgram;

static void add_entry(DispatchProgram *program, size_t row, size_t column, double value) {
    ARRAY_PUSH(&program->rows, (int)row + 1);
    ARRAY_PUSH(&program->columns, (int)column + 1);
    ARRAY_PUSH(&program->values, value);
}

// Parallel lines meet in the same entries, which GLPK wants added up.
static void add_to_entry(DispatchProgram *program, Names *entries, uint32_t row, uint32_t column,
                         double value) {
    const uint32_t key[] = {row, column};
    const size_t number = names_add(entries, KEY_OF(key)) + 1;
    if (number == program->values.count)
        add_entry(program, row, column, 0);
    program->values.items[number] += value;
}

static void add_lines(DispatchProgram *program, const GridState *state) {
    const Circuit *circuit = state->circuit;
    Names entries = {0};
    for (size_t i = 0; i < circuit->branch_count; i++) {
        const Branch *line = &circuit->branches[i];
        add_to_entry(program, &entries, line->from, line->from, line->susceptance);
        add_to_entry(program, &entries, line->to, line->to, line->susceptance);
        add_to_entry(program, &entries, line->from, line->to, -line->susceptance);
        add_to_entry(program, &entries, line->to, line->from, -line->susceptance);
    }
    names_free(&entries);
    for (size_t i = 0; i < circuit->branch_count; i++) {
        const Branch *line = &circuit->branches[i];
        const double limit_mw = RATING_SHARE * line_rating_mw(&circuit->grid->lines.items[i]);
        if (isinf(limit_mw) || line->from == line->to)
            continue;
        const int row = glp_add_rows(program->lp, 1);
        glp_set_row_bnds(program->lp, row, GLP_DB, -limit_mw - state->flow_mw[i],
                         limit_mw - state->flow_mw[i]);
        add_entry(program, (size_t)row - 1, line->from, line->susceptance);
        add_entry(program, (size_t)row - 1, line->to, -line->susceptance);
    }
}

static void add_move(DispatchProgram *program, uint32_t bus, double sign, double most_mw) {
    const int column = glp_add_cols(program->lp, 1);
    glp_set_col_bnds(program->lp, column, most_mw > 0 ? GLP_DB : GLP_FX, 0, most_mw);
    glp_set_obj_coef(program->lp, column, 1);
    add_entry(program, bus, (size_t)column - 1, -sign);
}

// Generators come first among the units. The others are negative demands, which stay as they are.
static void add_buses_and_generators(DispatchProgram *program, const GridState *state) {
    const Circuit *circuit = state->circuit;
    for (size_t bus = 0; bus < circuit->bus_count; bus++) {
        glp_set_col_bnds(program->lp, (int)bus + 1, state->island[bus] == bus ? GLP_FX : GLP_FR, 0,
                         0);
        glp_set_row_bnds(program->lp, (int)bus + 1, GLP_FX, 0, 0);
    }
    for (size_t i = 0; i < circuit->units.count; i++) {
        const Unit *unit = &circuit->units.items[i];
        const int row = (int)unit->bus + 1;
        const double offset_mw = glp_get_row_lb(program->lp, row) + unit->mw - state->output_mw[i];
        const bool may_move = i < circuit->grid->generators.count || !state->live[unit->bus];
        glp_set_row_bnds(program->lp, row, GLP_FX, offset_mw, offset_mw);
        add_move(program, unit->bus, 1, may_move ? unit->max_mw - unit->mw : 0);
        add_move(program, unit->bus, -1, may_move ? unit->mw : 0);
    }
}

static bool solve(const DispatchProgram *program, Error *error) {
    glp_load_matrix(program->lp, (int)program->values.count - 1, program->rows.items,
                    program->columns.items, program->values.items);
    glp_term_out(GLP_OFF);
    glp_scale_prob(program->lp, GLP_SF_AUTO);
    glp_adv_basis(program->lp, 0);
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.meth = GLP_DUALP;
    const int status =
        glp_simplex(program->lp, &settings) ? GLP_UNDEF : glp_get_status(program->lp);
    return status == GLP_OPT ||
           FAIL(error, ERROR_DATA, "%s; check the ratings, or give --dispatch proportional",
                status == GLP_NOFEAS ? "no dispatch serves the demand within the ratings"
                                     : "the search for a dispatch within the ratings broke down");
}

bool dispatch_within_ratings(Circuit *circuit, GridState *state, Error *error) {
    DispatchProgram program = {glp_create_prob()};
    add_entry(&program, 0, 0, 0); // GLPK counts from 1
    glp_add_rows(program.lp, (int)circuit->bus_count);
    glp_add_cols(program.lp, (int)circuit->bus_count);
    add_lines(&program, state);
    add_buses_and_generators(&program, state);
    const bool is_solved = solve(&program, error);
    for (size_t i = 0; is_solved && i < circuit->units.count; i++) {
        Unit *unit = &circuit->units.items[i];
        const int up = (int)(circuit->bus_count + 2 * i) + 1;
        unit->mw += glp_get_col_prim(program.lp, up) - glp_get_col_prim(program.lp, up + 1);
        state->output_mw[i] = unit->mw = fmin(fmax(unit->mw, 0), unit->max_mw);
    }
    glp_delete_prob(program.lp);
    ARRAY_FREE(&program.rows);
    ARRAY_FREE(&program.columns);
    ARRAY_FREE(&program.values);
    return is_solved;
}
