#include "history/logs/records.h"

#include "history/outage/spellings.h"

static const char *const switch_states[] = {"open", "closed", NULL};

// clang-format off
#define SOURCE_FIELDS(Struct)                                                                      \
    {FIELD(Struct, source), "the file that it came from, when rel-import reads several"},          \
    {FIELD(Struct, source_line), "its line or row in that file, under --audit"},                   \
    {FIELD(Struct, source_sheet), "its sheet in that file, under --audit"}
// clang-format on

static const Field operation_fields[] = {
    {FIELD(Operation, time), "when it happened", .presence = REQUIRED,
     .spellings = "timestamp,time stamp,date time,datetime,event time,operation time,field time,"
                  "event,operation"},
    {FIELD_NAMED("switch", Operation, device), "the id of the switch, device or meter",
     .presence = REQUIRED,
     .spellings = "breaker,recloser,point,point name,tag,tag name,asset," DEVICE_SPELLINGS},
    {FIELD(Operation, state), "its state from then on", .presence = REQUIRED,
     .choices = switch_states,
     .spellings = "status,new state,new status,position,value,action,event,operation"},
    {FIELD(Operation, cause), "the cause of the outages that it begins", .spellings = "reason"},
    {FIELD(Operation, planned), "they are planned", .spellings = "is planned,scheduled"},
    {FIELD(Operation, good), "the reading can be trusted; one that cannot changes nothing",
     .spellings = "quality,data quality,point quality,quality code,quality flag,opc quality,"
                  "is good,valid,validity"},
    {FIELD(Operation, customers),
     "those who lose supply when it opens, if no network or device says", .range = RANGE_WHOLE,
     .spellings = CUSTOMERS_OUT_SPELLINGS},
    SOURCE_FIELDS(Operation),
    {FIELD(Operation, synthetic), "it is made up"},
};

const RecordType operation_type = {
    RECORD("operation", Operation, operation_fields),
    .about = "A line of a switching log.",
    .view = {.title = "Operations", .columns = "time switch state good customers cause"},
};

static const Field device_fields[] = {
    {FIELD(Device, id), "names it, as the switching log does", .presence = REQUIRED,
     .spellings =
         "switch,name,breaker,recloser,point,point name,tag,tag name,asset," DEVICE_SPELLINGS},
    {FIELD(Device, customers),
     "all who lose supply when it opens, with those behind devices below it", .presence = REQUIRED,
     .range = RANGE_WHOLE,
     .spellings = "customers downstream,downstream customers,customers served,customers behind,"
                  "connected customers,customers connected," CUSTOMERS_OUT_SPELLINGS},
    {FIELD(Device, parent), "the next device towards the source",
     .spellings = "parent id,parent device,parent switch,upstream,upstream id,upstream device,"
                  "upstream switch,upline,upline device,fed from,fed by,source device"},
    {FIELD(Device, feeder), "its feeder; if not given, its parent's, or else its own id",
     .spellings = FEEDER_SPELLINGS},
    {FIELD(Device, kw), "the average demand of those customers", .range = RANGE_NON_NEGATIVE,
     .unit = "kW", .label = "Demand", .spellings = "average kw,avg kw,mean kw,downstream kw"},
    {FIELD(Device, kva), "their connected load", .range = RANGE_NON_NEGATIVE, .unit = "kVA",
     .label = "Load", .spellings = "connected kva,downstream kva,total kva"},
    {FIELD(Device, synthetic), "it is made up"},
};

const RecordType device_type = {
    RECORD("device", Device, device_fields),
    .about = "A breaker, recloser or fuse with all the customers downstream of it. A sheet of "
             "these lets rel-scada read a log without a network.",
    .view = {.title = "Devices", .columns = "id parent feeder customers kw kva"},
};

static const Field poll_fields[] = {
    {FIELD(Poll, time), "when the count was read", .presence = REQUIRED,
     .spellings = "timestamp,time stamp,date time,datetime,poll,polled,polled at,run start,run,"
                  "snapshot,as of,recorded,recorded at,record,observed,observed at,scraped,"
                  "scraped at,fetched,fetched at,retrieved,retrieved at,captured,captured at"},
    {FIELD(Poll, customers), "customers out at that time", .presence = REQUIRED,
     .range = RANGE_WHOLE, .spellings = CUSTOMERS_OUT_SPELLINGS},
    {FIELD(Poll, area), "the area that the count is for",
     .spellings = "area name,area id,county,county name"},
    {FIELD(Poll, id), "the outage that the count is for, where each is listed",
     .spellings = OUTAGE_ID_SPELLINGS},
    {FIELD(Poll, start), "when that outage began", .spellings = OUTAGE_START_SPELLINGS},
    SOURCE_FIELDS(Poll),
    {FIELD(Poll, synthetic), "it is made up"},
};

const RecordType poll_type = {
    RECORD("poll", Poll, poll_fields),
    .about = "How many customers were out at one time, in an area or in one outage. rel-poll "
             "turns polls into outages.",
    .view = {.title = "Polls", .columns = "time area id start customers"},
};
