#include "history/logs/records.h"

static const char *const switch_states[] = {"open", "closed", NULL};

static const Field operation_fields[] = {
    {FIELD(Operation, time), "when it happened", .presence = REQUIRED,
     .spellings = "timestamp,time stamp,date time,datetime,event time,operation time,field time,"
                  "event,operation"},
    {FIELD_NAMED("switch", Operation, device), "the id of the switch", .presence = REQUIRED,
     .spellings = "breaker,recloser,point,point name,tag,tag name,asset," DEVICE_SPELLINGS},
    {FIELD(Operation, state), "its state from then on", .presence = REQUIRED,
     .choices = switch_states,
     .spellings = "status,new state,new status,position,value,action,event,operation"},
    {FIELD(Operation, cause), "the cause of the outages that it begins", .spellings = "reason"},
    {FIELD(Operation, planned), "they are planned", .spellings = "is planned,scheduled"},
    {FIELD(Operation, synthetic), "it is made up"},
};

const RecordType operation_type = {
    RECORD("operation", Operation, operation_fields),
    .about = "A line of a switching log.",
    .view = {.title = "Operations", .columns = "time switch state cause"},
};
