#ifndef HISTORY_EVENT_RECORDS_H
#define HISTORY_EVENT_RECORDS_H

#include "core/schema/schema.h"
#include "history/event/event.h"
#include "history/event/rolling.h"

extern const RecordType event_type;       // Event
extern const RecordType restoration_type; // Restoration

extern const RecordType window_type;          // MajorWindow
extern const RecordType window_boundary_type; // WindowBoundary

extern const char *const slot_measure_names[];

#endif
