// The order in which KLU eliminates the buses of a matrix with a symmetric pattern.
#ifndef MODEL_GRID_ELIMINATION_H
#define MODEL_GRID_ELIMINATION_H

#include <suitesparse/klu.h>

// The pivots of these factors, which must lie on the diagonal, with columns of one shape put
// together. The fill stays the same, but the processor can predict KLU's short loops.
// The caller frees it.
int *elimination_order_by_shape(klu_symbolic *symbolic, klu_numeric *numeric, klu_common *common);

#endif
