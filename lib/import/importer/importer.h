// Reads one of the user's files, and writes its rows as records.
#ifndef IMPORT_IMPORTER_IMPORTER_H
#define IMPORT_IMPORTER_IMPORTER_H

#include "core/stats/sum.h"
#include "import/importer/doubts.h"
#include "import/mapping/rules.h"

// One run over any number of files. Start it as (ImportJob){run, rules, writes}.
typedef struct {
    Run *run;
    const ImportRules *rules;
    bool writes; // if not, the rows are only checked

    Doubts doubts;
    Count rows_taken;

    // What --where left out. The sums are of those rows that could be read as outages.
    Count rows_passed_over, outages_passed_over;
    Sum ci_passed_over, cmi_passed_over;
} ImportJob;

MUST_CHECK bool import_file(ImportJob *job, Window *input, Error *error);

// After the last file: warns of the doubts, and tells what --where left out.
void import_finish(ImportJob *job);

#endif
