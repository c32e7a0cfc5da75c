// Warnings for a table that was read without fault, but perhaps not as it was meant.
#ifndef IMPORT_IMPORTER_WARNINGS_H
#define IMPORT_IMPORTER_WARNINGS_H

#include "import/conversion/convert.h"
#include "import/importer/doubts.h"

// At the end of a table.
void tell_oversights(Doubts *doubts, const Converter *converter);

#endif
