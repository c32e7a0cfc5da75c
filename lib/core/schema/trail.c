#include "core/schema/trail.h"

static const Field audit_fields[] = {
    {FIELD(AuditRecord, filter), "the program", .presence = REQUIRED},
};

const RecordType audit_type = {
    RECORD("audit", AuditRecord, audit_fields),
    .about = "Opens a program's part of the audit trail, which its step closes. If that step "
             "never comes, the stream was cut, and a program that reads it fails. See "
             "gridrel-audit(7).",
};

static const Field account_fields[] = {
    {FIELD(Account, filter), "the program", .presence = REQUIRED, .label = "Program"},
    {FIELD(Account, fate), "what became of the rows, such as imported or momentary",
     .presence = REQUIRED},
    {FIELD(Account, rows), "how many rows", .presence = REQUIRED, .range = RANGE_WHOLE},
    {FIELD(Account, ci), "their customers interrupted, if they were readable outages",
     .label = "CI"},
    {FIELD(Account, cmi), "their customer-minutes", .label = "CMI"},
    {FIELD(Account, reason), "why, for people to read"},
};

const RecordType account_type = {
    RECORD("account", Account, account_fields),
    .about = "The rows that met one fate in one program. A program's accounts stand just before "
             "its step, and add up to the rows of that step.",
    .view = {.title = "Accounts", .columns = "filter fate rows ci cmi reason"},
};

static const Field step_fields[] = {
    {FIELD(StepRecord, filter), "the program", .presence = REQUIRED, .label = "Program"},
    {FIELD(StepRecord, version), "its release", .presence = REQUIRED},
    {FIELD(StepRecord, arguments), "its command line, without its name", .presence = REQUIRED},
    {FIELD(StepRecord, rows), "the rows of data that it read", .presence = REQUIRED,
     .range = RANGE_WHOLE},
    {FIELD(StepRecord, stopped), "it ran with --live, and a signal ended it"},
};

const RecordType step_type = {
    RECORD("step", StepRecord, step_fields),
    .about = "Closes a program's part of the audit trail. It has two nested fields besides those "
             "below: files lists the inputs, each with file, bytes and sha256, and written gives "
             "the number of records written of each type.",
    .takes_any_column = true,
    .view = {.title = "Steps", .columns = "filter version rows arguments"},
};

bool is_trail_type(Text name) {
    return text_equal(name, audit_type.name) || text_equal(name, account_type.name) ||
           text_equal(name, step_type.name);
}
