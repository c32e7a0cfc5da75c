#include "model/grid/line_data.h"

#include "core/base/memory.h"

#define KM_PER_MILE 1.609344

bool line_data_says_anything(const LineData *row) {
    const LineFacts *facts = &row->facts;
    return known(facts->rating_mw) || known(facts->kv) || known(facts->km) ||
           known(facts->failures_per_km_year) || known(facts->failures_per_year) ||
           known(facts->wind_exposure) || known(facts->lightning_exposure);
}

void line_data_add_row(LineDataSet *line_set, LineData row) {
    row.line = arena_keep(&line_set->arena, row.line);
    row.from = arena_keep(&line_set->arena, row.from);
    row.to = arena_keep(&line_set->arena, row.to);
    ARRAY_PUSH(&line_set->rows, row);
}

static bool joins(const Line *line, const LineData *row) {
    return (text_equal(line->from, row->from) && text_equal(line->to, row->to)) ||
           (text_equal(line->from, row->to) && text_equal(line->to, row->from));
}

// The first line from number `start` on that the row is about, or NOT_FOUND.
static size_t next_match(const Grid *grid, const LineData *row, size_t start) {
    if (text_given(row->line)) {
        const size_t i = names_find(&grid->line_ids, row->line);
        const bool fits = i != NOT_FOUND && i >= start &&
                          (!text_given(row->from) || joins(&grid->lines.items[i], row));
        return fits ? i : NOT_FOUND;
    }
    for (size_t i = start; i < grid->lines.count; i++)
        if (joins(&grid->lines.items[i], row))
            return i;
    return NOT_FOUND;
}

static bool refuse_unmatched(const LineData *row, Error *error) {
    error_set(error, ERROR_DATA, "line_data: the case has no line");
    if (text_given(row->line))
        error_suffix(error, " \"%.*s\"", TEXT_ARGS(row->line));
    if (text_given(row->from))
        error_suffix(error, " between buses \"%.*s\" and \"%.*s\"", TEXT_ARGS(row->from),
                     TEXT_ARGS(row->to));
    error_suffix(error, "; a line's id is its row in the branch table, from 1");
    return false;
}

// False if the two have different values.
static bool merge_number(double *into, double given) {
    const bool agrees = !known(*into) || !known(given) || *into == given;
    *into = known_or(*into, given);
    return agrees;
}

// What `into` lacks it takes from `given`. False if they differ in something that both have.
static bool merge_facts(LineFacts *into, const LineFacts *given) {
    bool agree = merge_number(&into->rating_mw, given->rating_mw);
    agree &= merge_number(&into->kv, given->kv);
    agree &= merge_number(&into->km, given->km);
    agree &= merge_number(&into->failures_per_km_year, given->failures_per_km_year);
    agree &= merge_number(&into->failures_per_year, given->failures_per_year);
    agree &= merge_number(&into->wind_exposure, given->wind_exposure);
    agree &= merge_number(&into->lightning_exposure, given->lightning_exposure);
    return agree;
}

static bool gather_rows(const LineDataSet *line_set, const Grid *grid, const Grid *idle,
                        LineFacts *given, Error *error) {
    for (size_t r = 0; r < line_set->rows.count; r++) {
        const LineData *row = &line_set->rows.items[r];
        size_t i = next_match(grid, row, 0);
        if (i == NOT_FOUND && next_match(idle, row, 0) == NOT_FOUND)
            return refuse_unmatched(row, error);
        for (; i != NOT_FOUND; i = next_match(grid, row, i + 1))
            if (!merge_facts(&given[i], &row->facts))
                return FAIL(error, ERROR_DATA,
                            "line_data: two rows disagree about line \"%.*s\"; name parallel "
                            "lines by their ids",
                            TEXT_ARGS(grid->lines.items[i].id));
    }
    return true;
}

// Equations 27 and 28: ohms = per unit x kV^2 / MVA. Transformers and series capacitors have no
// length. It is kept to the metre.
static bool infer_length(const LineDataSet *line_set, Line *line, Error *error) {
    LineFacts *facts = &line->facts;
    if (line->transformer || line->reactance_pu < 0) {
        facts->km = 0;
        return true;
    }
    if (!known(facts->kv))
        return FAIL(error, ERROR_DATA,
                    "line \"%.*s\": the case gives no voltage to infer its length from; give --kv",
                    TEXT_ARGS(line->id));
    const double ohms =
        line->reactance_pu * facts->kv * facts->kv / known_or(line->base_mva, USUAL_BASE_MVA);
    facts->km = rint(ohms / line_set->ohms_per_mile * KM_PER_MILE * 1000) / 1000;
    return isfinite(facts->km) ||
           FAIL(error, ERROR_DATA, "line \"%.*s\": %g kV gives it no finite length",
                TEXT_ARGS(line->id), facts->kv);
}

static double rate_at(const LineDataSet *line_set, double kv) {
    double own = NAN, any = NAN;
    for (size_t i = 0; i < line_set->rates.count; i++) {
        const VoltageRate rate = line_set->rates.items[i];
        if (!known(rate.kv))
            any = rate.failures_per_km_year;
        else if (rate.kv == kv)
            own = rate.failures_per_km_year;
    }
    return known_or(own, any);
}

static bool set_rate(const LineDataSet *line_set, Line *line, Error *error) {
    LineFacts *facts = &line->facts;
    if (line->transformer)
        facts->km = known_or(facts->km, 0);
    facts->failures_per_km_year = facts->km == 0 ? 0 : rate_at(line_set, facts->kv);
    if (known(line_failure_rate(facts)))
        return true;
    if (!known(facts->km))
        error_set(error, ERROR_DATA, "no length; give --infer-lengths, or its km in line_data");
    else if (!known(facts->kv))
        error_set(error, ERROR_DATA, "no voltage; give --kv, or a --failure-rate without one");
    else
        error_set(error, ERROR_DATA, "no rate for %.15g kV; add --failure-rate %.15g=RATE",
                  facts->kv, facts->kv);
    error_prefix(error, "line \"%.*s\": ", TEXT_ARGS(line->id));
    return false;
}

static bool complete(const LineDataSet *line_set, Line *line, LineFacts given, Error *error) {
    LineFacts *facts = &line->facts;
    merge_facts(&given, facts);
    *facts = given;
    facts->kv = known_or(facts->kv, line_set->kv);
    if (known(line_set->ohms_per_mile) && !known(facts->km) && !infer_length(line_set, line, error))
        return false;
    const bool has_rate = known(facts->failures_per_year) || known(facts->failures_per_km_year);
    return has_rate || !line_set->rates.count || set_rate(line_set, line, error);
}

bool line_data_apply(const LineDataSet *line_set, Grid *grid, const Grid *idle, Error *error) {
    LineFacts *given = memory_zeroed(grid->lines.count, sizeof *given);
    for (size_t i = 0; i < grid->lines.count; i++)
        given[i] = NO_LINE_FACTS;
    bool done = gather_rows(line_set, grid, idle, given, error);
    for (size_t i = 0; done && i < grid->lines.count; i++)
        done = complete(line_set, &grid->lines.items[i], given[i], error);
    free(given);
    return done;
}
