#ifndef RECORDS_NETWORK_H
#define RECORDS_NETWORK_H

#include "network/parts.h"
#include "records/schema.h"

extern const RecordType source_type;    // Infeed
extern const RecordType switch_type;    // Switch
extern const RecordType section_type;   // Section
extern const RecordType load_type;      // Load
extern const RecordType operation_type; // Operation

#endif
