// Warnings of what the converter assumed for a row.
#ifndef IMPORT_IMPORTER_ASSUMPTIONS_H
#define IMPORT_IMPORTER_ASSUMPTIONS_H

#include "cli/driver/filter.h"
#include "import/conversion/convert.h"

// For the row that was last converted. `where` ends each message, and names any sheet.
void tally_assumptions(Run *run, const char *where, const Converter *converter, const Row *row);

#endif
