#include "model/network/records.h"

#include "history/logs/records.h"

static const char *const switch_kinds[] = {"breaker", "recloser", "fuse", "disconnector", NULL};

#define NODE_SPELLINGS "node id,node name,bus,bus id,bus name"

static const Field source_fields[] = {
    {FIELD(Infeed, node), "the node that is always live", .presence = REQUIRED,
     .spellings = "source,source node,substation," NODE_SPELLINGS},
    {FIELD(Infeed, synthetic), "it is made up"},
};

const RecordType source_type = {
    RECORD("source", Infeed, source_fields),
    .about = "Where a distribution network is fed: a substation's busbar, or a neighbour's "
             "network beyond a tie. It never fails and has no limit.",
    .view = {.title = "Sources", .columns = "node"},
};

static const Field switch_fields[] = {
    {FIELD(Switch, id), "names it, as the switching log does; FROM-TO if not given",
     .spellings = "switch,name," DEVICE_SPELLINGS},
    {FIELD(Switch, from), "the node at one end", .presence = REQUIRED, .spellings = FROM_SPELLINGS},
    {FIELD(Switch, to), "the node at the other", .presence = REQUIRED, .spellings = TO_SPELLINGS},
    {FIELD(Switch, kind), "all but a disconnector clear faults", .presence = REQUIRED,
     .choices = switch_kinds, .spellings = "type,switch type,device type,switch kind"},
    {FIELD(Switch, open), "it is normally open: a tie",
     .spellings = "normally open,is open,normal open,open point,tie"},
    {FIELD(Switch, switch_h),
     "how long after a fault it can have been operated; without this it is not used to restore",
     .range = RANGE_NON_NEGATIVE, .unit = "h", .label = "Switching",
     .spellings = SWITCH_H_SPELLINGS},
    {FIELD(Switch, success),
     "the chance that it clears a fault or, for a tie, that it can be used; 1 if not given",
     .range = RANGE_FRACTION, .spellings = "success probability,probability,success rate"},
    {FIELD(Switch, feeder), "for the first switch after a source: its feeder's name, if not its id",
     .spellings = "feeder id,feeder name,circuit"},
    {FIELD(Switch, capacity_kw), "for a tie: the most demand that it can pick up",
     .range = RANGE_NON_NEGATIVE, .unit = "kW", .label = "Capacity",
     .spellings = "tie capacity kw,transfer capacity kw,spare capacity kw"},
    {FIELD(Switch, synthetic), "it is made up"},
};

const RecordType switch_type = {
    RECORD("switch", Switch, switch_fields),
    .about = "A device between two nodes of a distribution network. Which end is which does not "
             "matter. It never fails by itself.",
    .view = {.title = "Switches", .columns = "id from to kind open switch_h success capacity_kw"},
};

// clang-format off
#define AMOUNT(name, member, about)                                                                \
    {FIELD_NAMED(name, Section, member), about, .range = RANGE_NON_NEGATIVE}
#define PARTIAL_RATE(position, cause, what)                                                        \
    AMOUNT(cause "_rate", partial[position].rate, "the partial failure rate from " what),          \
    AMOUNT(cause "_weight", partial[position].weights[0], "a stress weight on it"),                \
    AMOUNT(cause "_weight_2", partial[position].weights[1], "a second"),                           \
    AMOUNT(cause "_weight_3", partial[position].weights[2], "a third")
// clang-format on

static const Field section_fields[] = {
    {FIELD(Section, id), "names it; FROM-TO if not given",
     .spellings = "section,section id,section name,name,line,line id,component,component id"},
    {FIELD(Section, from), "the node at one end", .presence = REQUIRED,
     .spellings = FROM_SPELLINGS},
    {FIELD(Section, to), "the node at the other", .presence = REQUIRED, .spellings = TO_SPELLINGS},
    {FIELD(Section, kind), "any word, such as line, cable or transformer",
     .spellings = "type,section type,line type,component type"},
    {FIELD(Section, km), "its length", .range = RANGE_NON_NEGATIVE, .unit = "km", .label = "Length",
     .spellings = "length km,length in km,kilometres,kilometers"},
    {FIELD_NAMED("failures_per_year", Section, failures.per_year), "permanent failures a year",
     .range = RANGE_NON_NEGATIVE, .label = "Failures", .unit = "/yr",
     .spellings = "faults per year,failures year,failures yr,faults year,faults yr"},
    {FIELD_NAMED("failures_per_km_year", Section, failures.per_km_year), "or for each km",
     .range = RANGE_NON_NEGATIVE, .label = "Failures", .unit = "/km/yr",
     .spellings = "faults per km year,failures per km per year,faults per km per year,"
                  "failures km year,failures km yr,faults km year,faults km yr"},
    PARTIAL_RATE(0, "wind", "wind and trees"),
    PARTIAL_RATE(1, "snow", "snow and ice"),
    PARTIAL_RATE(2, "lightning", "lightning"),
    PARTIAL_RATE(3, "animal", "animals"),
    PARTIAL_RATE(4, "other", "all other causes"),
    {FIELD(Section, repair_h), "from a failure to the end of its repair",
     .range = RANGE_NON_NEGATIVE, .unit = "h", .label = "Repair",
     .spellings = "repair hours,repair time h,repair time hours,mttr h,mttr hours"},
    {FIELD(Section, repair_cost), "what one repair costs the operator",
     .range = RANGE_NON_NEGATIVE},
    AMOUNT("fast_per_year", fast.per_year, "temporary faults that a fast reclosing clears, a year"),
    AMOUNT("fast_per_km_year", fast.per_km_year, "or for each km"),
    AMOUNT("delayed_per_year", delayed.per_year,
           "temporary faults that a delayed reclosing clears, a year"),
    AMOUNT("delayed_per_km_year", delayed.per_km_year, "or for each km"),
    AMOUNT("planned_per_year", planned.per_year, "planned outages of it a year"),
    AMOUNT("planned_per_km_year", planned.per_km_year, "or for each km"),
    {FIELD(Section, planned_h), "how long a planned outage lasts", .range = RANGE_NON_NEGATIVE,
     .unit = "h", .spellings = "planned hours,planned time h"},
    {FIELD(Section, wind_exposure), "scales its failures in wind storms; 1 if not given",
     .range = RANGE_NON_NEGATIVE},
    {FIELD(Section, lightning_exposure), "the same for lightning; a cable has 0 for both",
     .range = RANGE_NON_NEGATIVE},
    {FIELD(Section, from_switch), "the kind of a device on its from end", .choices = switch_kinds,
     .spellings = "from device,switch at from,device at from,upstream switch,upstream device"},
    {FIELD(Section, to_switch), "the kind of a device on its to end", .choices = switch_kinds,
     .spellings = "to device,switch at to,device at to,downstream switch,downstream device"},
    {FIELD(Section, switch_h), "how long after a fault those devices can have been operated",
     .range = RANGE_NON_NEGATIVE, .unit = "h", .label = "Switching",
     .spellings = SWITCH_H_SPELLINGS},
    {FIELD(Section, feeder), "the name of the feeder beyond those devices"},
    {FIELD(Section, synthetic), "it is made up"},
};

const RecordType section_type = {
    RECORD("section", Section, section_fields),
    .about = "A line, cable or transformer between two nodes of a distribution network. Its "
             "failure rate is failures_per_year, or km times failures_per_km_year, or the sum of "
             "its partial rates, each times its weights. Partial rates are for each km and year, "
             "or for each year if it has no km. Only rel-scada does without a rate and repair_h.",
    .takes_any_column = true,
    .view = {.title = "Sections",
             .columns = "id from to kind km failures_per_year failures_per_km_year repair_h "
                        "from_switch to_switch"},
};

#define DEMAND(member) FIELD_NAMED(#member, Load, demand.member)

static const Field load_fields[] = {
    {FIELD(Load, id), "names it", .spellings = "load id,load name,name"},
    {FIELD(Load, node), "where it is connected", .presence = REQUIRED,
     .spellings = "load point," NODE_SPELLINGS},
    {DEMAND(customers), "its customers", .presence = REQUIRED, .range = RANGE_WHOLE,
     .spellings = "number of customers,no of customers,customer count,consumers,icps"},
    {DEMAND(kw), "their average demand", .range = RANGE_NON_NEGATIVE, .unit = "kW",
     .label = "Demand", .spellings = "average kw,avg kw,mean kw,average load kw,average demand kw"},
    {DEMAND(peak_kw), "their peak demand", .range = RANGE_NON_NEGATIVE, .unit = "kW",
     .label = "Peak", .spellings = "peak load kw,peak demand kw,max kw"},
    {DEMAND(kva), "their connected load", .range = RANGE_NON_NEGATIVE, .unit = "kVA",
     .label = "Load", .spellings = "connected kva"},
    {DEMAND(mwh), "their annual energy, which stands in for a missing kw",
     .range = RANGE_NON_NEGATIVE, .unit = "MWh", .label = "Energy",
     .spellings = "annual mwh,annual energy mwh"},
    {DEMAND(substations), "its secondary substations", .range = RANGE_WHOLE},
    {FIELD(Load, sector), "their sector, such as residential",
     .spellings = "customer sector,customer class,customer type"},
    {FIELD(Load, synthetic), "it is made up"},
};

const RecordType load_type = {
    RECORD("load", Load, load_fields),
    .about = "Customers at a node of a distribution network. A node may have several loads, such "
             "as one for each sector.",
    .view = {.title = "Loads", .columns = "id node customers kw peak_kw sector"},
};
