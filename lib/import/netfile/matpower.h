// MATPOWER case files, versions 1 and 2. A case file is a MATLAB function. This reads its data
// and the code that matlab_code.h describes. It refuses the rest, which might change the data.
#ifndef IMPORT_NETFILE_MATPOWER_H
#define IMPORT_NETFILE_MATPOWER_H

#include "core/stream/window.h"
#include "model/grid/case.h"

// The tables start zeroed, and are to be freed either way. On failure `line` is where the fault
// is, or 0.
MUST_CHECK bool matpower_read(Window *input, CaseTables *tables, Count *line, Error *error);

#endif
