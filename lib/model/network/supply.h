// Which zones a closed path joins to a source, as links open and close. Loops may be closed.
//
// It keeps a tree of the live zones. A change costs time in step with the zones that gain or lose
// supply or, where another path takes over, with the search for that path.
#ifndef MODEL_NETWORK_SUPPLY_H
#define MODEL_NETWORK_SUPPLY_H

#include "model/network/layout.h"

typedef struct {
    size_t feed, parent; // the link that it is fed through now, and the zone beyond that
    uint64_t cut;        // the last opening that it was known to lie below
    bool is_live;
} ZoneSupply;

typedef struct {
    const Layout *layout;
    ZoneSupply *zones;
    bool *is_closed; // by link
    uint64_t cuts;
    Indices changed; // the zones that the last change put on or off
} Supply;

// In the normal state.
void supply_start(Supply *supply, const Layout *layout);
void supply_free(Supply *supply);

// Fills in `changed`.
void supply_set(Supply *supply, size_t link, bool closed);

#endif
