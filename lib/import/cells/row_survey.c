#include "import/cells/row_survey.h"

#include "core/base/utf8.h"

// A page of notes is no longer than this, and the names in a message no more than that.
enum { NOTE_ROWS = 50, NAMES_LENGTH = 600, NAME_LENGTH = 100 };

// "Customers" over "Affected" is one heading, and a cell heads the empty ones to its right.
static bool fits_with_above(RowSurveyor *surveyor, const Row *row) {
    const Row above = {.cells = surveyor->above.items, .count = surveyor->above.count};
    Arena arena = {0};
    Buffer joined = {0};
    ARRAY(Cell) cells = {0};
    Text group = NO_TEXT;
    for (size_t i = 0; i < row->count || i < above.count; i++) {
        const Text own = row_cell(&above, i)->text;
        const Text below = utf8_cut(row_cell(row, i)->text, NAME_LENGTH);
        group = own.length || !below.length ? own : group;
        joined.length = 0;
        buffer_printf(&joined, "%.*s %.*s", TEXT_ARGS(group), TEXT_ARGS(below));
        ARRAY_PUSH(&cells, (Cell){arena_keep(&arena, text_trim(buffer_text(&joined))), CELL_TEXT});
    }
    const RowSink *judge = surveyor->judge;
    const bool fits =
        judge->judge(judge->context, &(Row){.cells = cells.items, .count = cells.count}).fits;
    ARRAY_FREE(&cells);
    buffer_free(&joined);
    arena_free(&arena);
    return fits;
}

static Fitness on_judge(void *self, const Row *row) {
    const RowSink *judge = ((RowSurveyor *)self)->judge;
    return judge->judge(judge->context, row);
}

static void on_keys(void *self, const Row *row) {
    TableSurvey *survey = &((RowSurveyor *)self)->survey;
    const Fitness fitness = on_judge(self, row);
    survey->heading = fitness_exceeds(fitness, survey->heading) ? fitness : survey->heading;
}

static void try_as_heading(RowSurveyor *surveyor, const Row *row) {
    on_keys(surveyor, row);
    if (surveyor->above.count && !surveyor->survey.fits_in_two_rows)
        surveyor->survey.fits_in_two_rows = fits_with_above(surveyor, row);
    arena_free(&surveyor->arena);
    surveyor->arena = (Arena){0};
    surveyor->above.count = 0;
    for (size_t i = 0; i < row->count; i++)
        ARRAY_PUSH(&surveyor->above,
                   (Cell){arena_keep(&surveyor->arena, utf8_cut(row->cells[i].text, NAME_LENGTH)),
                          CELL_TEXT});
}

static bool on_row(void *self, const Row *row, Error *error) {
    RowSurveyor *surveyor = self;
    TableSurvey *survey = &surveyor->survey;
    const bool was_fitting = survey->heading.fits;
    size_t filled = 0;
    bool has_value = false;
    for (size_t i = 0; i < row->count; i++) {
        filled += row->cells[i].text.length > 0;
        has_value |= cell_looks_like_value(&row->cells[i]);
    }
    survey->rows += filled > 0;
    survey->width = has_value && filled > survey->width ? filled : survey->width;
    if (filled && !surveyor->is_keyed && !survey->heading.fits &&
        surveyor->rows_in_table++ < HEADING_ROWS)
        try_as_heading(surveyor, row);
    error->kind = ERROR_NONE;
    return !(was_fitting && has_value && surveyor->stops_at_fit);
}

static void on_begin(void *self, const TableFacts *facts) {
    RowSurveyor *surveyor = self;
    surveyor->is_keyed = facts->format == FORMAT_JSON;
    surveyor->survey.has_sheets |= facts->sheet.length > 0;
    surveyor->rows_in_table = 0;
}

static bool on_end(void *self, Error *error) {
    (void)self, (void)error;
    return true;
}

static bool on_record(void *self, const Object *object, const Row *keys, bool *taken,
                      Error *error) {
    (void)self, (void)object, (void)keys, (void)error;
    *taken = false;
    return true;
}

static void on_line(void *self, Count line) {
    (void)self, (void)line;
}

static bool on_skip(void *self, Text raw, Error *error) {
    (void)raw;
    ((RowSurveyor *)self)->survey.rows++;
    return error->kind == ERROR_ROW;
}

// The other sheets of a workbook within an archive.
static void on_unread(void *self, const UnreadTable *table) {
    TableSurvey *survey = &((RowSurveyor *)self)->survey;
    survey->rows += table->rows;
    survey->width = table->is_data ? COLUMN_LIMIT : survey->width;
}

const RowSink *surveyor_start(RowSurveyor *surveyor, const RowSink *judge, bool stops_at_fit) {
    *surveyor = (RowSurveyor){{surveyor, on_judge, on_begin, on_row, on_end, on_keys, on_record,
                               on_line, on_skip, .unread = on_unread},
                              judge,
                              stops_at_fit};
    return &surveyor->sink;
}

TableSurvey surveyor_finish(RowSurveyor *surveyor) {
    arena_free(&surveyor->arena);
    ARRAY_FREE(&surveyor->above);
    return surveyor->survey;
}

bool survey_exceeds(const TableSurvey *a, const TableSurvey *b) {
    if (!a->heading.fits && !b->heading.fits && a->fits_in_two_rows != b->fits_in_two_rows)
        return a->fits_in_two_rows;
    return table_fits_better(a->heading, b->heading);
}

const char *survey_reason(const TableSurvey *survey) {
    return survey->heading.fits       ? "another fits at least as well"
           : survey->fits_in_two_rows ? "the heading takes two rows"
           : survey->heading.known    ? "the heading lacks a column that is needed"
                                      : "no heading was found";
}

void unread_list_note_read(UnreadList *list, const TableSurvey *survey) {
    list->reads_pairs |= survey->heading.known == 2;
}

// Tables with one reason share it: "A" (9 rows), "B" (4 rows): hidden; "C" ...
static void close_group(UnreadList *list) {
    if (list->reason)
        buffer_printf(&list->names, ": %s; ", list->reason);
}

void unread_list_add_data(UnreadList *list, Text name, Count rows, const char *reason) {
    sink_unread(list->sink, (UnreadTable){name, rows, reason, true});
    list->tables++;
    list->rows += rows;
    if (list->names.length > NAMES_LENGTH) {
        list->left_out++;
        return;
    }
    if (list->reason && !strcmp(list->reason, reason))
        buffer_append(&list->names, TEXT(", "));
    else
        close_group(list);
    list->reason = reason;
    buffer_printf(&list->names, "\"%.*s\"", TEXT_ARGS(utf8_cut(name, NAME_LENGTH)));
    if (rows)
        buffer_printf(&list->names, " (%lld row%s)", (long long)rows, rows == 1 ? "" : "s");
}

// Notes and cover pages are short, and have at most a label beside each number or date.
void unread_list_add(UnreadList *list, Text name, const TableSurvey *survey, const char *reason) {
    if (survey->width > 2 || survey->rows > NOTE_ROWS ||
        (survey->width == 2 && (list->reads_pairs || survey->heading.known >= 2)))
        unread_list_add_data(list, name, survey->rows, reason);
    else
        sink_unread(list->sink,
                    (UnreadTable){name, survey->rows, "it holds no table of figures", false});
}

void unread_list_finish(UnreadList *list) {
    close_group(list);
    if (list->left_out)
        buffer_printf(&list->names, "and %lld more; ", (long long)list->left_out);
    if (list->tables && !list->is_quiet)
        sink_doubt(list->sink, FINDING_TABLE_NOT_READ, 0, list->rows ? list->rows : list->tables,
                   "%lld %s%s not read: %sread %s in a run of its own with --sheet %.*s%sNAME, and "
                   "--map if need be",
                   (long long)list->tables, list->noun, list->tables == 1 ? " was" : "s were",
                   buffer_string(&list->names), list->tables == 1 ? "it" : "each",
                   TEXT_ARGS(list->sink->member), list->sink->member.length ? "/" : "");
    buffer_free(&list->names);
}
