// What trips for a fault, and what switches can cut off around it, in a radial network.
#ifndef MODEL_NETWORK_PROTECTION_H
#define MODEL_NETWORK_PROTECTION_H

#include <float.h>

#include "model/network/layout.h"

// Long enough for any switch that is used to restore.
#define ALL_SWITCHING_H DBL_MAX

// How long supply is off while a reclosing clears a temporary fault.
typedef struct {
    double fast_seconds, delayed_seconds;
} DeadTimes;

// A device goes by the zone that it feeds. The top of a tree stands in for one, as does a source.
typedef struct {
    const Layout *layout;
    size_t *clearing;  // by zone: the nearest breaker, recloser or fuse at or above it
    size_t *reclosing; // the nearest breaker or recloser
} Protection;

void protection_start(Protection *protection, const Layout *layout);
void protection_free(Protection *protection);

// The chance that a device clears a fault which reaches it. If that is below 1, another device
// stands above.
double protection_success(const Protection *protection, size_t device);

// Counts the sections that can fail and that only a source protects, and names the first.
size_t protection_unguarded(const Protection *protection, Text *first);

// The zones that stay dead with a fault: `top` and those below it, less `pieces` and those below
// them. Starts zeroed.
typedef struct {
    size_t top;
    Indices pieces; // in order
    double next_h;  // when a further switch can make it smaller; infinite if never
} Isolation;

// With the device that tripped, and the switches that can have been operated after `hours`.
void isolation_find(Isolation *isolation, const Layout *layout, size_t zone, size_t tripped,
                    double hours);

#endif
