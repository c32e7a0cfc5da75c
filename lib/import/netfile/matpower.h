// MATPOWER case files, versions 1 and 2. A case file is a MATLAB function. This reads those that
// only assign literal data, and refuses the rest: what code would do to the data cannot be known.
#ifndef IMPORT_NETFILE_MATPOWER_H
#define IMPORT_NETFILE_MATPOWER_H

#include "core/stream/window.h"
#include "model/grid/case.h"

// The tables start zeroed, and are to be freed either way. On failure `line` is where the fault
// is, or 0.
MUST_CHECK bool matpower_read(Window *input, CaseTables *tables, Count *line, Error *error);

#endif
