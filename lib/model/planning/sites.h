// Where a new device can stand: at the upstream end of a section that is the only closed path to
// what lies beyond it. Sections in parallel share one site.
#ifndef MODEL_PLANNING_SITES_H
#define MODEL_PLANNING_SITES_H

#include "model/network/network.h"

typedef struct {
    size_t first; // of the sections in parallel; NOT_FOUND on a loop, or where it is not fed
    size_t next;  // among those; NOT_FOUND after the last
    bool from_is_upstream;
} SectionSite;

typedef struct {
    SectionSite *sections;
    bool *is_only_path; // by switch: it is closed and fed, and on no loop
} Sites;

// For a network in which no closed path joins two sources.
void sites_find(Sites *sites, const Network *network);
void sites_free(Sites *sites);

// Puts the device between a site's sections and the node above them, and gives its number. It makes
// the device's ends, and its id unique. `network` is the sites' own, or a copy.
size_t sites_insert(const Sites *sites, Network *network, size_t section, Switch device);

#endif
