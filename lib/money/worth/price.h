// What interruptions are worth to customers. Equation numbers in this folder are those of
// K. Kivikko, "Assessment of Electricity Distribution Reliability" (Tampere, 2010).
#ifndef MONEY_WORTH_PRICE_H
#define MONEY_WORTH_PRICE_H

#include "core/base/error.h"
#include "core/base/names.h"
#include "core/base/quantity.h"

typedef enum { KIND_UNPLANNED = 1, KIND_PLANNED, KIND_FAST, KIND_DELAYED } InterruptionKind;

// The demand that a figure per kW is to be multiplied by.
typedef enum { BASIS_AVERAGE = 1, BASIS_PEAK } Basis;

// Of average demand, in a year of 8760 hours.
#define ANNUAL_MWH_PER_KW 8.76

// NULL-terminated.
extern const char *const interruption_kind_names[];
extern const char *const basis_names[];

// Where a price's straight line is furthest from the damage function that it was fitted to.
typedef struct {
    double share; // line / function - 1
    double minutes;
} Misfit;

// Beyond this share either way, a price is a poor stand-in for its function.
#define NOTABLE_MISFIT 0.25

// The two prices of the combined cost model: cost = kW (per_kw + per_kwh x hours) (3.7).
typedef struct {
    InterruptionKind kind;
    Text sector, method;
    double per_kw, per_kwh;
    Misfit misfit;
    Basis basis;
    bool synthetic;
} Price;

// One point of a customer damage function.
typedef struct {
    Text sector, method;
    InterruptionKind kind; // 0 for every kind
    double minutes, per_kw, per_customer;
    Basis basis;
    double low, high, per_annual_mwh;
    Count responses, zeros_removed, trimmed;
    bool synthetic;
} Damage;

// Fill in the defaults, and fail unless there is a figure to price with.
MUST_CHECK bool price_complete(Price *price, Error *error);
MUST_CHECK bool damage_complete(Damage *damage, Error *error);

// What turns a figure per kW on one basis into one on another. Fails if that takes a load factor
// and it is NaN, or if `from` is 0, for a figure per customer.
MUST_CHECK bool basis_change(Basis from, Basis to, double load_factor, double *change,
                             Error *error);

// Puts a point per peak kW on a basis. If the load factor is known, it adds the cost per annual
// MWh: that per peak kW / (load factor x 8.76) (3.4).
MUST_CHECK bool damage_convert(Damage *damage, Basis basis, double load_factor, Error *error);

// Numbers the names of survey methods, in whatever case they are written.
size_t survey_method_number(Names *methods, Text method);

// For messages: " in sector trade", or nothing.
typedef struct {
    char text[96];
} SectorPhrase;
SectorPhrase sector_phrase(Text sector);

#endif
