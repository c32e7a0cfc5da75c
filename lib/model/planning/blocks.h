// A network with room for every candidate, in blocks that can be weighed one at a time.
//
// Each site holds a disconnector that is never operated, and each tie that might be built is there
// but never closed, so building a candidate only changes a link. A block is all that lies below a
// device which some fault can trip, while none can trip a device above it. The impact of a block's
// faults depends on nothing outside it but the parts that are normally unfed.
#ifndef MODEL_PLANNING_BLOCKS_H
#define MODEL_PLANNING_BLOCKS_H

#include "model/feeder/analysis.h"
#include "model/planning/candidates.h"

typedef enum { EVENT_FAILURE, EVENT_TEMPORARY, EVENT_PLANNED, EVENT_TYPES } SectionEventType;

enum { EVENTS_OF_SECTION = 4 };

typedef struct {
    SectionEventType type;
    double hours, per_year;
} TypedEvent;

typedef struct {
    size_t zone;
    double rate_before; // the sum of the yearly rates of those before it
} RunningRate;

// The events of one type and length in a block, in the order of their zones.
typedef struct {
    TypedEvent all;
    ARRAY(RunningRate) zones;
} EventClass;

typedef struct {
    size_t top, end; // its zones
    Indices heads;   // those of them that a real switch feeds, in order; the first is `top`
    Indices ties;    // the open links that bear on it
    bool reaches_unfed;
    ARRAY(EventClass) classes;
} NetworkBlock;

// What building a candidate changes.
typedef struct {
    size_t link; // NOT_FOUND for one of kind rates
    size_t zone; // below that link, or that of the section
    Link built, unbuilt;
    Indices blocks;
} CandidateEffect;

typedef struct {
    const AnalysisRules *rules;
    bool counts_momentary;
    Network network;
    Layout layout;
    ARRAY(NetworkBlock) blocks;
    CandidateEffect *effects; // by candidate
    size_t candidate_count;
    size_t first_unfed; // zone
} Blocks;

// Lists those that count of a section's permanent failures, two kinds of temporary fault and
// planned work, and gives their number. Its rates must have been checked, as analysis_run does.
size_t blocks_events(const Blocks *blocks, const Section *section,
                     TypedEvent events[EVENTS_OF_SECTION]);

// Momentary reclosings are left out unless `counts_momentary`.
MUST_CHECK bool blocks_build(Blocks *blocks, const Network *network, const Candidates *candidates,
                             const AnalysisRules *rules, bool counts_momentary, Error *error);
void blocks_free(Blocks *blocks);

#endif
