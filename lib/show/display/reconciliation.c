// From the steps of a Reconciliation to its lines.
#include "show/display/reconciliation.h"

#include "core/base/memory.h"
#include "show/display/phrase.h"

// Sums that are made in different orders may differ in their last digits.
#define AGREEMENT 1e-9

static double add_known(double sum, double term) {
    return known(term) ? known_or(sum, 0) + term : sum;
}

static bool is_one_of(const char *name, const char *const *names) {
    return choice_find(names, text_of(name)) != 0;
}

// A program that only took its rows as they came has nothing to explain.
static bool has_something_to_show(const ReconciledStep *step) {
    static const char *const plain_fates[] = {"used", "passed", "rewritten", NULL};
    double rows = 0;
    for (size_t i = 0; i < step->accounts.count; i++) {
        if (!is_one_of(step->accounts.items[i].fate, plain_fates))
            return true;
        rows += step->accounts.items[i].rows;
    }
    return rows != step->rows;
}

// Runs of one command on different files, such as monthly exports, are shown as one. A program
// that directly follows itself read its own output, unless it is one that reads no records.
static bool joins(const Reconciliation *reconciliation, size_t first, size_t later) {
    const ReconciledStep *steps = reconciliation->steps.items;
    return !strcmp(steps[first].options, steps[later].options) &&
           (strcmp(steps[later - 1].filter, steps[later].filter) != 0 ||
            !strcmp(steps[later].filter, "rel-import"));
}

typedef ARRAY(ReconciledAccount) FateTotals;

static void add_fates(FateTotals *totals, const ReconciledStep *step) {
    for (size_t i = 0; i < step->accounts.count; i++) {
        const ReconciledAccount *account = &step->accounts.items[i];
        size_t at = 0;
        while (at < totals->count && strcmp(totals->items[at].fate, account->fate) != 0)
            at++;
        if (at == totals->count) {
            ARRAY_PUSH(totals, *account);
            continue;
        }
        ReconciledAccount *total = &totals->items[at];
        total->rows += account->rows;
        total->ci = add_known(total->ci, account->ci);
        total->cmi = add_known(total->cmi, account->cmi);
        if (!text_equal(text_of(total->reason), text_of(account->reason)) ||
            (total->reason && strchr(total->reason, '(')))
            total->reason = NULL; // it would be true of only one run
    }
}

static void add_fate_line(Reconciliation *reconciliation, const ReconciledAccount *total) {
    Arena *texts = &reconciliation->texts;
    const char *label = phrase_heading(texts, text_of(total->fate));
    if (total->reason)
        label = phrase(texts, "%s: %s", label, total->reason);
    ARRAY_PUSH(&reconciliation->lines,
               (ReconciledLine){label, total->rows, total->ci, total->cmi, true});
}

// What goes on towards the indices stands last, just above the line that takes it up.
static void add_program(Reconciliation *reconciliation, ReconciledLine read,
                        const FateTotals *totals) {
    static const char *const onward_fates[] = {"imported", "kept", "sustained", "merged", NULL};
    double unaccounted = read.rows;
    for (size_t i = 0; i < totals->count; i++) {
        unaccounted -= totals->items[i].rows;
        read.ci = add_known(read.ci, totals->items[i].ci);
        read.cmi = add_known(read.cmi, totals->items[i].cmi);
    }
    ARRAY_PUSH(&reconciliation->lines, read);
    if (unaccounted != 0)
        ARRAY_PUSH(&reconciliation->lines,
                   (ReconciledLine){"Not accounted for", unaccounted, NAN, NAN, true});
    for (int onward = 0; onward <= 1; onward++)
        for (size_t i = 0; i < totals->count; i++)
            if (is_one_of(totals->items[i].fate, onward_fates) == onward)
                add_fate_line(reconciliation, &totals->items[i]);
}

static void add_runs(Reconciliation *reconciliation, size_t first, bool *is_joined) {
    const ReconciledStep *steps = reconciliation->steps.items;
    FateTotals totals = {0};
    ReconciledLine read = {NULL, 0, NAN, NAN};
    size_t runs = 0;
    bool is_shown = false;
    for (size_t i = first; i < reconciliation->steps.count; i++) {
        if (i != first && (is_joined[i] || !joins(reconciliation, first, i)))
            continue;
        is_joined[i] = true;
        is_shown |= has_something_to_show(&steps[i]);
        read.rows += steps[i].rows;
        add_fates(&totals, &steps[i]);
        runs++;
    }
    read.label = phrase(&reconciliation->texts, "Read by %s", steps[first].filter);
    if (runs > 1)
        read.label = phrase(&reconciliation->texts, "%s, in %zu runs", read.label, runs);
    if (is_shown)
        add_program(reconciliation, read, &totals);
    ARRAY_FREE(&totals);
}

// What rel-daily put into days. A run that merged days holds what the runs before it summed.
static ReconciledLine summed_into_days(const Reconciliation *reconciliation) {
    static const char *const counted_fates[] = {"sustained", "merged", NULL};
    ReconciledLine sum = {NULL, NAN, NAN, NAN};
    for (size_t i = 0; i < reconciliation->steps.count; i++) {
        const ReconciledStep *step = &reconciliation->steps.items[i];
        if (strcmp(step->filter, "rel-daily") != 0)
            continue;
        for (size_t j = 0; j < step->accounts.count; j++)
            if (!strcmp(step->accounts.items[j].fate, "merged") &&
                known(step->accounts.items[j].cmi))
                sum.ci = sum.cmi = 0;
        sum.ci = known_or(sum.ci, 0);
        sum.cmi = known_or(sum.cmi, 0);
        for (size_t j = 0; j < step->accounts.count; j++) {
            const ReconciledAccount *account = &step->accounts.items[j];
            if (!is_one_of(account->fate, counted_fates))
                continue;
            sum.ci = add_known(sum.ci, account->ci);
            sum.cmi = add_known(sum.cmi, account->cmi);
        }
    }
    return sum;
}

static double difference(double a, double b) {
    return fabs(a - b) <= AGREEMENT * fabs(b) ? 0 : a - b;
}

static void add_indices(Reconciliation *reconciliation) {
    const ReconciledLine days = summed_into_days(reconciliation);
    if (!reconciliation->has_index || !known(days.cmi) || !known(reconciliation->index_cmi))
        return;
    if (reconciliation->periods_overlap) {
        reconciliation->verdict = "The periods of the indices overlap, so they are not added up.";
        return;
    }
    const double ci = difference(reconciliation->index_ci, days.ci);
    const double cmi = difference(reconciliation->index_cmi, days.cmi);
    const bool agree = cmi == 0 && known_or(ci, 0) == 0;
    if (!agree)
        ARRAY_PUSH(&reconciliation->lines,
                   (ReconciledLine){"Not explained by the trail", NAN, ci, cmi});
    ARRAY_PUSH(&reconciliation->lines,
               (ReconciledLine){"In the indices, with major event days", NAN,
                                reconciliation->index_ci, reconciliation->index_cmi});
    reconciliation->verdict =
        agree
            ? "The indices hold exactly the sustained outages that rel-daily counted."
            : "The indices differ from the sustained outages that rel-daily counted. Records were "
              "changed, left out or added after rel-daily, or it counted open outages under "
              "--live.";
}

void reconciliation_close(Reconciliation *reconciliation) {
    bool *is_joined = memory_zeroed(reconciliation->steps.count + 1, sizeof *is_joined);
    for (size_t i = 0; i < reconciliation->steps.count; i++)
        if (!is_joined[i])
            add_runs(reconciliation, i, is_joined);
    free(is_joined);
    add_indices(reconciliation);
}
