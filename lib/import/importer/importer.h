// Reads one of the user's files, and writes its rows as records.
#ifndef IMPORT_IMPORTER_IMPORTER_H
#define IMPORT_IMPORTER_IMPORTER_H

#include "cli/driver/filter.h"
#include "import/mapping/rules.h"

// With `writes` false the rows are checked but not written.
MUST_CHECK bool import_file(Run *run, const ImportRules *rules, bool writes, Window *input,
                            Error *error);

#endif
