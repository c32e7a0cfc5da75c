#include "import/workbook/sheets.h"

#include "core/base/memory.h"
#include "core/json/number.h"
#include "import/cells/row_survey.h"

typedef struct {
    TableSurvey survey;
    bool is_chosen;
} SheetChoice;

typedef struct {
    const SheetSource *source;
    const RowSink *sink;
    const Sheet *sheets;
    SheetChoice *choices;
    size_t count;
} SheetChooser;

static bool read_sheet(const SheetChooser *chooser, const Sheet *sheet, Error *error) {
    const RowSink *sink = chooser->sink;
    const Workbook *workbook = chooser->source->workbook;
    SheetRows rows = {.sink = sink, .wants_merges = true};
    sink_begin(sink, (TableFacts){workbook->format, .sheet = sheet->name,
                                  .epoch_1904 = workbook->epoch_1904});
    const bool done = chooser->source->scan(chooser->source->self, sheet, &rows, error);
    if (done)
        sheet_rows_raise_doubts(&rows, workbook, sheet->name);
    sheet_rows_free(&rows);
    return done && sink->end(sink->context, error);
}

static bool survey_sheet(SheetChooser *chooser, size_t number, bool stops_at_fit, Error *error) {
    RowSurveyor surveyor;
    SheetRows rows = {.sink = surveyor_start(&surveyor, chooser->sink, stops_at_fit)};
    const bool done =
        chooser->source->scan(chooser->source->self, &chooser->sheets[number], &rows, error);
    chooser->choices[number].survey = surveyor_finish(&surveyor);
    sheet_rows_free(&rows);
    return done || error->kind == ERROR_NONE;
}

static size_t sheet_named(const SheetChooser *chooser, const char *name) {
    for (size_t i = 0; i < chooser->count; i++)
        if (text_equal_ignoring_case(text_trim(chooser->sheets[i].name), text_trim(text_of(name))))
            return i;
    double number;
    const bool numbered = number_parse(text_of(name), &number) &&
                          range_holds(RANGE_COUNTING, number) && number <= (double)chooser->count;
    return numbered ? (size_t)number - 1 : NOT_FOUND;
}

static bool list_sheets(const SheetChooser *chooser, bool chosen_only, Error *error) {
    for (size_t i = 0, listed = 0; i < chooser->count; i++)
        if (!chosen_only || chooser->choices[i].is_chosen)
            error_suffix(error, "%s \"%s\"", listed++ ? "," : "", chooser->sheets[i].name.bytes);
    return false;
}

// The other sheets are only counted, so a fault in one of them does no harm.
static bool choose_named(SheetChooser *chooser, size_t named) {
    chooser->choices[named].is_chosen = true;
    for (size_t i = 0; i < chooser->count && chooser->sink->unread; i++)
        if (i != named)
            survey_sheet(chooser, i, false, &(Error){0});
    return true;
}

// The visible sheets whose heading fits, or else the one that comes nearest.
static bool choose_fitting(SheetChooser *chooser, bool takes_all, Error *error) {
    size_t best = NOT_FOUND;
    for (size_t i = 0; i < chooser->count; i++) {
        const bool is_hidden = chooser->sheets[i].is_hidden;
        if (!survey_sheet(chooser, i, !is_hidden, error))
            return false;
        if (!is_hidden && (best == NOT_FOUND || survey_exceeds(&chooser->choices[i].survey,
                                                               &chooser->choices[best].survey)))
            best = i;
    }
    best = best == NOT_FOUND ? 0 : best;
    const Fitness best_fit = chooser->choices[best].survey.heading;
    size_t chosen = 0;
    for (size_t i = 0; i < chooser->count; i++) {
        SheetChoice *choice = &chooser->choices[i];
        const TableSurvey *survey = &choice->survey;
        const bool fits = !takes_all      ? table_is_rival(survey->heading, best_fit)
                          : best_fit.fits ? survey->heading.fits
                                          : survey->fits_in_two_rows;
        choice->is_chosen = i == best || (fits && !chooser->sheets[i].is_hidden);
        chosen += choice->is_chosen;
        if (!choice->is_chosen && survey->heading.fits) // its rows have not all been counted
            survey_sheet(chooser, i, false, &(Error){0});
    }
    if (chosen == 1 || takes_all)
        return true;
    error_set(error, ERROR_DATA,
              "several sheets hold such a table; give --sheet all, or --sheet with one of");
    return list_sheets(chooser, true, error);
}

static void name_unread(const SheetChooser *chooser, bool is_named) {
    UnreadList list = {.sink = chooser->sink, .noun = "sheet", .is_quiet = is_named};
    for (size_t i = 0; i < chooser->count; i++)
        if (chooser->choices[i].is_chosen)
            unread_list_note_read(&list, &chooser->choices[i].survey);
    for (size_t i = 0; i < chooser->count; i++) {
        const TableSurvey *survey = &chooser->choices[i].survey;
        if (!chooser->choices[i].is_chosen)
            unread_list_add(&list, chooser->sheets[i].name, survey,
                            is_named                       ? "not chosen by --sheet"
                            : chooser->sheets[i].is_hidden ? "hidden"
                                                           : survey_reason(survey));
    }
    unread_list_finish(&list);
}

static bool choose_and_read(SheetChooser *chooser, const char *asked, Error *error) {
    const size_t named = asked ? sheet_named(chooser, asked) : NOT_FOUND;
    if (asked && named == NOT_FOUND && strcmp(asked, "all") != 0) {
        error_set(error, ERROR_DATA, "--sheet %s: no such sheet; there are", asked);
        return list_sheets(chooser, false, error);
    }
    const bool is_settled = named != NOT_FOUND || chooser->count == 1;
    if (!(is_settled ? choose_named(chooser, named == NOT_FOUND ? 0 : named)
                     : choose_fitting(chooser, asked != NULL, error)))
        return false;
    for (size_t i = 0; i < chooser->count; i++)
        if (chooser->choices[i].is_chosen && !read_sheet(chooser, &chooser->sheets[i], error))
            return false;
    name_unread(chooser, is_settled);
    return true;
}

bool sheets_read(const SheetSource *source, const char *asked, const RowSink *sink, Error *error) {
    const size_t count = source->workbook->sheets.count;
    if (!count)
        return FAIL(error, ERROR_DATA, "the workbook has no sheet");
    SheetChooser chooser = {source, sink, source->workbook->sheets.items,
                            memory_zeroed(count, sizeof(SheetChoice)), count};
    const bool done = choose_and_read(&chooser, asked, error);
    free(chooser.choices);
    return done;
}
