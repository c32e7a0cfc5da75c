// Benchmarking: the firms' efficiency scores, and the frontier behind them.
#include "show/report_parts/parts.h"

#include "core/base/memory.h"
#include "money/frontier/records.h"

enum { MOST_FIRMS_NAMED = 30 };

static const struct {
    const char *name;
    Mark mark;
    Ink ink;
} methods[] = {[METHOD_DEA] = {"DEA", MARK_DOTS, INK_BLUE},
               [METHOD_SFA] = {"SFA", MARK_DIAMONDS, INK_ORANGE},
               [METHOD_MEAN] = {"Mean of the two", MARK_SPECKS, INK_BLACK}};

typedef struct {
    const Efficiency *by[METHOD_MEAN + 1]; // NULL for a method that gave none
    Text id;
    double score; // by the last method that gave one
    size_t position;
} Scores;

typedef ARRAY(Scores) ScoreTable;

static int compare_scores(const void *left, const void *right) {
    const Scores *a = left;
    const Scores *b = right;
    return a->score != b->score ? COMPARE(b->score, a->score) : COMPARE(a->position, b->position);
}

// The best first. A firm that comes again with the same method, from another run, is a new entry.
static ScoreTable score_table_of(Rows rows) {
    ScoreTable score_table = {0};
    Names ids = {0};
    size_t *entries = memory_zeroed(rows.count, sizeof *entries); // by firm: its last
    for (size_t i = 0; i < rows.count; i++) {
        const Efficiency *row = rows.items[i];
        const size_t firms = names_count(&ids);
        const size_t firm = names_add(&ids, row->id);
        if (!score_table.count || firm == firms ||
            score_table.items[entries[firm]].by[row->method]) {
            entries[firm] = score_table.count;
            ARRAY_PUSH(&score_table, (Scores){.id = row->id, .score = -1, .position = i});
        }
        Scores *scores = &score_table.items[entries[firm]];
        scores->by[row->method] = row;
        scores->score = known_or(row->score, scores->score);
    }
    free(entries);
    names_free(&ids);
    ARRAY_SORT(&score_table, compare_scores);
    return score_table;
}

static void write_score_chart(Report *report, const ScoreTable *score_table) {
    const bool are_named = score_table->count <= MOST_FIRMS_NAMED;
    Chart chart = {.title = "Efficiency scores, from the best firm to the worst",
                   .x = {are_named ? AXIS_CATEGORIES : AXIS_AMOUNT, "The firm’s rank"},
                   .y.title = "Score: 1 is on the frontier",
                   .sideways = are_named};
    for (size_t i = 0; are_named && i < score_table->count; i++)
        chart_category(&chart, score_table->items[i].id.bytes);
    for (FrontierMethod method = METHOD_DEA; method <= METHOD_MEAN; method++) {
        Layer *layer =
            chart_layer(&chart, methods[method].mark, methods[method].ink, methods[method].name);
        for (size_t i = 0; i < score_table->count; i++)
            if (score_table->items[i].by[method])
                layer_add(layer, (Point){(double)(i + !are_named),
                                         score_table->items[i].by[method]->score});
    }
    report_chart(report, CHART_EFFICIENCY, &chart);
}

static const char *peers_of(Report *report, const Efficiency *dea) {
    const char *list = NO_FIGURE;
    for (size_t i = 0; dea && i < dea->peers.count && i < MOST_BARS; i++)
        list = SAY("%s%s%s", i ? list : "", i ? ", " : "", dea->peers.items[i].bytes);
    return list;
}

static void write_score_table(Report *report, const ScoreTable *score_table, Rows rows) {
    bool has[METHOD_MEAN + 1] = {false};
    for (size_t i = 0; i < rows.count; i++)
        has[((const Efficiency *)rows.items[i])->method] = true;
    HtmlTable table = {.is_folded = score_table->count > MOST_FIRMS_NAMED};
    html_table_text_column(&table, "Firm");
    for (FrontierMethod method = METHOD_DEA; method <= METHOD_MEAN; method++)
        if (has[method])
            html_table_number_column(&table, methods[method].name, NULL);
    if (has[METHOD_DEA])
        html_table_text_column(&table, "Its peers on the frontier");
    for (size_t i = 0; i < score_table->count && i < MOST_LISTED; i++) {
        const Scores *scores = &score_table->items[i];
        html_table_cell(&table, scores->id.bytes);
        for (FrontierMethod method = METHOD_DEA; method <= METHOD_MEAN; method++)
            if (has[method])
                html_table_cell(&table,
                                FIGURE(scores->by[method] ? scores->by[method]->score : NAN, 3));
        if (has[METHOD_DEA])
            html_table_cell(&table, peers_of(report, scores->by[METHOD_DEA]));
    }
    remark_on_cut(report, &table,
                  score_table->count < MOST_LISTED ? score_table->count : MOST_LISTED,
                  score_table->count);
    page_table(&report->page, &table);
}

static double item_or_nan(NumberList list, size_t position) {
    return position < list.count ? list.items[position] : NAN;
}

static void write_frontier(Report *report, const Frontier *frontier) {
    if (frontier->wrong_skew)
        page_aside(&report->page,
                   "The residuals are skewed the wrong way, so the stochastic frontier finds no "
                   "inefficiency: it is a least-squares fit, and its scores of 1 rank no firm.");
    HtmlTable table = {
        .title = frontier->explained.length
                     ? SAY("The stochastic frontier of %s", frontier->explained.bytes)
                     : "The stochastic frontier",
        .note = SAY("Cobb-Douglas, with half-normal inefficiency. σ² %s, γ %s, log-likelihood %s.",
                    FIGURE(frontier->sigma2, 4), FIGURE(frontier->gamma, 4),
                    FIGURE(frontier->log_likelihood, 3))};
    html_table_text_column(&table, "Term");
    html_table_number_column(&table, "Coefficient", NULL);
    html_table_number_column(&table, "Standard error", NULL);
    for (size_t i = 0; i < frontier->terms.count; i++) {
        html_table_cell(&table, frontier->terms.items[i].bytes);
        html_table_cell(&table, FIGURE(item_or_nan(frontier->coefficients, i), 4));
        html_table_cell(&table, FIGURE(item_or_nan(frontier->standard_errors, i), 4));
    }
    page_table(&report->page, &table);
}

void write_efficiency(Report *report) {
    const Rows rows = store_rows(&report->store, &efficiency_type);
    const Rows frontiers = store_rows(&report->store, &frontier_type);
    page_section(&report->page, "Efficiency");
    if (rows.count) {
        ScoreTable score_table = score_table_of(rows);
        write_score_chart(report, &score_table);
        write_score_table(report, &score_table, rows);
        ARRAY_FREE(&score_table);
    }
    for (size_t i = 0; i < frontiers.count && i < MOST_BARS; i++)
        write_frontier(report, frontiers.items[i]);
}
