#include "cli/inputs/reviewed_days.h"

void review_warn_if_beyond(Run *run, const Series *series, const char *option, Date date) {
    if (date != NO_DATE && !span_holds(series->span, date))
        run_tally(run, FINDING_BEYOND_DATA, "%s %s is outside the days%s, which run from %s to %s",
                  option, date_string(date).text, area_phrase(series->area).text,
                  date_string(series->span.from).text, date_string(series->span.to).text);
}

typedef struct {
    Date first_day;
    double *limits;
} WantedYear;

static void take_limits(void *context, const Verdict *verdict) {
    const WantedYear *wanted = context;
    if (verdict->covered.from != wanted->first_day)
        return;
    wanted->limits[REVIEW_SAIDI_NORMAL] = verdict->saidi.annual_limit;
    wanted->limits[REVIEW_SAIFI_NORMAL] = verdict->saifi.annual_limit;
}

void review_limits(const Standard *standard, const Series *series, YearStart start, int year,
                   double *limits) {
    for (size_t i = 0; i < REVIEW_INDEX_END; i++)
        limits[i] = NAN;
    if (standard)
        verdicts_visit(series, standard, start, standard_opening(standard, start), take_limits,
                       &(WantedYear){years_span(start, year, year).from, limits});
}

const Normalising *review_normalising(const Standard *standard, int year) {
    for (size_t i = 0; standard && i < standard->named.count; i++)
        if (standard->named.items[i].year == year)
            return &standard->named.items[i].target.normal;
    return standard && standard->has[0] ? &standard->targets[0].normal : NULL;
}
