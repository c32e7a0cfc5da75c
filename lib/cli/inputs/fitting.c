#include "cli/inputs/fitting.h"

#include "core/json/number.h"

const char *const index_choice_names[] = {"saidi", "saifi", "both", NULL};

bool fitting_reference(const char *reference, Span *span, Error *error) {
    *span = (Span){FIRST_DATE, LAST_DATE};
    if (!reference)
        return true;
    const char *dots = strstr(reference, "..");
    if (dots && date_parse(text_between(reference, dots), &span->from, error) &&
        date_parse(text_of(dots + 2), &span->to, error) && span->from <= span->to)
        return true;
    return FAIL(error, ERROR_USAGE,
                "--reference \"%s\": must be two dates in order, such as 2019-04-01..2024-03-31",
                reference);
}

bool fitting_history(const Run *run, const char *history, const char *reference, HistoryRule *rule,
                     Error *error) {
    if (reference && run_given(run, "history"))
        return FAIL(error, ERROR_USAGE, "--history and --reference both name the days; give one");
    double years;
    if (reference || !strcmp(history, "all"))
        rule->kind = HISTORY_FIXED;
    else if (!strcmp(history, "same"))
        rule->kind = HISTORY_SAME;
    else if (number_parse(text_of(history), &years) && range_holds(RANGE_COUNTING, years))
        *rule = (HistoryRule){HISTORY_BEFORE, (int)fmin(years, 9999)};
    else
        return FAIL(error, ERROR_USAGE, "--history \"%s\": must be a number of years, same or all",
                    history);
    return fitting_reference(reference, &rule->span, error);
}

void fitting_warn_of_reference(Run *run, const Series *series, Span reference) {
    const int32_t days = series_count(series, reference);
    if (run_given(run, "reference") && days < span_days(reference))
        run_tally(run, FINDING_PARTIAL_REFERENCE,
                  "the input has only %d of the %d days of --reference%s", days,
                  span_days(reference), area_phrase(series->area).text);
}
