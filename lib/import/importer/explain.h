// What rel-import chose for a table, in words.
#ifndef IMPORT_IMPORTER_EXPLAIN_H
#define IMPORT_IMPORTER_EXPLAIN_H

#include "cli/driver/filter.h"
#include "import/conversion/convert.h"

void explain_import(Run *run, const TableFacts *facts, Count heading_line,
                    const Converter *converter);

#endif
