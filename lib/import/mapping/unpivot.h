// Tables with a column for each tag or year, whose cells each give a record.
#ifndef IMPORT_MAPPING_UNPIVOT_H
#define IMPORT_MAPPING_UNPIVOT_H

#include "import/mapping/rules.h"

// The two fields that take a column's heading and its cell; both are empty for a usual table.
// Without --unpivot, customers served with years across are known by their heading.
const Text *unpivot_fields(const ImportRules *rules, const Row *heading);

// Whether a column that is not mapped gives records. Where the headings are dates, one such as
// Region or Total does not.
bool unpivot_takes(const ImportRules *rules, const Text fields[2], Text heading);

// Two neighbouring cells are years, at most five apart.
bool has_years_across(const ImportRules *rules, const Row *heading);

// The year of "2024" or "Customers 2024", or 0.
int year_in_heading(const ImportRules *rules, Text heading);

#endif
