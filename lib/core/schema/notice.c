#include "core/schema/notice.h"

static const Field finding_fields[] = {
    {FIELD(Finding, filter), "the program that found it", .presence = REQUIRED, .label = "From"},
    {FIELD(Finding, kind), "a fixed name for scripts to test, such as open_outage",
     .presence = REQUIRED},
    {FIELD(Finding, count), "how many cases", .presence = REQUIRED, .label = "Cases"},
    {FIELD(Finding, message), "what it is, for people to read", .presence = REQUIRED,
     .label = "Note"},
    {FIELD(Finding, file), "the input that has the case that the message names"},
    {FIELD(Finding, line), "the line of that case"},
    {FIELD(Finding, cmi_percent), "that case's share of its year's customer-minutes", .unit = "%"},
};

const RecordType finding_type = {
    RECORD("finding", Finding, finding_fields),
    .about = "Something that was left out or is doubtful. The same is said on standard error, "
             "unless the user asked for it.",
    .view = {.title = "Notes on the data", .columns = "filter count message"},
};

static const Field error_fields[] = {
    {FIELD(ErrorRecord, filter), "the program that failed", .presence = REQUIRED},
    {FIELD(ErrorRecord, message), "why", .presence = REQUIRED},
};

const RecordType error_type = {
    RECORD("error", ErrorRecord, error_fields),
    .about = "The last record of a filter that failed. A filter that reads one passes it on, "
             "writes no totals and exits 1.",
};
