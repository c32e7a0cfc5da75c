// The records of the audit trail, which gridrel-audit(7) describes.
#ifndef CORE_SCHEMA_TRAIL_H
#define CORE_SCHEMA_TRAIL_H

#include "core/schema/schema.h"

typedef struct {
    Text filter;
} AuditRecord;

typedef struct {
    Text filter, fate;
    Count rows;
    double ci, cmi;
    Text reason;
} Account;

// A step also has `files` and `written`, which are nested, and so are not in its table of fields.
typedef struct {
    Text filter, version;
    TextList arguments;
    Count rows;
    bool stopped;
} StepRecord;

extern const RecordType audit_type;   // AuditRecord
extern const RecordType account_type; // Account
extern const RecordType step_type;    // StepRecord

// Whether a record type of this name is one of the three.
bool is_trail_type(Text name);

#endif
