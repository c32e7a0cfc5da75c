// The chance that ties can feed each of the pieces that the isolation of a fault leaves dead. A tie
// may lead to a live zone, to another piece, or on through a part that is normally unfed. Ties
// succeed independently, and the chance is exact. With R the islands reached so far, and the
// undecided ties out of R in order, tie i leading to the island v(i) with the chance p(i):
//
//     P(R) = sum over i of (1 - p(1)) ... (1 - p(i - 1)) p(i) P(R + v(i)),    P = 1 once R is live
#ifndef MODEL_FEEDER_BACKFEED_H
#define MODEL_FEEDER_BACKFEED_H

#include "core/base/union_find.h"
#include "model/network/protection.h"

typedef struct {
    size_t ends[2]; // among Backfeed.islands
    double success;
    bool is_decided;
} TieEdge;

typedef struct {
    size_t zone; // its top
    double chance;
    bool is_reached;
} TieIsland;

// Starts zeroed, and may be used again and again.
typedef struct {
    Doubles chances; // by piece
    double next_h;   // when a further tie can be closed; infinite if never

    ARRAY(TieIsland) islands; // all that is live, the pieces, and then the unfed parts
    ARRAY(TieEdge) edges;
    UnionFind sets, groups;
    Indices decided;
    size_t steps;
} Backfeed;

// With the ties that can be closed after `hours`. False if so many uncertain ties depend on each
// other that there are too many cases to go through.
MUST_CHECK bool backfeed_find(Backfeed *backfeed, const Layout *layout, const Isolation *isolation,
                              double hours);
void backfeed_free(Backfeed *backfeed);

#endif
