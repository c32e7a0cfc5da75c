// What rel-import chose for a table, in words.
#ifndef IMPORT_EXPLAIN_H
#define IMPORT_EXPLAIN_H

#include "cli/filter.h"
#include "import/convert.h"

void explain_import(Run *run, const TableFacts *facts, Count heading_line,
                    const Converter *converter);

#endif
