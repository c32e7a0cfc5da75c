// The indices of simulated years: equations 29 to 34 of Cadini, Agliardi and Zio (2017).
// Over n years with m blackouts: AFF = m / n, ART = sum(duration) / m or / n,
// ALS = sum(load shed) / m, and EENS = sum(energy not served) / n.
#ifndef MODEL_GRID_RISK_H
#define MODEL_GRID_RISK_H

#include "model/weather/year.h"

// Those of FailureCause, each one higher, lie between the first and the last.
typedef enum { RISK_ALL = 1, RISK_NORMAL, RISK_WIND, RISK_LIGHTNING, RISK_BOTH } RiskCause;

// A mean, the standard deviation of what it averages, and its own standard error.
typedef struct {
    double mean, sd, se;
} Estimate;

typedef struct {
    RiskCause cause;
    Count years, blackouts;
    Estimate aff, art_event_h, art_year_h, als_mw, eens_gwh;
    double ens_p50_gwh, ens_p90_gwh, ens_p95_gwh, ens_p99_gwh, ens_max_gwh;
} Risk;

// The blackouts that shed more than one amount, up to the next.
typedef struct {
    double above_mw, up_to_mw;
    Count blackouts;
    double percent;
    Estimate aff, aff_at_least;
} BlackoutSize;

// The blackouts that one line's failure starts.
typedef struct {
    Count rank;
    Text line;
    Count blackouts;
    Estimate aff, eens_gwh;
    double als_mw, eens_percent;
} LineRisk;

typedef ARRAY(BlackoutSize) BlackoutSizes;
typedef ARRAY(LineRisk) LineRisks;

// Its results are the same to the last bit in whatever order the years come.
typedef struct RiskBook RiskBook;

RiskBook *risk_book_new(void);

// Fails if the year has come before.
MUST_CHECK bool risk_book_open_year(RiskBook *book, Count year, Error *error);
MUST_CHECK bool risk_book_add(RiskBook *book, const Blackout *blackout, Error *error);

// After the last year, and before any of the results.
void risk_book_close(RiskBook *book);

Count risk_book_years(const RiskBook *book);

// How many of the years between the first and the last never came.
Count risk_book_missing_years(const RiskBook *book);
Risk risk_book_indices(const RiskBook *book, RiskCause cause);

// Classes that end at 1, 2, 5, 10, ... MW, after one for the blackouts that shed nothing.
void risk_book_sizes(const RiskBook *book, BlackoutSizes *sizes);

// The lines whose blackouts lose energy, the worst first.
void risk_book_lines(const RiskBook *book, LineRisks *lines);

#endif
