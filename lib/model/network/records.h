#ifndef MODEL_NETWORK_RECORDS_H
#define MODEL_NETWORK_RECORDS_H

#include "core/schema/schema.h"
#include "model/network/parts.h"

#define FROM_SPELLINGS "from node,from bus,node from,start node,node 1,node1,bus 1,bus1,node a"
#define TO_SPELLINGS "to node,to bus,node to,end node,node 2,node2,bus 2,bus2,node b"
#define SWITCH_H_SPELLINGS                                                                         \
    "switch hours,switching h,switching hours,switching time h,switch time h,switching time hours"

extern const RecordType source_type;  // Infeed
extern const RecordType switch_type;  // Switch
extern const RecordType section_type; // Section
extern const RecordType load_type;    // Load

#endif
