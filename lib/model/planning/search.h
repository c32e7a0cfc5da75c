// Three ways to find the set of candidates with the least score. Each starts from trials in which
// nothing is chosen, unless it says otherwise, and leaves its answer chosen.
#ifndef MODEL_PLANNING_SEARCH_H
#define MODEL_PLANNING_SEARCH_H

#include "model/planning/trials.h"

// For devices of one kind that clear every fault, at most `count` of them. Where switching plays
// no part, a device d whose nearest new device upstream is a lowers the score by
//
//     gain(d alone) x (T(d, a) - W(d)) / (T(d, none) - W(d))
//
// W(d) is the customers, or kW, below d, and T(d, a) is the expected W of the device that clears a
// fault just above d. Dynamic programming over the tree then finds the best sum. True if that is
// the exact optimum. If not, what is chosen is only a good start, or nothing if the tables would
// be too large.
bool search_tree(Trials *trials, size_t count);

// Tries every set within each group of candidates that bear on each other, and shares the budget
// among the groups exactly. False, with nothing chosen, if that would take more than some seconds.
bool search_every_set(Trials *trials);

// Adds to what is chosen, the best value first. Then exchanges candidates for others until no
// exchange that it tries lowers the score.
void search_exchanges(Trials *trials);

// Takes away the chosen candidates that gain nothing.
void search_drop_useless(Trials *trials);

// The chosen candidates, in the order in which each adds most for its price to those before it.
void search_rank(Trials *trials, Indices *order);

#endif
