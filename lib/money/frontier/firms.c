#include "money/frontier/firms.h"

static bool any_positive(const double *figures, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (figures[i] > 0)
            return true;
    return false;
}

bool firms_add(Firms *firms, const Firm *firm, const double *figures, bool for_logs, Error *error) {
    const size_t columns = firms->columns.count, inputs = firms->input_count;
    for (size_t i = 0; i < columns; i++)
        if (!range_holds(for_logs ? RANGE_POSITIVE : RANGE_NON_NEGATIVE, figures[i]))
            return FAIL(error, ERROR_ROW, "firm %.*s: %.*s is %.15g, and must be %s",
                        TEXT_ARGS(firm->id), TEXT_ARGS(firms->columns.items[i]), figures[i],
                        for_logs ? "above 0 for SFA to take its log" : "0 or more");
    if (!any_positive(figures, inputs) || !any_positive(figures + inputs, columns - inputs))
        return FAIL(error, ERROR_ROW, "firm %.*s has no %s above 0", TEXT_ARGS(firm->id),
                    any_positive(figures, inputs) ? "output" : "input");
    if (names_find(&firms->ids, firm->id) != NOT_FOUND)
        return FAIL(error, ERROR_DATA, "firm %.*s is defined twice", TEXT_ARGS(firm->id));
    names_add(&firms->ids, firm->id);
    for (size_t i = 0; i < columns; i++)
        ARRAY_PUSH(&firms->figures, figures[i]);
    firms->synthetic |= firm->synthetic;
    return true;
}

Efficiency firms_efficiency(const Firms *firms, size_t firm, FrontierMethod method, double score) {
    return (Efficiency){.id = names_key(&firms->ids, firm),
                        .method = method,
                        .score = score,
                        .u0 = NAN,
                        .residual = NAN,
                        .synthetic = firms->synthetic};
}

void firms_free(Firms *firms) {
    names_free(&firms->ids);
    ARRAY_FREE(&firms->figures);
}
