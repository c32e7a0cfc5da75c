#include "history/event/records.h"

const char *const slot_measure_names[] = {"saidi", "saifi", "both", "count", NULL};
static const char *const boundary_rule_names[] = {"given", "rank", "times_mean", "k", NULL};

#define MINUTES .unit = "min", .decimals = 1
#define SYNTHETIC "it rests on made-up or simulated outages"

static const Field event_fields[] = {
    {FIELD(Event, id), "its number among all the events of the input, by area and then start",
     .presence = REQUIRED, .range = RANGE_COUNTING, .label = "Event"},
    {FIELD(Event, area), "the series"},
    {FIELD(Event, start), "the first start", .presence = REQUIRED},
    {FIELD(Event, end), "the last end", .presence = REQUIRED},
    {FIELD(Event, outages), "its sustained outage records", .range = RANGE_WHOLE},
    {FIELD(Event, ci), "customers interrupted", .label = "CI"},
    {FIELD(Event, cmi), "customer-minutes", .label = "CMI"},
    {FIELD(Event, served), "customers served on the date of its start"},
    {FIELD(Event, saidi), "cmi / served", .label = "SAIDI", MINUTES},
    {FIELD(Event, saifi), "ci / served", .label = "SAIFI", .decimals = 3},
    {FIELD(Event, peak_customers), "the most customers out at once", .label = "Peak"},
    {FIELD(Event, peak_at), "when that was first reached"},
    {FIELD(Event, peak_share), "peak_customers / served", .decimals = 3},
    {FIELD(Event, cause), "the cause with the most customer-minutes", .label = "Main cause"},
    {FIELD(Event, cause_share), "that cause's share of cmi", .decimals = 2},
    {FIELD(Event, largest_share), "the largest single outage's share of cmi", .decimals = 2},
    {FIELD(Event, restored_50_minutes), "from its start until half of the customers were back",
     .label = "50% back", MINUTES},
    {FIELD(Event, restored_75_minutes), "likewise for 75%", .label = "75% back", MINUTES},
    {FIELD(Event, restored_95_minutes), "likewise for 95%", .label = "95% back", MINUTES},
    {FIELD(Event, peak_to_tenth_minutes), "from the peak until at most 10% of it were out",
     .label = "Peak to 10%", MINUTES},
    {FIELD(Event, faster), "the share by which restoration was supposed faster"},
    {FIELD(Event, cmi_saved), "the customer-minutes that this would have saved",
     .label = "CMI saved"},
    {FIELD(Event, saidi_saved), "cmi_saved / served", .label = "SAIDI saved", MINUTES},
    {FIELD(Event, synthetic), SYNTHETIC},
};

const RecordType event_type = {
    RECORD("event", Event, event_fields),
    .about = "Sustained outages that followed closely on each other, such as those of one storm.",
    .view = {.title = "Events",
             .columns = "area id start outages ci saidi peak_customers restored_50_minutes "
                        "restored_95_minutes cmi_saved cause",
             .groups = "area",
             .rank = "cmi"},
};

static const Field restoration_fields[] = {
    {FIELD(Restoration, event), "the id of the event that it follows", .range = RANGE_COUNTING},
    {FIELD(Restoration, area), "the series"},
    {FIELD(Restoration, time), "the moment", .presence = REQUIRED},
    {FIELD(Restoration, hours), "since the event's start", .unit = "h", .label = "Elapsed"},
    {FIELD(Restoration, customers_out), "the event's customers who were out at that moment",
     .presence = REQUIRED, .range = RANGE_NON_NEGATIVE},
    {FIELD(Restoration, customers_restored), "the customers of its outages that had ended by then",
     .range = RANGE_NON_NEGATIVE},
    {FIELD(Restoration, synthetic), SYNTHETIC},
};

const RecordType restoration_type = {
    RECORD("restoration", Restoration, restoration_fields),
    .about = "One point of an event's restoration curve.",
    .view = {.title = "Restoration",
             .columns = "area event time hours customers_out customers_restored"},
};

// One column may hold both SAIDI and SAIFI, so it has the decimals that SAIFI needs.
static const Field window_fields[] = {
    {FIELD(MajorWindow, area), "the series"},
    {FIELD(MajorWindow, measure), "what was summed", .presence = REQUIRED,
     .choices = slot_measure_names},
    {FIELD(MajorWindow, start), "the start of its first slot, on the local clock",
     .presence = REQUIRED},
    {FIELD(MajorWindow, end), "the end of its last slot", .presence = REQUIRED},
    {FIELD(MajorWindow, slots), "how many slots it has", .range = RANGE_COUNTING},
    {FIELD(MajorWindow, boundary), "the boundary that was passed", .decimals = 3},
    {FIELD(MajorWindow, highest), "the highest sum of one window in it", .decimals = 3},
    {FIELD(MajorWindow, before), "the sum of its slots", .decimals = 3},
    {FIELD(MajorWindow, after), "what is left of that in the normal figures", .decimals = 3},
    {FIELD(MajorWindow, synthetic), SYNTHETIC},
};

const RecordType window_type = {
    RECORD("window", MajorWindow, window_fields),
    .about = "An unbroken run of major slots: those that lie in a rolling window whose sum is over "
             "the boundary.",
    .view = {.title = "Major events, by rolling windows",
             .columns = "area measure start end highest before after"},
};

static const Field boundary_fields[] = {
    {FIELD(WindowBoundary, area), "the series"},
    {FIELD(WindowBoundary, measure), "what is summed", .presence = REQUIRED,
     .choices = slot_measure_names},
    {FIELD(WindowBoundary, value), "a window is major if its sum is over this",
     .presence = REQUIRED, .label = "Boundary", .decimals = 3},
    {FIELD(WindowBoundary, rule), "how it was set", .choices = boundary_rule_names},
    {FIELD(WindowBoundary, k), "the rank, or the multiple of the mean or the standard deviation",
     .label = "K"},
    {FIELD_NAMED("from", WindowBoundary, fitted_on.from), "the first day that it was fitted on"},
    {FIELD_NAMED("to", WindowBoundary, fitted_on.to), "the last such day"},
    {FIELD(WindowBoundary, windows), "how many windows those days hold", .range = RANGE_WHOLE},
    {FIELD(WindowBoundary, hours), "the length of a window", .unit = "h", .label = "Window"},
    {FIELD(WindowBoundary, slot_minutes), "the length of a slot", .unit = "min", .label = "Slot"},
    {FIELD(WindowBoundary, meds), "what the normal figures do with major slots",
     .choices = med_treatment_names, .label = "Treatment"},
    {FIELD(WindowBoundary, unplanned), "only unplanned outages are judged"},
    {FIELD(WindowBoundary, synthetic), SYNTHETIC},
};

const RecordType window_boundary_type = {
    RECORD("window_boundary", WindowBoundary, boundary_fields),
    .about = "The boundary that rolling windows of one area were held against.",
    .view = {.title = "Boundaries of rolling windows",
             .columns = "area measure value rule k from to hours meds"},
};
