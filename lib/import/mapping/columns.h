// Finds the columns that a --map names: A, #3, A+B, A==TEXT or A~REGEX.
#ifndef IMPORT_MAPPING_COLUMNS_H
#define IMPORT_MAPPING_COLUMNS_H

#include "import/mapping/mapping.h"

#define AMBIGUOUS_COLUMN (NOT_FOUND - 1)

// By its very name, or its number, or else whatever its case and spacing.
size_t columns_find(const Row *heading, Text name);

// Whether a heading is that of the milliseconds of a time in another column.
bool names_milliseconds(Text heading);

bool binding_reads(const Binding *binding, size_t column);

// Fills in the columns and the test of a binding that has its mapping. ERROR_DATA means that the
// heading lacks a column; any other error, that the mapping is at fault.
MUST_CHECK bool columns_resolve(const Row *heading, Binding *binding, Error *error);

// Whether a cell passes the binding's == or ~.
bool binding_passes(const Binding *binding, Text text);

#endif
