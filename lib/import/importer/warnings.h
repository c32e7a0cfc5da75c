// Warnings for a table that was read without fault, but perhaps not as it was meant.
#ifndef IMPORT_IMPORTER_WARNINGS_H
#define IMPORT_IMPORTER_WARNINGS_H

#include "cli/driver/filter.h"
#include "import/conversion/convert.h"

// At the end of a table.
void tell_oversights(Run *run, const Converter *converter);

#endif
