// What to do about a table that cannot be read as it was asked for.
#ifndef IMPORT_IMPORTER_ADVICE_H
#define IMPORT_IMPORTER_ADVICE_H

#include "import/conversion/convert.h"

// To the reason why a table is not outages, adds the command for a log or polls, if it looks so.
void advise_other_type(const ColumnPlan *plan, const char *file, Error *error);

// Whether a heading is that of the time of a poll, such as "Polled at", and of nothing else.
bool names_poll_time(Text heading);

// Appends the states seen, with their counts, and the options that would settle the strange ones.
void advise_on_states(const Converter *converter, Error *error);

#endif
