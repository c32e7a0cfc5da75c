// Where a table of outages says one thing twice, whether the two agree; and whether it is polls.
#ifndef IMPORT_IMPORTER_AGREEMENT_H
#define IMPORT_IMPORTER_AGREEMENT_H

#include "history/outage/outage.h"
#include "import/conversion/convert.h"
#include "import/importer/doubts.h"

enum { AGREEMENT_FIRST_ROWS = 2000 };

typedef struct {
    Count compared, differing;
} Differences;

// Starts zeroed.
typedef struct {
    Count rows;
    Differences duration, cmi;
    Differences spacing; // between starts, against a duration that --set gave
    int64_t last_start;
    NumberStyle spare_style;
} Agreement;

void agreement_compare(Agreement *agreement, const Converter *converter, const Row *row);

// "Mostly" needs no more than the first rows and a sample of the rest.
static inline bool agreement_wants_next(const Agreement *agreement) {
    return agreement->rows < AGREEMENT_FIRST_ROWS || (uint64_t)(agreement->rows + 1) % 101 == 0;
}

static inline void agreement_see(Agreement *agreement, const Converter *converter, const Row *row) {
    const bool is_wanted = agreement_wants_next(agreement);
    agreement->rows++;
    if (is_wanted)
        agreement_compare(agreement, converter, row);
}

void agreement_tell(const Agreement *agreement, const ColumnPlan *plan, Doubts *doubts);

#endif
