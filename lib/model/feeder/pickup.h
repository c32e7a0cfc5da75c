// Who is fed again after a fault, and when, where a tie has a limited capacity.
//
// Each time that a further switch can be operated, the ties without a limit take all that they
// reach. Then each limited tie, the largest first, takes whole zones while
//
//     the demand that it carries + the zone's demand <= capacity_kw
//
// and stops at the first that does not fit. The order is by the number of switches from the tie,
// and then the smaller demand first. Zones that no switch can part yet go together. A tie keeps
// what it has taken, and also carries what further ties take from there.
#ifndef MODEL_FEEDER_PICKUP_H
#define MODEL_FEEDER_PICKUP_H

#include "model/network/protection.h"

typedef struct {
    size_t via;    // the limited tie that feeds it, or a state of pickup.c
    double back_h; // infinite if it is not back
    uint64_t seen;
} PickupZone;

typedef struct {
    bool works; // the caller may clear it between pickup_meets_limit and pickup_run
    double carried_kw;
    uint64_t seen;
} PickupLink;

typedef struct {
    size_t link;
    double capacity_kw;
} PickupTie;

// Zones that no switch can part yet.
typedef struct {
    size_t first, end; // among Pickup.members
    double demand_kw;  // that is still to be taken
} ZoneGroup;

typedef struct {
    const Layout *layout;
    PickupZone *zones;
    PickupLink *links;

    size_t tripped;
    Indices scope;         // the zones below that device, and the unfed ones that ties lead to
    ARRAY(PickupTie) ties; // of those zones, the largest first
    double next_h;         // when a further switch can be operated; infinite if never

    double hours;
    Isolation isolation;
    Indices members;
    ARRAY(ZoneGroup) groups;
    uint64_t searches;
} Pickup;

void pickup_start(Pickup *pickup, const Layout *layout);
void pickup_free(Pickup *pickup);

// Whether a limited tie can help when this device has tripped. If so, it sets the scope and the
// ties, all of which work.
bool pickup_meets_limit(Pickup *pickup, size_t tripped);

// Takes every step from `first_h` to `last_h` after a fault in the zone.
void pickup_run(Pickup *pickup, size_t zone, double first_h, double last_h);

// After pickup_run: whether a link of a zone in the scope must be open, so that no tie feeds more
// than it has taken and none feeds the fault.
bool pickup_keeps_open(const Pickup *pickup, size_t zone, size_t link, bool is_closed_now);

#endif
