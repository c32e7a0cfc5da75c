// The records by which a filter tells those after it of doubt and of failure.
#ifndef CORE_SCHEMA_NOTICE_H
#define CORE_SCHEMA_NOTICE_H

#include "core/schema/schema.h"

typedef struct {
    Text filter, kind;
    Count count;
    Text message, file;
    Count line;
    double cmi_percent;
} Finding;

typedef struct {
    Text filter, message;
} ErrorRecord;

extern const RecordType finding_type; // Finding
extern const RecordType error_type;   // ErrorRecord

#endif
