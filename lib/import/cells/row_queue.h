// Rows put aside until it is known how to read them.
#ifndef IMPORT_CELLS_ROW_QUEUE_H
#define IMPORT_CELLS_ROW_QUEUE_H

#include "core/stream/spool.h"
#include "import/cells/row.h"

// Starts zeroed.
typedef struct {
    Spool spool;
    size_t count;
} RowQueue;

MUST_CHECK bool row_queue_add(RowQueue *queue, const Row *row, Error *error);

// Empties the queue, and hands over each row that it held. `take` may add rows again.
MUST_CHECK bool row_queue_drain(RowQueue *queue,
                                bool (*take)(void *context, const Row *row, Error *error),
                                void *context, Error *error);
void row_queue_clear(RowQueue *queue);

#endif
