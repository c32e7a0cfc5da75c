// From the tables of a MATPOWER case to a grid.
#ifndef MODEL_GRID_CASE_H
#define MODEL_GRID_CASE_H

#include "model/grid/grid.h"

typedef struct {
    Doubles cells; // row by row
    size_t rows, columns;
    bool given;
} CaseTable;

typedef struct {
    double base_mva;
    CaseTable bus, gen, branch, dcline;
    bool has_three_phase; // tables that are not read
} CaseTables;

// Starts zeroed.
typedef struct {
    Grid grid;
    Grid idle;       // what is out of service, or at an isolated bus
    Count unlimited; // generators whose Pmax of Inf was replaced by the whole demand
    Count dc_lines;  // in service, and so taken as fixed injections
} Case;

// Fails, naming the element, if the grid in service is malformed.
MUST_CHECK bool case_from_tables(Case *read, const CaseTables *tables, Error *error);
void case_tables_free(CaseTables *tables);
void case_free(Case *read);

#endif
