#ifndef HISTORY_LOGS_RECORDS_H
#define HISTORY_LOGS_RECORDS_H

#include "core/schema/schema.h"
#include "history/logs/operation.h"
#include "history/logs/poll.h"

#define DEVICE_SPELLINGS "switch id,switch name,device,device id,device name,equipment,equipment id"

extern const RecordType operation_type; // Operation
extern const RecordType device_type;    // Device
extern const RecordType poll_type;      // Poll

#endif
