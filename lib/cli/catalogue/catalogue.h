// Finds the record types that types.def lists.
#ifndef CLI_CATALOGUE_CATALOGUE_H
#define CLI_CATALOGUE_CATALOGUE_H

#include "core/schema/schema.h"

// In alphabetical order; NULL past the last.
const RecordType *catalogue_type(size_t position);

// NULL for a name that is not gridrel's.
const RecordType *catalogue_find(Text name);

#endif
