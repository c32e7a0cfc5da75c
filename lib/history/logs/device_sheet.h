// A sheet of devices, each with its parent and all the customers downstream of it.
//
// A device's own customers, whom no device below it can interrupt, are
//     own = customers - sum over its children of customers,
// and likewise for kw and kva.
#ifndef HISTORY_LOGS_DEVICE_SHEET_H
#define HISTORY_LOGS_DEVICE_SHEET_H

#include "core/base/error.h"
#include "core/base/names.h"
#include "history/logs/operation.h"

typedef struct {
    Device device;
    size_t parent;             // NOT_FOUND at the top
    double customers, kw, kva; // its own; NaN if a load is unknown, or less than its children's
} SheetDevice;

// Starts zeroed.
typedef struct {
    Names ids, words;
    ARRAY(SheetDevice) devices;
    Count underloaded; // devices with less kw or kva than their children
    Text first_underloaded;
} DeviceSheet;

// Keeps a copy. Fails on an id that it has had before.
MUST_CHECK bool device_sheet_add(DeviceSheet *sheet, const Device *device, Error *error);

// Finds each device's parent and what is its own. Fails on a parent that is not in the sheet, a
// loop of parents, fewer customers than its children have, or no customers at all.
MUST_CHECK bool device_sheet_close(DeviceSheet *sheet, Error *error);

#endif
