// The report: a section for each thing that the records hold.
#ifndef SHOW_REPORT_REPORT_H
#define SHOW_REPORT_REPORT_H

#include "core/json/object.h"
#include "show/report_parts/state.h"

// Takes a record of any of gridrel's types: its struct, and the line that gave it.
MUST_CHECK bool report_add(Report *report, const RecordType *type, const void *value,
                           const Object *object, Error *error);

// After the last record: the page, or the one chart.
MUST_CHECK bool report_write(Report *report, Buffer *out, Error *error);

#endif
