// The importer's state. importer.c finds a table's heading, body.c sorts the rows under it, and
// fates.c writes each, or accounts for its being left out.
#ifndef IMPORT_IMPORTER_INTERNAL_H
#define IMPORT_IMPORTER_INTERNAL_H

#include "core/json/writer.h"
#include "import/cells/row_queue.h"
#include "import/importer/agreement.h"
#include "import/importer/choice.h"
#include "import/importer/groups.h"
#include "import/importer/importer.h"
#include "import/importer/subtotals.h"
#include "import/importer/watch.h"

typedef enum {
    SEEKING,       // no heading yet, or no keys that are enough
    UNDER_HEADING, // the next row may give units
    IN_BODY,
    SURVEYING, // customers served wait, until it is known which column names their groups
} Stage;

typedef struct {
    ImportJob *job;
    Run *run;
    const ImportRules *rules;
    const Window *input;

    TableFacts facts;
    Buffer sheet; // or the member of an archive; empty for plain text
    Buffer where; // ends a message about a row, and names that sheet
    Stage stage;
    Converter converter;
    Count heading_line;
    Buffer heading_raw, room;

    // While seeking, every row so far. In the body, those from the first that is undecided.
    RowQueue held;
    ARRAY(Cell) above; // while seeking, the row before
    Arena above_texts;
    Count above_line;
    Fitness best;
    size_t best_row, best_cells, rows_replayed;
    size_t knowledge;
    size_t resume_at; // under --unpivot, the first cell of the first held row that is not taken
    bool is_concluded;

    size_t first_width;
    Count rows_written, zero_offsets, rows_not_good;
    Subtotals subtotals;
    ColumnWatch watch;
    Agreement agreement;
    Count next_usual_line; // take_usual_rows does not try before it

    // What follows a record's fields: its file and sheet, and then perhaps its line.
    Buffer source;
    bool writes_line, is_audited;

    RowChoice choice;
    Converter passed_over; // reads the outages that --where leaves out, for their sums
    RowQueue passed_over_held;

    GroupSurvey survey;
    RowQueue surveyed;
    size_t group_column;
    bool has_surveyed;

    // After a state that is not understood, the rest are counted for the message.
    bool counts_states, skipped_states;
    Error state_error;
    Count state_error_line, states_counted;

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

// usual_rows.c
void take_usual_rows(void *self, struct Splitter *splitter); // `self` is the importer

// asides.c: rows that are not data. Each of these says whether it has left the row out.
bool leave_out_empty(Importer *importer, const Row *row);
bool leave_out_unreadable(Importer *importer, const Row *row, bool has_failed_on_empty);
bool leave_out_total(Importer *importer, const Row *row);
bool leave_out_total_across(Importer *importer, const Row *row);

// fates.c
void fates_prepare(Importer *importer);
void write_row(Importer *importer, const Row *row);
MUST_CHECK bool pass_over(void *importer, const Row *row, Error *error);
MUST_CHECK bool reject_row(Importer *importer, const Row *row, Error *error);
MUST_CHECK bool count_states(Importer *importer, const Row *row, Error *error);
MUST_CHECK bool fates_end(Importer *importer, Error *error);

// For an outage that is written.
static inline void count_outage(Importer *importer, const Outage *outage) {
    importer->subtotals.sum += known_or(outage->customers, 0);
    importer->zero_offsets += outage->start.kind == TIME_LOCAL && outage->start.offset_minutes == 0;
    if (importer->is_audited)
        run_account_outage(importer->run, "imported", NULL, outage);
}

// After the fields of a record that starts at this length of the output.
static inline void end_record(Importer *importer, Buffer *out, size_t start, Count line) {
    if (importer->source.length)
        buffer_append(out, buffer_text(&importer->source));
    if (importer->writes_line)
        put_integer(out, line);
    put_closing(out);
    run_wrote_record(importer->run, importer->rules->type, start);
}

static inline void leave_as_not_data(Importer *importer, const char *reason) {
    run_leave_row(importer->run, "not_data", reason);
}

// For a message about the row at hand.
static inline void importer_tally(Importer *importer, FindingKind kind, const char *message) {
    run_tally(importer->run, kind, "%s%s", message, buffer_string(&importer->where));
}

static inline bool is_keyed(const Importer *importer) {
    return importer->facts.format == FORMAT_JSON;
}

#endif
