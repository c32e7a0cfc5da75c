// Far enough down a table of outages, nearly every row is simple, all its cells are verbatim, and
// there is nothing to decide or to tell. Such a row goes from the file's text to its record in one
// pass over the cells that are read. Any other row is left to body.c, which gives the same records.
#include "history/outage/records.h"
#include "import/importer/internal.h"
#include "import/importer/non_data.h"
#include "import/tabular/splitter.h"

enum { LEAST_GOOD_RUN = 2, PAUSED_LINES = 16 };
enum { MOST_BINDINGS = 256 }; // room is made for each to hold the whole row

// After a verbatim row, the converter has learnt all that another could teach it.
static bool is_settled(const Importer *importer, const Splitter *splitter) {
    const Converter *converter = &importer->converter;
    const ColumnPlan *plan = &converter->plan;
    return converter->was_verbatim && importer->rows_written >= WATCHED_FIRST_ROWS &&
           importer->rules->type == &outage_type && importer->job->writes &&
           importer->stage == IN_BODY && !importer->held.count && !plan->conditions.count &&
           !plan->unpivoted.count && !plan->date_parts.found && !converter->follows_end &&
           plan->bindings.count <= MOST_BINDINGS && splitter->width == plan->headings.count;
}

// The start is placed before the end, as the bindings are in the order of the fields.
static HOT_INLINE char *copy_time(const Converter *converter, const Verbatim *verbatim, Text cell,
                                  char *to) {
    const Outage *outage = converter->value;
    Time *time = verbatim->into;
    Zone *zone = converter->rules->zone;
    Error told_by_body;
    if (!verbatim_time(verbatim, cell) ||
        (zone &&
         !zone_place(zone, time, time == &outage->end ? &outage->start : NULL, &told_by_body)))
        return NULL;
    return verbatim_put_time(to, verbatim, cell);
}

// Returns the end of the member, or NULL if the cell is not verbatim.
static HOT_INLINE char *copy_cell(const Converter *converter, Verbatim *verbatim,
                                  const SimpleRow *row, char *to) {
    if (verbatim->kind >= VERBATIM_TIME)
        return copy_time(converter, verbatim, simple_row_unmended(row, verbatim->column), to);
    if (verbatim->kind == VERBATIM_WHOLE) {
        const Text digits = simple_row_unmended(row, verbatim->column);
        return verbatim_whole(verbatim, digits) ? verbatim_put_cell(to, verbatim, digits) : NULL;
    }
    const Text cell = simple_row_cell(row, verbatim->column);
    if (verbatim->kind != VERBATIM_TEXT)
        return verbatim_put_cell(to, verbatim, verbatim_truth(verbatim, cell));
    if (!cell.length)
        return to;
    return says_nothing(cell, true) ? NULL : verbatim_put_cell(to, verbatim, cell);
}

// The heading may end with spare separators, and then so does the row.
static HOT_INLINE bool is_data(const ColumnPlan *plan, SimpleRow *row) {
    for (size_t column = plan->named_width; column < plan->headings.count; column++)
        if (simple_row_cell(row, column).length)
            return false;
    const size_t read = plan->bindings.items[0].column;
    const Text first = simple_row_cell(row, 0);
    return cells_start_as_data(plan, first, read ? simple_row_cell(row, read) : first);
}

// Writes the record's members at `to`, and returns their end; or NULL.
static HOT_INLINE char *copy_cells(Converter *converter, SimpleRow *row, char *to) {
    Verbatim *verbatim = converter->verbatims.items;
    for (size_t left = converter->verbatims.count; left && to; left--, verbatim++)
        to = copy_cell(converter, verbatim, row, to);
    return to;
}

static HOT_INLINE void watch_cells(ColumnWatch *watch, SimpleRow *row) {
    for (size_t i = 0; i < watch->columns.count; i++) {
        WatchedColumn *watched = &watch->columns.items[i];
        const Text text = simple_row_cell(row, watched->column);
        if (is_watched_as_count(watched))
            column_watch_see_count(watch, watched, &(Cell){text, CELL_TEXT},
                                   simple_row_cell(row, watch->customers_column));
        else
            column_watch_see_label(watch, watched, text);
    }
}

// A byte may become three in UTF-8, and several fields may be read from one cell.
static size_t room_for_record(const Converter *converter, Text raw) {
    return converter->verbatims.count * verbatim_room(3 * raw.length + TIME_LENGTH_MAX);
}

static HOT_INLINE bool take_row(Importer *importer, SimpleRow *row, Count line, Buffer *out) {
    Converter *converter = &importer->converter;
    const Outage *outage = converter->value;
    const size_t start = out->length;
    Error told_by_body;
    if (agreement_wants_next(&importer->agreement) || !is_data(&converter->plan, row))
        return false;
    put_opening(out, TEXT("outage"));
    char *to = copy_cells(converter, row, buffer_room(out, room_for_record(converter, row->raw)));
    if (!to || !simple_row_is_plain(row) || outage_is_open(outage) ||
        !outage_check(outage, &told_by_body)) {
        out->length = start;
        return false;
    }
    buffer_advance(out, to);
    watch_cells(&importer->watch, row);
    importer->agreement.rows++;
    importer->rows_written++;
    run_at_line(importer->run, line);
    run_took_row(importer->run);
    count_outage(importer, outage);
    end_record(importer, out, start, line);
    return true;
}

void take_usual_rows(void *self, Splitter *splitter) {
    Importer *importer = self;
    if (splitter->lines_read < importer->next_usual_line || !is_settled(importer, splitter))
        return;
    Buffer *out = run_output(importer->run);
    const Count first = splitter->lines_read;
    SimpleRow row;
    while (splitter_peek(splitter, &row) && take_row(importer, &row, splitter->lines_read + 1, out))
        splitter_take(splitter, &row);
    // A row that is declined is cut twice, so after a poor run there is a pause.
    if (splitter->lines_read - first < LEAST_GOOD_RUN)
        importer->next_usual_line = splitter->lines_read + PAUSED_LINES;
}
