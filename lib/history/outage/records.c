#include "history/outage/records.h"

#include "history/outage/spellings.h"

static const char *const voltages[] = {"lv", "mv", "hv", NULL};
static const char *const reclosings[] = {"fast", "delayed", NULL};

#define SERVED_SPELLINGS                                                                           \
    "customers served,total customers served,customer base,customers supplied,"                    \
    "number of customers served,served customers,connected customers,customers connected"

static const Field outage_fields[] = {
    {FIELD(Outage, id), "names the outage; its restoration steps share it",
     .spellings = OUTAGE_ID_SPELLINGS},
    {FIELD(Outage, start), "when supply was lost", .presence = REQUIRED,
     .spellings = OUTAGE_START_SPELLINGS},
    {FIELD(Outage, end), "when it was back; with no end, minutes or cmi, the outage is open",
     .spellings = "outage end,in,event end,interruption end,incident end,ended,ended at,end at,"
                  "finish,on,power on,supply on,restored,restored at,restore,restoration,"
                  "full restoration,supply restored,outage restored,of restoration,to,stop,"
                  "re energized,re energization,re energised,fault end,fim,fin,ende"},
    {FIELD(Outage, minutes), "how long it lasted; wins over end", .range = RANGE_NON_NEGATIVE,
     .unit = "min"},
    {FIELD(Outage, customers), "customers interrupted", .presence = REQUIRED, .range = RANGE_WHOLE,
     .spellings = CUSTOMERS_OUT_SPELLINGS},
    {FIELD(Outage, cmi), "customer-minutes; wins over minutes and end", .range = RANGE_NON_NEGATIVE,
     .label = "CMI",
     .spellings = "customer minutes,customer min,customer mins,cust minutes,cust min,cust mins,"
                  "customer minutes interrupted,customer minutes lost,cml,cmo,total cmi,"
                  "customer minutes of interruption,customer minutes out,icp minutes"},
    {FIELD(Outage, feeder), "the feeder", .spellings = FEEDER_SPELLINGS},
    {FIELD(Outage, cause), "the cause",
     .spellings = "outage cause,cause code,cause description,cause category,primary cause,reason,"
                  "interruption cause,fault cause,outage reason,causa,ursache"},
    {FIELD(Outage, voltage), "the level of the network at which it arose", .choices = voltages,
     .spellings = "voltage level"},
    {FIELD(Outage, planned), "it was planned",
     .spellings = "is planned,planned unplanned,planned or unplanned,planned outage,planned "
                  "flag,scheduled,is scheduled"},
    {FIELD(Outage, supply), "it was a loss of supply from the network above",
     .spellings = "loss of supply,supply loss"},
    {FIELD(Outage, operations),
     "how often supply was lost within a momentary event; 1 if not given", .range = RANGE_COUNTING,
     .spellings = "number of operations,recloser operations"},
    {FIELD(Outage, reclose), "the kind of a momentary outage; by its length if not given",
     .choices = reclosings},
    {FIELD(Outage, customer), "the customer, where each has a row",
     .spellings = "customer id,account,account id,account number,meter id,premise id"},
    {FIELD(Outage, sector), "the customers' sector, such as residential",
     .spellings = "customer sector,customer class"},
    {FIELD(Outage, kva), "connected load interrupted", .range = RANGE_NON_NEGATIVE, .unit = "kVA",
     .label = "Load",
     .spellings = "load kva,kva interrupted,interrupted kva,connected kva,kva affected,kva out,"
                  "kva lost,connected load kva,load interrupted kva"},
    {FIELD(Outage, kw), "average demand interrupted", .range = RANGE_NON_NEGATIVE, .unit = "kW",
     .label = "Demand", .spellings = "average kw"},
    {FIELD(Outage, peak_kw), "peak demand of those interrupted", .range = RANGE_NON_NEGATIVE,
     .unit = "kW", .label = "Peak"},
    {FIELD(Outage, mwh), "annual energy of those interrupted", .range = RANGE_NON_NEGATIVE,
     .unit = "MWh", .label = "Energy", .spellings = "annual mwh,annual energy mwh"},
    {FIELD(Outage, substations), "secondary substations interrupted", .range = RANGE_WHOLE,
     .spellings = "substations affected,number of substations"},
    {FIELD(Outage, served), "customers served in its area on that date", .range = RANGE_POSITIVE,
     .spellings = SERVED_SPELLINGS},
    {FIELD(Outage, cost), "what it cost the customers", .range = RANGE_NON_NEGATIVE},
    {FIELD(Outage, med), "it began on a major event day", .presence = APPENDED, .label = "MED"},
    {FIELD(Outage, source), "the file that it came from, when rel-import reads several"},
    {FIELD(Outage, source_line), "its line or row in that file, under --audit"},
    {FIELD(Outage, source_sheet), "its sheet in that file, under --audit"},
    {FIELD(Outage, repeat), "it interrupts the same customers again, so only its minutes count"},
    {FIELD(Outage, steps_done),
     "rel-clean --steps made this block, and leaves it alone from now on"},
    {FIELD(Outage, joined_rows), "how many rows rel-clean --join made it of",
     .range = RANGE_COUNTING},
    {FIELD(Outage, synthetic), "it is made up or simulated"},
};

const RecordType outage_type = {
    RECORD("outage", Outage, outage_fields),
    .about = "One block of customers with one start and one end. Restoration in steps is several "
             "records, which add up. It may carry any further fields of the user's.",
    .view = {.title = "Outages",
             .columns = "id start end minutes customers cmi feeder cause cost med"},
};

static const Field served_fields[] = {
    {FIELD(Served, area), "the area that the count is for"},
    {FIELD(Served, feeder), "the feeder that the count is for", .spellings = FEEDER_SPELLINGS},
    {FIELD(Served, from), "the first date on which it holds; the earliest also holds before",
     .spellings = "date,valid from,effective date,as of,start"},
    {FIELD_NAMED("customers", Served, base[BASE_CUSTOMERS]), "customers served",
     .presence = REQUIRED, .range = RANGE_POSITIVE,
     .spellings = "served,total customers,customer count,number of customers," SERVED_SPELLINGS},
    {FIELD_NAMED("kva", Served, base[BASE_KVA]), "connected load", .range = RANGE_POSITIVE,
     .unit = "kVA", .label = "Load", .spellings = "connected kva,total kva"},
    {FIELD_NAMED("mwh", Served, base[BASE_MWH]), "annual energy", .range = RANGE_POSITIVE,
     .unit = "MWh", .label = "Energy", .spellings = "annual mwh,annual energy mwh"},
    {FIELD_NAMED("substations", Served, base[BASE_SUBSTATIONS]), "secondary substations",
     .range = RANGE_POSITIVE},
    {FIELD(Served, note), "any remark"},
    {FIELD(Served, source), "the file that it came from"},
    {FIELD(Served, synthetic), "it is made up or simulated"},
};

const RecordType served_type = {
    RECORD("served", Served, served_fields),
    .about = "What there is to interrupt. With area, feeder or any field that is not listed here, "
             "such as \"district\":\"North\", it is that group's; with none, the whole system's.",
    .view = {.title = "Customers served",
             .columns = "area feeder from customers kva mwh substations"},
};

static const Field coverage_fields[] = {
    {FIELD_NAMED("from", Coverage, span.from), "the first date", .presence = REQUIRED},
    {FIELD_NAMED("to", Coverage, span.to), "the last date", .presence = REQUIRED},
    {FIELD(Coverage, synthetic), "the log is made up or simulated"},
};

static bool check_coverage(void *value, Error *error) {
    const Coverage *coverage = value;
    return coverage->span.from <= coverage->span.to || FAIL(error, ERROR_ROW, "to is before from");
}

const RecordType coverage_type = {
    RECORD("coverage", Coverage, coverage_fields),
    .about = "Dates that the outages in the same stream cover. rel-daily writes all of them, so "
             "that quiet days before the first outage and after the last count too.",
    .check = check_coverage,
    .view = {.title = "Dates covered", .columns = "from to"},
};
