// What became of the rows that a filter read. They are counted with or without a trail, since one
// may begin in a later file.
#include "cli/driver/internal.h"
#include "core/schema/encode.h"
#include "core/schema/trail.h"
#include "history/outage/records.h"

enum { REASONS_KEPT = 8 };

NOT_INLINE static FateAccount *account_named(Accounts *accounts, const char *fate) {
    for (size_t i = 0; i < accounts->fates.count; i++)
        if (!strcmp(accounts->fates.items[i].fate, fate))
            return &accounts->fates.items[i];
    ARRAY_PUSH(&accounts->fates, (FateAccount){.fate = fate});
    return &accounts->fates.items[accounts->fates.count - 1];
}

static inline FateAccount *fate_account(Accounts *accounts, const char *fate) {
    for (size_t i = 0; i < accounts->fates.count; i++)
        if (accounts->fates.items[i].fate == fate)
            return &accounts->fates.items[i];
    return account_named(accounts, fate);
}

NOT_INLINE static void note_reason(FateAccount *account, Text reason, Count rows) {
    size_t number = names_find(&account->reasons, reason);
    if (number == NOT_FOUND && names_count(&account->reasons) == REASONS_KEPT)
        return;
    number = names_add(&account->reasons, reason);
    ARRAY_EXTEND(&account->reason_rows, number + 1);
    account->reason_rows.items[number] += rows;
}

static HOT_INLINE void post(Accounts *accounts, const Posting *posting, Text reason) {
    FateAccount *account = accounts->last = fate_account(accounts, posting->fate);
    row_amount_add(&account->amount, posting);
    if (reason.length && posting->rows)
        note_reason(account, reason, posting->rows);
}

// A handler's first row is its own.
static inline bool stages_a_row(const Accounts *accounts) {
    return accounts->in_handler && !accounts->staged.fate;
}

static void post_or_stage(Accounts *accounts, const Posting *posting, const char *reason) {
    if (!stages_a_row(accounts) || posting->rows != 1) {
        post(accounts, posting, text_of(reason));
        accounts->has_late_ci |= known(posting->ci);
        return;
    }
    accounts->staged = *posting;
    if (reason)
        buffer_append(&accounts->staged_reason, text_of(reason));
}

void run_account_reason(Run *run, const char *fate, const char *reason, Count rows, double ci,
                        double cmi) {
    post_or_stage(&run->accounts, &(Posting){fate, rows, ci, sum_of(cmi)}, reason);
}

void run_account(Run *run, const char *fate, Count rows, double ci, double cmi) {
    run_account_reason(run, fate, NULL, rows, ci, cmi);
}

// `outage` is NULL for a row of another type.
static Posting posting_of(const char *fate, const Outage *outage) {
    const bool has_minutes = outage && !outage_is_open(outage) &&
                             (outage_duration_ms(outage) >= 0 || known(outage->cmi));
    return (Posting){fate, 1, outage ? outage_counted(outage, outage->customers) : NAN,
                     has_minutes ? outage_cmi_term(outage) : (Sum){NAN, 0}};
}

NOT_INLINE static void account_for_any_outage(Accounts *accounts, const char *fate,
                                              const char *reason, const Outage *outage) {
    const Posting posting = posting_of(fate, outage);
    post_or_stage(accounts, &posting, reason);
}

// The usual outage gets what posting_of would give, with no call.
void run_account_outage(Run *run, const char *fate, const char *reason, const Outage *outage) {
    Accounts *accounts = &run->accounts;
    if (!reason && stages_a_row(accounts) && outage_is_timed(outage) &&
        outage_duration_ms(outage) >= 0)
        accounts->staged =
            (Posting){fate, 1, outage_counted(outage, outage->customers), outage_cmi_term(outage)};
    else
        account_for_any_outage(accounts, fate, reason, outage);
}

void run_leave_row(Run *run, const char *fate, const char *reason) {
    run->left++;
    run_account_reason(run, fate, reason, 1, NAN, NAN);
}

static const char *default_fate(Disposal disposal) {
    return disposal == SUMMED ? "used" : disposal == PASSED ? "passed" : "rewritten";
}

static void note_without_fate(Accounts *accounts, const Input *input, const void *value,
                              bool done) {
    const Posting posting = posting_of("rejected", input->type == &outage_type ? value : NULL);
    if (!done)
        accounts->refused = posting;
    else if (!input->is_parameter)
        row_amount_add(&accounts->pending[input->disposal], &posting);
}

void accounts_settle_row(Accounts *accounts, const Input *input, const void *value, bool done) {
    if (done && accounts->staged.fate)
        post(accounts, &accounts->staged, buffer_text(&accounts->staged_reason));
    else
        note_without_fate(accounts, input, value, done);
    accounts->staged_reason.length = 0;
}

void accounts_reject(Run *run) {
    Accounts *accounts = &run->accounts;
    if (!accounts->refused.fate)
        accounts->refused = posting_of("rejected", NULL);
    post(accounts, &accounts->refused, NO_TEXT);
    accounts->refused.fate = NULL;
}

Count accounts_rows_read(const Run *run) {
    return run->rows - run->others + run->skipped + run->left;
}

// Rows that were accounted for after their handler returned are among the pending ones too, so
// they are taken off. If some were, the customers of the rest are not known, and are not given.
static void give_default_fates(Run *run) {
    Accounts *accounts = &run->accounts;
    Count rest = accounts_rows_read(run);
    for (size_t i = 0; i < accounts->fates.count; i++)
        rest -= accounts->fates.items[i].amount.rows;
    for (Disposal disposal = SUMMED; rest > 0 && disposal <= REWRITTEN; disposal++) {
        const RowAmount *pending = &accounts->pending[disposal];
        const Count rows = pending->rows < rest ? pending->rows : rest;
        const bool is_whole = rows == pending->rows && !accounts->has_late_ci;
        if (rows)
            run_account(run, default_fate(disposal), rows,
                        is_whole && pending->has_ci ? pending->ci : NAN,
                        is_whole && pending->has_cmi ? sum_value(pending->cmi) : NAN);
        rest -= rows;
    }
    if (rest > 0)
        run_account(run, run->filter->read_foreign ? "imported" : "passed", rest, NAN, NAN);
}

// One reason stands alone if it holds for every row. Otherwise each has its count.
static void describe_reasons(Buffer *out, const FateAccount *account) {
    Count rest = account->amount.rows;
    for (size_t i = 0; i < account->reason_rows.count; i++) {
        const Count rows = account->reason_rows.items[i];
        buffer_printf(out, "%s%s", i ? "; " : "", names_key(&account->reasons, i).bytes);
        if (rows != account->amount.rows)
            buffer_printf(out, " (%lld)", (long long)rows);
        rest -= rows;
    }
    if (out->length && rest > 0)
        buffer_printf(out, "; other (%lld)", (long long)rest);
}

void accounts_write(Run *run) {
    give_default_fates(run);
    for (size_t i = 0; i < run->accounts.fates.count; i++) {
        const FateAccount *account = &run->accounts.fates.items[i];
        const RowAmount *amount = &account->amount;
        Buffer reason = {0};
        describe_reasons(&reason, account);
        if (amount->rows)
            encode_record(&run->out, &account_type,
                          &(Account){text_of(run->filter->name), text_of(account->fate),
                                     amount->rows, amount->has_ci ? amount->ci : NAN,
                                     amount->has_cmi ? sum_value(amount->cmi) : NAN,
                                     reason.length ? buffer_text(&reason) : NO_TEXT});
        buffer_free(&reason);
    }
}
