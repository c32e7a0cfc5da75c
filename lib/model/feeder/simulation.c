#include "model/feeder/simulation.h"

#include <gsl/gsl_randist.h>

#include "core/base/memory.h"
#include "core/stats/random.h"

// From the top, since the weather numbers its streams from the bottom.
#define STREAM_DEVICES UINT32_MAX
#define STREAM_LESSER_EVENTS (UINT32_MAX - 1)

enum { LAST_YEAR = 9999, MOST_EVENTS_A_YEAR = 10000000 };

// Something that may befall a section.
typedef struct {
    size_t section;
    IncidentKind kind;
    double hours; // how long it lasts in calm weather
    Text cause;
} SectionIncident;

// A lesser event, with the sum of its yearly rate and those before it.
typedef struct {
    SectionIncident section_incident;
    double rate_so_far;
} LesserEvent;

typedef struct {
    SectionIncident section_incident;
    double time_h;
    size_t order;
} TimedIncident;

struct Simulation {
    const Layout *layout;
    SimulationRules rules;
    Recorder *recorder;
    Switching *switching;
    ARRAY(LesserEvent) lesser;
    double lesser_per_year;

    SimulatedYear year; // the open one; 0 before the first
    Date year_start;
    Span covered;
    Storms storms;
    Pace pace;
    ARRAY(TimedIncident) section_incidents;
};

static void add_lesser(Simulation *simulation, double per_year, SectionIncident section_incident) {
    simulation->lesser_per_year += per_year;
    if (per_year > 0)
        ARRAY_PUSH(&simulation->lesser,
                   (LesserEvent){section_incident, simulation->lesser_per_year});
}

static bool list_lesser_events(Simulation *simulation, Error *error) {
    const Network *network = simulation->layout->network;
    const DeadTimes dead = simulation->rules.dead_times;
    for (size_t i = 0; i < network->sections.count; i++) {
        const Section *section = &network->sections.items[i];
        LesserRates rates;
        if (!section_lesser_rates(section, &rates, error))
            return false;
        add_lesser(
            simulation, rates.fast,
            (SectionIncident){i, INCIDENT_TEMPORARY, dead.fast_seconds / 3600, TEXT("temporary")});
        add_lesser(simulation, rates.delayed,
                   (SectionIncident){i, INCIDENT_TEMPORARY, dead.delayed_seconds / 3600,
                                     TEXT("temporary")});
        add_lesser(simulation, rates.planned,
                   (SectionIncident){i, INCIDENT_PLANNED, section->planned_h, TEXT("planned")});
    }
    return simulation->lesser_per_year <= MOST_EVENTS_A_YEAR ||
           FAIL(error, ERROR_DATA,
                "the sections have %g temporary faults and planned outages a year, and the limit "
                "is %d; check their rates",
                simulation->lesser_per_year, MOST_EVENTS_A_YEAR);
}

Simulation *simulation_new(const Protection *protection, const SimulationRules *rules,
                           OutageSink sink, Error *error) {
    Simulation *simulation = memory_zeroed(1, sizeof *simulation);
    simulation->layout = protection->layout;
    simulation->rules = *rules;
    simulation->covered = NO_SPAN;
    simulation->recorder = recorder_new(protection->layout, rules->boundary, sink);
    simulation->switching = switching_new(protection, simulation->recorder);
    if (list_lesser_events(simulation, error))
        return simulation;
    simulation_free(simulation);
    return NULL;
}

void simulation_free(Simulation *simulation) {
    switching_free(simulation->switching);
    recorder_free(simulation->recorder);
    ARRAY_FREE(&simulation->lesser);
    ARRAY_FREE(&simulation->storms);
    ARRAY_FREE(&simulation->section_incidents);
    pace_free(&simulation->pace);
    free(simulation);
}

static void add_section_incident(Simulation *simulation, SectionIncident section_incident,
                                 double time_h) {
    ARRAY_PUSH(&simulation->section_incidents,
               (TimedIncident){section_incident, time_h, simulation->section_incidents.count});
}

static gsl_rng *year_stream(const Simulation *simulation, Random *random, uint32_t process) {
    const Count seed = simulation->year.seed == NO_COUNT ? USUAL_SEED : simulation->year.seed;
    return random_start(random, (uint64_t)seed, (uint32_t)simulation->year.year, process);
}

static bool falls_short(const void *event, const void *drawn) {
    return ((const LesserEvent *)event)->rate_so_far < *(const double *)drawn;
}

// One Poisson process for them all, each event going to a section in proportion to its rate.
static void draw_lesser_events(Simulation *simulation) {
    if (!simulation->lesser.count)
        return;
    Random random;
    gsl_rng *rng = year_stream(simulation, &random, STREAM_LESSER_EVENTS);
    const double mean_gap_h = HOURS_PER_SIMULATED_YEAR / simulation->lesser_per_year;
    double time_h = gsl_ran_exponential(rng, mean_gap_h);
    while (time_h < HOURS_PER_SIMULATED_YEAR) {
        const double drawn = gsl_rng_uniform(rng) * simulation->lesser_per_year;
        const size_t event = ARRAY_COUNT_BEFORE(&simulation->lesser, falls_short, &drawn);
        add_section_incident(simulation, simulation->lesser.items[event].section_incident, time_h);
        time_h += gsl_ran_exponential(rng, mean_gap_h);
    }
}

static int compare_timed_incidents(const void *first, const void *second) {
    const TimedIncident *a = first, *b = second;
    return a->time_h != b->time_h ? COMPARE(a->time_h, b->time_h) : COMPARE(a->order, b->order);
}

static bool date_incident(const Simulation *simulation, const TimedIncident *timed,
                          Incident *incident, Error *error) {
    const SectionIncident *section_incident = &timed->section_incident;
    const Section *section =
        &simulation->layout->network->sections.items[section_incident->section];
    const double hours =
        section_incident->kind == INCIDENT_FAILURE
            ? pace_repair_hours(&simulation->pace, timed->time_h, section_incident->hours)
            : section_incident->hours;
    const double last_ms = (double)HOURS_PER_SIMULATED_YEAR * MS_PER_HOUR - 1;
    const double start_ms = (double)simulation->year_start * MS_PER_DAY +
                            fmin(rint(timed->time_h * MS_PER_HOUR), last_ms);
    const double end_ms = start_ms + rint(hours * MS_PER_HOUR);
    if (!(end_ms < (LAST_DATE + 1.0) * MS_PER_DAY))
        return FAIL(error, ERROR_DATA,
                    "in year %lld, section \"%.*s\" is out for %g hours, until after the year 9999",
                    (long long)simulation->year.year, TEXT_ARGS(section->id), hours);
    const Origin origin = {section->id, section_incident->cause,
                           flag_of(section_incident->kind == INCIDENT_PLANNED)};
    *incident = (Incident){section_incident->kind, layout_zone(simulation->layout, section->from),
                           (int64_t)start_ms, (int64_t)end_ms, origin};
    return true;
}

static bool play_year(Simulation *simulation, Error *error) {
    if (simulation->year.year == 0)
        return true;
    Random random;
    gsl_rng *rng = year_stream(simulation, &random, STREAM_DEVICES);
    pace_build(&simulation->pace, &simulation->rules.slowdown, simulation->storms.items,
               simulation->storms.count);
    draw_lesser_events(simulation);
    ARRAY_SORT(&simulation->section_incidents, compare_timed_incidents);
    bool is_dated = true;
    for (size_t i = 0; is_dated && i < simulation->section_incidents.count; i++) {
        Incident incident;
        if ((is_dated = date_incident(simulation, &simulation->section_incidents.items[i],
                                      &incident, error)))
            switching_incident(simulation->switching, &incident, rng);
    }
    switching_finish(simulation->switching);
    recorder_flush(simulation->recorder);
    simulation->storms.count = simulation->section_incidents.count = 0;
    return is_dated;
}

// The same day of the calendar, some years on. 29 February may become 1 March.
static Date anniversary(Date date, Count years) {
    Civil civil = date_to_civil(date);
    civil.year += (int)years;
    return date_from_civil(civil);
}

bool simulation_open_year(Simulation *simulation, SimulatedYear year, Error *error) {
    const Date start = simulation->rules.start;
    if (year.year <= simulation->year.year)
        return FAIL(error, ERROR_DATA,
                    "year %lld follows year %lld; years must rise, since each has its own dates "
                    "(rel-weather --first-year numbers a further run)",
                    (long long)year.year, (long long)simulation->year.year);
    if (year.year > LAST_YEAR || anniversary(start, year.year) > LAST_DATE + 1)
        return FAIL(error, ERROR_DATA,
                    "year %lld would end after 9999; simulate fewer years, or give an earlier "
                    "--start, such as 0001-01-01",
                    (long long)year.year);
    if (!play_year(simulation, error))
        return false;
    simulation->year = year;
    simulation->year_start = anniversary(start, year.year - 1);
    span_include(&simulation->covered, simulation->year_start);
    span_include(&simulation->covered, anniversary(start, year.year) - 1);
    return true;
}

bool simulation_add_storm(Simulation *simulation, const Storm *storm, Error *error) {
    if (!event_in_open_year(storm->year, simulation->year.year, error))
        return false;
    ARRAY_PUSH(&simulation->storms, *storm);
    return true;
}

bool simulation_add_failure(Simulation *simulation, const Failure *failure, Text cause,
                            Error *error) {
    const Network *network = simulation->layout->network;
    if (!text_given(failure->section))
        return FAIL(error, ERROR_DATA,
                    "this is the failure of a transmission line, which is for rel-cascade");
    const size_t section = names_find(&network->section_ids, failure->section);
    if (section == NOT_FOUND)
        return FAIL(error, ERROR_ROW, "the network has no section \"%.*s\"",
                    TEXT_ARGS(failure->section));
    if (!event_in_open_year(failure->year, simulation->year.year, error) ||
        !section_check_repair(&network->sections.items[section], error))
        return false;
    const SectionIncident section_incident = {section, INCIDENT_FAILURE,
                                              network->sections.items[section].repair_h, cause};
    add_section_incident(simulation, section_incident, failure->time_h);
    return true;
}

bool simulation_close(Simulation *simulation, Span *covered, Error *error) {
    *covered = simulation->covered;
    return play_year(simulation, error);
}
