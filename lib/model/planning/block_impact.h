// What the faults of one block do in a year, by the rules of rel-feeder:
//
//     impact = sum over events of rate x sum over loads of chance x weight(load, kind, minutes)
//
// The weight is the load's customers (for SAIFI), customers x minutes (SAIDI), kW x hours (energy)
// or cost. The block is first contracted to the zones between its real switches, with running sums
// of rates and weights, so the time taken follows the number of switches and not of sections.
#ifndef MODEL_PLANNING_BLOCK_IMPACT_H
#define MODEL_PLANNING_BLOCK_IMPACT_H

#include "model/planning/blocks.h"

typedef enum { MINIMIZE_SAIFI = 1, MINIMIZE_SAIDI, MINIMIZE_ENS, MINIMIZE_COST } UpgradeObjective;

// Events that a zone has besides those of its block's classes. A rate may be negative.
typedef struct {
    size_t zone;
    TypedEvent event;
} ExtraEvent;

typedef ARRAY(ExtraEvent) ExtraEvents;
typedef struct BlockImpact BlockImpact;

// Cost includes lost sales, if the rules have a price for them.
BlockImpact *block_impact_new(const Blocks *blocks, const AnalysisRules *rules,
                              UpgradeObjective objective);
void block_impact_free(BlockImpact *work);

// With the links and the block's heads as they are now.
MUST_CHECK bool block_impact(BlockImpact *work, size_t block, const ExtraEvents *extra,
                             double *impact, Error *error);

#endif
