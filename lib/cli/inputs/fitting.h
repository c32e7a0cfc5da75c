// The options that say which days are fitted on.
#ifndef CLI_INPUTS_FITTING_H
#define CLI_INPUTS_FITTING_H

#include "cli/inputs/days.h"
#include "history/med/schedule.h"

// The values of --index. The first two are those of DailyIndex.
typedef enum { CHOSE_SAIDI = 1, CHOSE_SAIFI, CHOSE_BOTH } IndexChoice;
extern const char *const index_choice_names[];

static inline bool index_is_chosen(IndexChoice choice, DailyIndex index) {
    return choice == CHOSE_BOTH || (unsigned)choice == (unsigned)index;
}

// --reference FROM..TO; every date if it is NULL.
MUST_CHECK bool fitting_reference(const char *reference, Span *span, Error *error);

// From --history YEARS|same|all, or else --reference, which may be NULL.
MUST_CHECK bool fitting_history(const Run *run, const char *history, const char *reference,
                                HistoryRule *rule, Error *error);

// Warns if the series lacks dates of a reference period that was asked for.
void fitting_warn_of_reference(Run *run, const Series *series, Span reference);

#endif
