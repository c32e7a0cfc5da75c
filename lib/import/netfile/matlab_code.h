// The little MATLAB that MATPOWER's own cases use beside their data: arithmetic on numbers,
// variables and cells, the names of columns, and assignments to whole columns, such as
//     mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3
#ifndef IMPORT_NETFILE_MATLAB_CODE_H
#define IMPORT_NETFILE_MATLAB_CODE_H

#include "model/grid/case.h"

// Starts zeroed, but for `table`.
typedef struct {
    // The table of a name such as "mpc.bus"; NULL if there is none.
    CaseTable *(*table)(void *context, Text name);
    void *context;
    Names names;
    Doubles values;
} MatlabScope;

// Each is false if the text is anything else. A table may then be partly changed.
MUST_CHECK bool matlab_evaluate(const MatlabScope *scope, Text expression, double *value);
MUST_CHECK bool matlab_run(MatlabScope *scope, Text statement);

void matlab_define(MatlabScope *scope, Text name, double value);
void matlab_scope_free(MatlabScope *scope);

#endif
