// Text whose columns are aligned with spaces, as a relay or a database's client prints it.
#ifndef IMPORT_TABULAR_ALIGNED_H
#define IMPORT_TABULAR_ALIGNED_H

#include "core/stream/window.h"
#include "import/cells/row.h"

// Whether these first lines have a heading that names two fields, with rows aligned under it.
bool aligned_suits(Text lines, const RowSink *sink);

// The window holds those lines still.
MUST_CHECK bool aligned_read(Window *input, const char *encoding, const RowSink *sink,
                             Error *error);

#endif
