// The faults in a record of outages, by feeder. The sustained, unplanned outages of one feeder that
// begin at the same time are one fault.
#ifndef MODEL_PLANNING_FAULT_HISTORY_H
#define MODEL_PLANNING_FAULT_HISTORY_H

#include "history/outage/outage.h"
#include "history/outage/served.h"

typedef struct {
    size_t feeder; // among FaultHistory.feeders
    Date date;
    Count rows;
    double ci, cmi;
} PastFault;

// Starts zeroed, but for the boundary, the window and `dates`, which is NO_SPAN.
typedef struct {
    Boundary boundary;
    Span window; // either end may be NO_DATE
    Span dates;  // of all outages and coverage

    Names feeders; // the empty name stands for none
    Names fault_keys, major_days;
    ARRAY(PastFault) faults;
    ServedCounts served;
    bool synthetic;
} FaultHistory;

typedef enum {
    HISTORY_FAULT,
    HISTORY_OUT_OF_PERIOD,
    HISTORY_MAJOR_EVENT,
    HISTORY_PLANNED,
    HISTORY_LOSS_OF_SUPPLY,
    HISTORY_OPEN,
    HISTORY_MOMENTARY,
} HistoryFate;

// For an outage that has been checked. Only one whose fate is HISTORY_FAULT is kept.
HistoryFate fault_history_add(FaultHistory *history, const Outage *outage);

// The window's ends, and where it has none those of the dates.
Span fault_history_span(const FaultHistory *history);

// The days of that span, less its major event days, over 365.25.
double fault_history_years(const FaultHistory *history);

// The customers of the fault's feeder at the time, or of the system if it has no feeder. NaN
// without a count.
double fault_history_served(FaultHistory *history, const PastFault *fault);

#endif
