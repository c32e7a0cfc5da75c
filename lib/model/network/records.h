#ifndef MODEL_NETWORK_RECORDS_H
#define MODEL_NETWORK_RECORDS_H

#include "core/schema/schema.h"
#include "model/network/parts.h"

extern const RecordType source_type;  // Infeed
extern const RecordType switch_type;  // Switch
extern const RecordType section_type; // Section
extern const RecordType load_type;    // Load

#endif
