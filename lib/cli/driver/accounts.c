// What became of the rows that a filter read. They are counted with or without a trail, since one
// may begin in a later file.
#include "cli/driver/internal.h"
#include "core/schema/encode.h"
#include "core/schema/trail.h"
#include "history/outage/records.h"

enum { REASONS_KEPT = 8 };

static void amount_add(RowAmount *amount, Count rows, double ci, double cmi) {
    amount->rows += rows;
    if (known(ci)) {
        amount->ci += ci;
        amount->has_ci = true;
    }
    if (known(cmi)) {
        sum_add(&amount->cmi, cmi);
        amount->has_cmi = true;
    }
}

static FateAccount *fate_account(Accounts *accounts, const char *fate) {
    for (size_t i = 0; i < accounts->fates.count; i++)
        if (accounts->fates.items[i].fate == fate)
            return &accounts->fates.items[i];
    for (size_t i = 0; i < accounts->fates.count; i++)
        if (!strcmp(accounts->fates.items[i].fate, fate))
            return &accounts->fates.items[i];
    ARRAY_PUSH(&accounts->fates, (FateAccount){.fate = fate});
    return &accounts->fates.items[accounts->fates.count - 1];
}

static void note_reason(FateAccount *account, Text reason, Count rows) {
    size_t number = names_find(&account->reasons, reason);
    if (number == NOT_FOUND && names_count(&account->reasons) == REASONS_KEPT)
        return;
    number = names_add(&account->reasons, reason);
    ARRAY_EXTEND(&account->reason_rows, number + 1);
    account->reason_rows.items[number] += rows;
}

static void post(Accounts *accounts, const Posting *posting, const char *reason) {
    FateAccount *account = fate_account(accounts, posting->fate);
    amount_add(&account->amount, posting->rows, posting->ci, posting->cmi);
    accounts->rows += posting->rows;
    if (reason && posting->rows)
        note_reason(account, text_of(reason), posting->rows);
}

void run_account_reason(Run *run, const char *fate, const char *reason, Count rows, double ci,
                        double cmi) {
    Accounts *accounts = &run->accounts;
    const Posting posting = {fate, rows, ci, cmi};
    if (!accounts->in_handler || accounts->staged.fate || rows != 1) {
        post(accounts, &posting, reason);
        accounts->has_late_ci |= known(ci);
        return;
    }
    accounts->staged = posting;
    accounts->staged_reason.length = 0;
    if (reason)
        buffer_append(&accounts->staged_reason, text_of(reason));
}

void run_account(Run *run, const char *fate, Count rows, double ci, double cmi) {
    run_account_reason(run, fate, NULL, rows, ci, cmi);
}

static double outage_ci(const Outage *outage) {
    return outage_counted(outage, outage->customers);
}

static double outage_cmi(const Outage *outage) {
    if (outage_is_open(outage) || (outage_duration_ms(outage) < 0 && !known(outage->cmi)))
        return NAN;
    return outage_weighted_minutes(outage, outage->customers);
}

void run_account_outage(Run *run, const char *fate, const char *reason, const Outage *outage) {
    run_account_reason(run, fate, reason, 1, outage_ci(outage), outage_cmi(outage));
}

void run_leave_row(Run *run, const char *fate, const char *reason) {
    run->left++;
    run_account_reason(run, fate, reason, 1, NAN, NAN);
}

static const char *default_fate(Disposal disposal) {
    return disposal == SUMMED ? "used" : disposal == PASSED ? "passed" : "rewritten";
}

bool accounts_handle(Run *run, const Input *input, const Record *record, Error *error) {
    Accounts *accounts = &run->accounts;
    run->object = record->object;
    accounts->staged.fate = NULL;
    accounts->in_handler = true;
    const bool done = input->handle(run, record, error);
    accounts->in_handler = false;
    if (done && accounts->staged.fate) {
        Buffer *reason = &accounts->staged_reason;
        post(accounts, &accounts->staged, reason->length ? buffer_string(reason) : NULL);
        return true;
    }
    const Outage *outage = input->type == &outage_type ? record->value : NULL;
    const double ci = outage ? outage_ci(outage) : NAN;
    const double cmi = outage ? outage_cmi(outage) : NAN;
    if (!done) {
        accounts->refused_ci = ci;
        accounts->refused_cmi = cmi;
    } else if (!input->is_parameter) {
        amount_add(&accounts->pending[input->disposal], 1, ci, cmi);
    }
    return done;
}

void accounts_reject(Run *run) {
    Accounts *accounts = &run->accounts;
    post(accounts, &(Posting){"rejected", 1, accounts->refused_ci, accounts->refused_cmi}, NULL);
    accounts->refused_ci = accounts->refused_cmi = NAN;
}

Count accounts_rows_read(const Run *run) {
    return run->rows - run->others + run->skipped + run->left;
}

// Rows that were accounted for after their handler returned are among the pending ones too, so
// they are taken off. If some were, the customers of the rest are not known, and are not given.
static void give_default_fates(Run *run) {
    Accounts *accounts = &run->accounts;
    Count rest = accounts_rows_read(run) - accounts->rows;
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
