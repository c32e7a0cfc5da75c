#include "cli/inputs/log_checks.h"

#include <stdarg.h>
#include <stdio.h>

#include "cli/inputs/outages.h"
#include "core/base/utf8.h"

static double cmi_of(const Outage *outage) {
    return outage_is_open(outage) ? 0 : outage_weighted_minutes(outage, outage->customers);
}

static int year_of(const Outage *outage) {
    return date_to_civil(time_date(outage->start)).year;
}

// True if it is the worst of its kind so far.
static bool tell(Run *run, const LogChecks *checks, FindingKind kind, double weight,
                 const char *message) {
    if (!checks->each)
        return run_tally_worst(run, kind, weight, "%s", message);
    run_warn(run, kind, 1, "%s", message);
    return false;
}

// Open outages have no minutes yet, so among them the customers decide.
void log_checks_tell(Run *run, LogChecks *checks, FindingKind kind, const Outage *outage,
                     const char *format, ...) {
    const double cmi = cmi_of(outage);
    const double weight = cmi > 0 ? cmi : -1 / (outage->customers + 1);
    ARRAY_EXTEND(&checks->worst, (size_t)kind + 1);
    WorstCase *worst = &checks->worst.items[kind];
    if (worst->is_told && weight <= worst->weight) { // it is only counted, so it needs no words
        tell(run, checks, kind, weight, "");
        return;
    }
    char what[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(what, sizeof what, format, arguments);
    va_end(arguments);
    Error finding;
    error_set(&finding, ERROR_NONE, "outage %.*s%sof %s %s", TEXT_ARGS(utf8_cut(outage->id, 80)),
              outage->id.length ? " " : "", time_string(outage->start).text, what);
    if (tell(run, checks, kind, weight, finding.message))
        *worst = (WorstCase){true, weight, cmi, year_of(outage)};
}

static size_t year_number(LogChecks *checks, Date date) {
    if (!checks->yearly_cmi.count || date != checks->last_date)
        checks->last_year = date_to_civil(date).year;
    checks->last_date = date;
    return (size_t)checks->last_year;
}

void log_checks_add(Run *run, LogChecks *checks, const LogRow *row) {
    const Outage *outage = row->outage;
    const double served = plausibility_served(&checks->plausibility, outage, row->area);
    const double cmi_limit = plausibility_cmi_limit(outage);
    if (outage->customers > served)
        log_checks_tell(run, checks, FINDING_MORE_THAN_SERVED, outage,
                        "has %.15g customers, but only %.15g are served", outage->customers,
                        served);
    if (known(cmi_limit))
        log_checks_tell(run, checks, FINDING_EXCESS_CMI, outage,
                        "has cmi %.15g, but customers x length is only %.15g", outage->cmi,
                        cmi_limit);
    if (outage_is_open(outage))
        log_checks_tell(run, checks, FINDING_OPEN_OUTAGE, outage, "has no end");
    else if (outage_duration_ms(outage) > checks->longest_days * MS_PER_DAY)
        log_checks_tell(run, checks, FINDING_LONG_OUTAGE, outage,
                        "lasts %.1f days, which is over --longest %g",
                        outage_duration_ms(outage) / MS_PER_DAY, checks->longest_days);
    plausibility_note_date(&checks->plausibility, row->area, time_date(outage->start));
    const size_t year = year_number(checks, time_date(outage->start));
    ARRAY_EXTEND(&checks->yearly_cmi, year + 1);
    if (!outage_is_open(outage))
        sum_join(&checks->yearly_cmi.items[year], outage_cmi_term(outage));
    if (!checks->joins)
        customer_spells_add(&checks->spells, 0, row);
}

static void add_shares_of_years(Run *run, const LogChecks *checks) {
    for (size_t kind = 0; kind < checks->worst.count; kind++) {
        const WorstCase worst = checks->worst.items[kind];
        const size_t year = (size_t)worst.year;
        const double whole =
            year < checks->yearly_cmi.count ? sum_value(checks->yearly_cmi.items[year]) : 0;
        const double percent = 100 * ratio(worst.cmi, whole);
        if (percent >= 0.05)
            run_tally_share(run, (FindingKind)kind, percent, worst.year);
    }
}

typedef struct {
    Run *run;
    const LogChecks *checks;
} OverlapTeller;

static void tell_of_overlap(void *context, const SpellOverlap *overlap) {
    const OverlapTeller *teller = context;
    Error finding;
    error_set(&finding, ERROR_NONE,
              "the outages of customer %.*s of %s and %s overlap by %g minutes%s",
              TEXT_ARGS(utf8_cut(overlap->customer, 80)), time_string(overlap->earlier).text,
              time_string(overlap->later).text, overlap->minutes,
              teller->checks->joins ? "; they are joined, unless only one is planned"
                                    : ", which count twice; --join 0 makes one of such outages");
    tell(teller->run, teller->checks, FINDING_OVERLAP, overlap->minutes * overlap->customers,
         finding.message);
}

// Rows without ends have their finding already, so the advice goes there.
static void point_to_polls(Run *run, const LogChecks *checks) {
    static const char advice[] = "if they are polls of the customers out, read them with "
                                 "rel-import --type poll | rel-poll";
    static const char *const signs[] = {
        [POLL_SIGN_NO_ENDS] = "no row has an end",
        [POLL_SIGN_RELISTED] = "most rows list an outage again",
        [POLL_SIGN_BACK_TO_BACK] = "all rows have one length, and follow on without a break",
    };
    const PollSign sign = poll_signs_strongest(&checks->poll_signs);
    if (!sign || checks->takes_steps)
        return;
    if (sign == POLL_SIGN_NO_ENDS && !checks->each)
        run_tally_suffix(run, FINDING_OPEN_OUTAGE, ", nor has any other row; %s", advice);
    else
        run_warn(run, FINDING_LOOKS_LIKE_POLLS, checks->poll_signs.rows, "%s; %s", signs[sign],
                 advice);
}

void log_checks_close(Run *run, LogChecks *checks) {
    add_shares_of_years(run, checks);
    customer_spells_visit_overlaps(&checks->spells, tell_of_overlap, &(OverlapTeller){run, checks});
    point_to_polls(run, checks);
    Gaps gaps = {0};
    plausibility_find_gaps(&checks->plausibility, &gaps);
    const size_t together = checks->each ? 1 : gaps.count;
    for (size_t i = 0; i < gaps.count; i += together)
        outages_warn_of_gaps(run, &gaps.items[i], together);
    ARRAY_FREE(&gaps);
}
