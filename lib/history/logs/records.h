#ifndef HISTORY_LOGS_RECORDS_H
#define HISTORY_LOGS_RECORDS_H

#include "core/schema/schema.h"
#include "history/logs/operation.h"

#define DEVICE_SPELLINGS "switch id,switch name,device,device id,device name,equipment,equipment id"

extern const RecordType operation_type; // Operation

#endif
