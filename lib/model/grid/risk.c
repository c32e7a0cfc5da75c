#include "model/grid/risk.h"

#include "core/base/memory.h"
#include "core/base/names.h"
#include "core/stats/exact_sum.h"
#include "core/stats/moments.h"

// Class 0 sheds nothing. The last ends at the limit, which keeps every square finite.
enum { SIZE_CLASSES = 47, YEARS_PER_WORD = 64 };
#define FIGURE_LIMIT 1e15
#define MWH_PER_GWH 1000

// A variance below this share of the mean square is rounding.
#define VARIANCE_FLOOR 1e-14

// Something that each year has an amount of. Years that add nothing need no mention.
typedef struct {
    Count year;
    double amount; // so far in that year
    ExactSum sum, squares;
} Yearly;

// Something that each blackout has an amount of.
typedef struct {
    Yearly yearly;
    ExactSum squares;  // of each blackout's amount
    ExactSum products; // of each year's amount and its count of blackouts
} PerEvent;

typedef struct {
    Yearly count, ens_mwh;
    PerEvent duration_h, shed_mw;
    Doubles yearly_mwh;
} CauseTally;

typedef struct {
    Yearly count, ens_mwh;
    ExactSum shed_mw;
} LineTally;

struct RiskBook {
    Count year, years, first_year, last_year;
    Names words; // the years seen, as bits of words that are numbered here
    ARRAY(uint64_t) seen;
    CauseTally causes[RISK_BOTH + 1];
    Yearly in_class[SIZE_CLASSES], at_least[SIZE_CLASSES];
    Names line_ids;
    ARRAY(LineTally) lines;
};

static void yearly_close(Yearly *yearly) {
    exact_sum_add(&yearly->sum, yearly->amount);
    exact_sum_add(&yearly->squares, yearly->amount * yearly->amount);
    yearly->amount = 0;
}

static void yearly_add(Yearly *yearly, Count year, double amount) {
    if (yearly->year != year)
        yearly_close(yearly);
    yearly->year = year;
    yearly->amount += amount;
}

static void per_event_add(PerEvent *figure, Count year, double amount) {
    yearly_add(&figure->yearly, year, amount);
    exact_sum_add(&figure->squares, amount * amount);
}

static void per_event_close(PerEvent *figure, double count) {
    exact_sum_add(&figure->products, figure->yearly.amount * count);
    yearly_close(&figure->yearly);
}

static void close_year(RiskBook *book) {
    for (RiskCause cause = RISK_ALL; book->year && cause <= RISK_BOTH; cause++) {
        CauseTally *tally = &book->causes[cause];
        ARRAY_PUSH(&tally->yearly_mwh, tally->ens_mwh.amount);
        per_event_close(&tally->duration_h, tally->count.amount);
        per_event_close(&tally->shed_mw, tally->count.amount);
        yearly_close(&tally->count);
        yearly_close(&tally->ens_mwh);
    }
}

RiskBook *risk_book_new(void) {
    return memory_zeroed(1, sizeof(RiskBook));
}

bool risk_book_open_year(RiskBook *book, Count year, Error *error) {
    const Count key = year / YEARS_PER_WORD;
    const uint64_t bit = UINT64_C(1) << year % YEARS_PER_WORD;
    const size_t word = names_add(&book->words, KEY_OF(key));
    ARRAY_EXTEND(&book->seen, word + 1);
    if (book->seen.items[word] & bit)
        return FAIL(error, ERROR_DATA,
                    "year %lld comes twice; give each shard its own years with rel-weather "
                    "--first-year, and name it once",
                    (long long)year);
    book->seen.items[word] |= bit;
    close_year(book);
    book->year = year;
    book->first_year = book->years++ && book->first_year < year ? book->first_year : year;
    book->last_year = book->last_year > year ? book->last_year : year;
    return true;
}

// 0, 1, 2, 5, 10, 20, 50, ...
static double class_end_mw(size_t size_class) {
    static const double steps[] = {1, 2, 5};
    double end_mw = size_class ? steps[(size_class - 1) % 3] : 0;
    for (; size_class > 3; size_class -= 3)
        end_mw *= 10;
    return end_mw;
}

static void add_to_cause(CauseTally *tally, const Blackout *blackout) {
    yearly_add(&tally->count, blackout->year, 1);
    yearly_add(&tally->ens_mwh, blackout->year, blackout->ens_mwh);
    per_event_add(&tally->duration_h, blackout->year, blackout->duration_h);
    per_event_add(&tally->shed_mw, blackout->year, blackout->shed_mw);
}

static void add_to_sizes(RiskBook *book, const Blackout *blackout) {
    for (size_t size_class = 0;; size_class++) {
        yearly_add(&book->at_least[size_class], blackout->year, 1);
        if (blackout->shed_mw <= class_end_mw(size_class)) {
            yearly_add(&book->in_class[size_class], blackout->year, 1);
            return;
        }
    }
}

static void add_to_line(RiskBook *book, Text line, const Blackout *blackout) {
    const size_t number = names_add(&book->line_ids, line);
    ARRAY_EXTEND(&book->lines, number + 1);
    LineTally *tally = &book->lines.items[number];
    yearly_add(&tally->count, blackout->year, 1);
    yearly_add(&tally->ens_mwh, blackout->year, blackout->ens_mwh);
    exact_sum_add(&tally->shed_mw, blackout->shed_mw);
}

bool risk_book_add(RiskBook *book, const Blackout *blackout, Error *error) {
    if (blackout->year == NO_COUNT)
        return FAIL(error, ERROR_DATA,
                    "this blackout has no year; those of rel-cascade --each-line have no "
                    "frequency, so give them to rel-table");
    if (!event_in_open_year(blackout->year, book->year, error))
        return false;
    if (fmax(blackout->duration_h, fmax(blackout->shed_mw, blackout->ens_mwh)) > FIGURE_LIMIT)
        return FAIL(error, ERROR_ROW, "this blackout has a figure past the limit of %g",
                    FIGURE_LIMIT);
    add_to_cause(&book->causes[RISK_ALL], blackout);
    add_to_cause(&book->causes[blackout->cause + 1], blackout);
    if (blackout->both)
        add_to_cause(&book->causes[RISK_BOTH], blackout);
    add_to_sizes(book, blackout);
    if (blackout->failed.count)
        add_to_line(book, blackout->failed.items[0], blackout);
    return true;
}

void risk_book_close(RiskBook *book) {
    close_year(book);
    for (RiskCause cause = RISK_ALL; cause <= RISK_BOTH; cause++)
        doubles_sort(&book->causes[cause].yearly_mwh);
    for (size_t i = 0; i < SIZE_CLASSES; i++) {
        yearly_close(&book->in_class[i]);
        yearly_close(&book->at_least[i]);
    }
    for (size_t i = 0; i < book->lines.count; i++) {
        yearly_close(&book->lines.items[i].count);
        yearly_close(&book->lines.items[i].ens_mwh);
    }
}

Count risk_book_years(const RiskBook *book) {
    return book->years;
}

Count risk_book_missing_years(const RiskBook *book) {
    return book->years ? book->last_year - book->first_year + 1 - book->years : 0;
}

static double total_of(const Yearly *yearly) {
    return exact_sum_value(&yearly->sum);
}

// The sample's, from the sums of its squared deviations and of its squares.
static double standard_deviation(double deviations, double squares, double count) {
    if (count < 2)
        return NAN;
    return deviations > VARIANCE_FLOOR * squares ? sqrt(deviations / (count - 1)) : 0;
}

static Estimate per_year(const RiskBook *book, const Yearly *yearly, double per_unit) {
    const double years = (double)book->years, sum = total_of(yearly);
    const double squares = exact_sum_value(&yearly->squares);
    const double sd = standard_deviation(squares - sum * sum / years, squares, years) / per_unit;
    return (Estimate){sum / years / per_unit, sd, sd / sqrt(years)};
}

// The blackouts of one storm are not independent, but years are. So the standard error is that of
// a ratio of yearly means, Y / N: the spread of Y - mean x N, over the mean of N and the root of n.
static Estimate per_event(const RiskBook *book, const PerEvent *figure, const Yearly *count) {
    const double years = (double)book->years, events = total_of(count);
    const double sum = total_of(&figure->yearly), mean = ratio(sum, events);
    if (events < 2)
        return (Estimate){mean, NAN, NAN};
    const double squares = exact_sum_value(&figure->squares);
    const double yearly_squares = exact_sum_value(&figure->yearly.squares);
    const double residuals = yearly_squares - 2 * mean * exact_sum_value(&figure->products) +
                             mean * mean * exact_sum_value(&count->squares);
    return (Estimate){mean, standard_deviation(squares - sum * mean, squares, events),
                      standard_deviation(residuals, yearly_squares, years) * sqrt(years) / events};
}

static double quantile_gwh(const Doubles *sorted_mwh, double share) {
    return doubles_quantile(sorted_mwh, share) / MWH_PER_GWH;
}

Risk risk_book_indices(const RiskBook *book, RiskCause cause) {
    const CauseTally *tally = &book->causes[cause];
    return (Risk){.cause = cause,
                  .years = book->years,
                  .blackouts = (Count)total_of(&tally->count),
                  .aff = per_year(book, &tally->count, 1),
                  .art_event_h = per_event(book, &tally->duration_h, &tally->count),
                  .art_year_h = per_year(book, &tally->duration_h.yearly, 1),
                  .als_mw = per_event(book, &tally->shed_mw, &tally->count),
                  .eens_gwh = per_year(book, &tally->ens_mwh, MWH_PER_GWH),
                  .ens_p50_gwh = quantile_gwh(&tally->yearly_mwh, 0.5),
                  .ens_p90_gwh = quantile_gwh(&tally->yearly_mwh, 0.9),
                  .ens_p95_gwh = quantile_gwh(&tally->yearly_mwh, 0.95),
                  .ens_p99_gwh = quantile_gwh(&tally->yearly_mwh, 0.99),
                  .ens_max_gwh = quantile_gwh(&tally->yearly_mwh, 1)};
}

void risk_book_sizes(const RiskBook *book, BlackoutSizes *sizes) {
    const double all = total_of(&book->at_least[0]);
    bool has_begun = false;
    for (size_t i = 0; i < SIZE_CLASSES && total_of(&book->at_least[i]) > 0; i++) {
        const double count = total_of(&book->in_class[i]);
        has_begun |= i > 0 && count > 0;
        if (i == 0 || has_begun)
            ARRAY_PUSH(sizes,
                       (BlackoutSize){i ? class_end_mw(i - 1) : NAN, class_end_mw(i), (Count)count,
                                      100 * count / all, per_year(book, &book->in_class[i], 1),
                                      per_year(book, &book->at_least[i], 1)});
    }
}

static int worst_first(const void *a, const void *b) {
    const LineRisk *x = a, *y = b;
    const int order = COMPARE(y->eens_gwh.mean, x->eens_gwh.mean);
    return order ? order : text_compare(x->line, y->line);
}

void risk_book_lines(const RiskBook *book, LineRisks *lines) {
    const double all_mwh = total_of(&book->causes[RISK_ALL].ens_mwh);
    for (size_t i = 0; i < book->lines.count; i++) {
        const LineTally *tally = &book->lines.items[i];
        const double count = total_of(&tally->count), mwh = total_of(&tally->ens_mwh);
        if (mwh > 0)
            ARRAY_PUSH(lines, (LineRisk){.line = names_key(&book->line_ids, i),
                                         .blackouts = (Count)count,
                                         .aff = per_year(book, &tally->count, 1),
                                         .eens_gwh = per_year(book, &tally->ens_mwh, MWH_PER_GWH),
                                         .als_mw = exact_sum_value(&tally->shed_mw) / count,
                                         .eens_percent = 100 * mwh / all_mwh});
    }
    ARRAY_SORT(lines, worst_first);
    for (size_t i = 0; i < lines->count; i++)
        lines->items[i].rank = (Count)i + 1;
}
