// Warnings for a table that was read without fault, but perhaps not as it was meant.
#ifndef IMPORT_OVERSIGHTS_H
#define IMPORT_OVERSIGHTS_H

#include "cli/filter.h"
#include "import/convert.h"

// At the end of a table.
void tell_oversights(Run *run, const Converter *converter);

#endif
