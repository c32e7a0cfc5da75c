// Records put aside, on disk when they are many, by a filter that must see all of its input before
// it writes any. They come back in order, each with its file and line for messages.
#ifndef CLI_DRIVER_HOLD_H
#define CLI_DRIVER_HOLD_H

#include "cli/driver/filter.h"

typedef struct Hold Hold;

// Records of this type come back to a handler.
Hold *hold_new(const RecordType *type);
MUST_CHECK bool hold_add(Hold *hold, Run *run, const Record *record, Error *error);

// The handler's records are numbered from 0. One that is not wanted is not even decoded.
typedef bool HoldWants(size_t number);

// After the last addition, and as often as is needed.
MUST_CHECK bool hold_review(Hold *hold, Run *run, HoldWants *wants, Handler *handle, Error *error);

// Gives back every record, and those of other types pass on at their turn.
MUST_CHECK bool hold_release(Hold *hold, Run *run, Handler *handle, Error *error);

// From the handler: the number of its record.
size_t hold_number(const Hold *hold);

#endif
