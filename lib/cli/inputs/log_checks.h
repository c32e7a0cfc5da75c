// rel-clean's findings about a log of outages.
#ifndef CLI_INPUTS_LOG_CHECKS_H
#define CLI_INPUTS_LOG_CHECKS_H

#include "cli/driver/filter.h"
#include "core/stats/sum.h"
#include "history/clean/plausibility.h"
#include "history/clean/poll_signs.h"
#include "history/clean/spells.h"

typedef struct {
    bool is_told;
    double weight, cmi;
    int year;
} WorstCase;

// Starts zeroed, but for the settings.
typedef struct {
    double longest_days;
    bool each;        // a finding for each case
    bool joins;       // the caller fills `spells` with the rows as they were before joining
    bool takes_steps; // rows without an end are expected

    Plausibility plausibility;
    PollSigns poll_signs;
    CustomerSpells spells;
    ARRAY(Sum) yearly_cmi;  // by calendar year
    ARRAY(WorstCase) worst; // by kind of finding
    Date last_date;
    int last_year;
} LogChecks;

// Tells of a case. The message goes on from words that name the outage.
void log_checks_tell(Run *run, LogChecks *checks, FindingKind kind, const Outage *outage,
                     const char *format, ...) PRINTF_LIKE(5, 6);

// Checks a row that is written.
void log_checks_add(Run *run, LogChecks *checks, const LogRow *row);

// Tells what only the whole log shows.
void log_checks_close(Run *run, LogChecks *checks);

#endif
