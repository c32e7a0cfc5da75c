// The importer's state, for importer.c, which finds a table's heading, and body.c, which takes
// the rows under it.
#ifndef IMPORT_IMPORTER_INTERNAL_H
#define IMPORT_IMPORTER_INTERNAL_H

#include "cli/driver/filter.h"
#include "import/cells/row_queue.h"
#include "import/conversion/convert.h"
#include "import/importer/choice.h"
#include "import/importer/subtotals.h"
#include "import/mapping/judge.h"

typedef enum {
    SEEKING,       // no heading yet, or no keys that are enough
    UNDER_HEADING, // the next row may give units
    IN_BODY,
} Stage;

typedef struct {
    Run *run;
    const ImportRules *rules;
    bool writes;

    TableFacts facts;
    Stage stage;
    Converter converter;
    Count heading_line;
    Buffer heading_raw;
    Text source;  // written on each record, if given
    Buffer where; // starts a message about a row: `sheet "May": `, or nothing
    Buffer room;
    RowChoice choice;
    Count rows_passed_over;
    size_t resume_at; // under --unpivot, the first cell of the first held row that is not taken

    // While seeking, every row so far. In the body, those from the first that is undecided.
    RowQueue held;
    ARRAY(Phrase) above; // while seeking, the row before
    Fitness best;
    size_t best_row, rows_replayed;
    size_t knowledge;
    bool is_concluded;

    size_t first_width;
    Count rows_written, zero_offsets;
    Subtotals subtotals; // of customers

    // JSON.
    bool is_own, has_new_keys;
    uint64_t judged_shape;
    bool shape_fits;
} Importer;

// body.c
MUST_CHECK bool importer_make_plan(Importer *importer, const Row *heading, Error *error);
MUST_CHECK bool importer_adopt_heading(Importer *importer, const Row *row, Error *error);
MUST_CHECK bool body_take(void *importer, const Row *row, Error *error);
MUST_CHECK bool body_end(Importer *importer, Error *error);

#endif
