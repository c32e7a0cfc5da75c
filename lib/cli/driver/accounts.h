// The rows that a filter has read, by their fate. For the files of this folder alone.
#ifndef CLI_DRIVER_ACCOUNTS_H
#define CLI_DRIVER_ACCOUNTS_H

#include "cli/driver/filter.h"
#include "core/base/names.h"
#include "core/stats/sum.h"

typedef struct {
    Count rows;
    double ci;
    Sum cmi;
    bool has_ci, has_cmi;
} RowAmount;

typedef struct {
    const char *fate;
    RowAmount amount;
    Names reasons;
    ARRAY(Count) reason_rows;
} FateAccount;

typedef struct {
    const char *fate;
    Count rows;
    double ci;
    Sum cmi; // its ticks are NaN if it is not known
} Posting;

typedef struct {
    ARRAY(FateAccount) fates;
    FateAccount *last; // of those, the one that was posted to last; or NULL
    bool in_handler;
    Posting staged; // a handler's own row, posted only if the handler succeeds
    Buffer staged_reason;
    RowAmount pending[REWRITTEN + 1]; // by Disposal: the rows that their handler gave no fate
    bool has_late_ci;                 // outages have got their fate afterwards
    Posting refused;                  // the row that a handler has just refused, if it has a fate
} Accounts;

static inline void row_amount_add(RowAmount *amount, const Posting *posting) {
    amount->rows += posting->rows;
    if (known(posting->ci)) {
        amount->ci += posting->ci;
        amount->has_ci = true;
    }
    if (known(posting->cmi.ticks)) {
        amount->has_cmi = true;
        sum_join(&amount->cmi, posting->cmi);
    }
}

static inline void accounts_enter_handler(Accounts *accounts) {
    accounts->staged.fate = NULL;
    accounts->in_handler = true;
}

void accounts_settle_row(Accounts *accounts, const Input *input, const void *value, bool done);

// Posts the handler's own row, or notes it for a default fate if the handler gave it none.
static HOT_INLINE void accounts_leave_handler(Accounts *accounts, const Input *input,
                                              const void *value, bool done) {
    accounts->in_handler = false;
    if (done && accounts->last && accounts->staged.fate == accounts->last->fate &&
        !accounts->staged_reason.length)
        row_amount_add(&accounts->last->amount, &accounts->staged);
    else
        accounts_settle_row(accounts, input, value, done);
}

#endif
