// The investments that may be made in a network, and what each does to it.
#ifndef MODEL_PLANNING_CANDIDATES_H
#define MODEL_PLANNING_CANDIDATES_H

#include "model/planning/sites.h"

// The first four are those of SwitchKind.
typedef enum {
    CANDIDATE_BREAKER = SWITCH_BREAKER,
    CANDIDATE_RECLOSER = SWITCH_RECLOSER,
    CANDIDATE_FUSE = SWITCH_FUSE,
    CANDIDATE_DISCONNECTOR = SWITCH_DISCONNECTOR,
    CANDIDATE_REMOTE,
    CANDIDATE_TIE,
    CANDIDATE_RATES,
} CandidateKind;

extern const char *const candidate_kind_names[]; // NULL-terminated

typedef struct {
    Text id;
    CandidateKind kind;
    Text section, device, from, to;
    double investment, maintenance;
    Count life_years;
    double switch_h, success, capacity_kw, factor, repair_h;
    bool synthetic;

    // Set by candidates_place.
    size_t part;  // the number of its section or switch
    size_t place; // of the candidates that share one, only one can be built
} Candidate;

// Starts zeroed.
typedef struct {
    ARRAY(Candidate) list;
    Names ids, places;
    Arena texts;
    Sites sites;
} Candidates;

// Whether it has the fields that its kind needs.
MUST_CHECK bool candidate_check(const Candidate *candidate, Error *error);

// The name of a field that it has and its kind does not use; or NULL.
const char *candidate_idle_field(const Candidate *candidate);

// Keeps a copy. A missing id is made from its place and kind, as in "S1/recloser".
MUST_CHECK bool candidates_add(Candidates *candidates, const Candidate *candidate, Error *error);

// Finds each one's place in a radial network, and fails on one that has none. `everywhere`, unless
// NULL, is a device that is first added for every site.
MUST_CHECK bool candidates_place(Candidates *candidates, const Network *network,
                                 const Candidate *everywhere, Error *error);

// Builds one in a copy of that network. Gives the number of the switch that it adds or changes, or
// NOT_FOUND.
size_t candidate_build(const Candidate *candidate, const Sites *sites, Network *network);

// The section as a candidate of kind rates leaves it.
Section candidate_rebuilt_section(const Candidate *candidate, const Section *section);

static inline bool candidate_is_device(const Candidate *candidate) {
    return candidate->kind <= CANDIDATE_DISCONNECTOR;
}

#endif
