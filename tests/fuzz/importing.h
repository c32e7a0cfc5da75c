// The whole importer on bytes in memory. These few functions stand in for the driver, and check
// that each record written can be read back.
#ifndef FUZZ_IMPORTING_H
#define FUZZ_IMPORTING_H

#include "cli/catalogue/catalogue.h"
#include "core/schema/decode.h"
#include "fuzz.h"
#include "import/importer/importer.h"

struct Run {
    const RecordType *type;
    Buffer out;
};

Buffer *run_output(Run *run) {
    return &run->out;
}

void run_wrote_record(Run *run, const RecordType *type, size_t start) {
    REQUIRE(type == run->type && start == 0);
    Object object = {0};
    Error error;
    Decoder *decoder = decoder_new(run->type);
    memset(buffer_room(&run->out, PADDING), '\n', PADDING);
    REQUIRE(!memchr(run->out.bytes, '\n', run->out.length - 1));
    REQUIRE(object_read(&object, (Text){run->out.bytes, run->out.length - 1}, &error));
    REQUIRE(decoder_run(decoder, &object, &error));
    decoder_free(decoder);
    object_free(&object);
    run->out.length = 0;
}

bool run_skip_row(Run *run, Text heading, Text row, Error *error) {
    return error->kind == ERROR_ROW;
}

bool run_forward(Run *run, const Object *object, Error *error) {
    return true;
}

const char *run_file(const Run *run) {
    return "fuzz";
}

size_t run_file_count(const Run *run) {
    return 2;
}

void run_at_line(Run *run, Count line) {
}

void run_took_row(Run *run) {
}

void run_leave_row(Run *run, const char *fate, const char *reason) {
}

bool run_is_audited(const Run *run) {
    return true;
}

void run_account(Run *run, const char *fate, Count rows, double ci, double cmi) {
}

void run_account_outage(Run *run, const char *fate, const char *reason, const Outage *outage) {
}

void run_note(Run *run, FindingKind kind, Count count, const char *format, ...) {
}

void run_say(Run *run, const char *line) {
}

void run_tally(Run *run, FindingKind kind, const char *format, ...) {
}

void run_warn(Run *run, FindingKind kind, Count count, const char *format, ...) {
}

// The length picks the type, so that a corpus file stays a plain example.
static inline void import_bytes(Text bytes) {
    static const char *const types[] = {"outage", "outage", "operation", "day",
                                        "firm",   "served", "operation"};
    static ImportRules all_rules[COUNT_OF(types)];
    const size_t choice = bytes.length % 2 ? 0 : bytes.length / 2 % COUNT_OF(types);
    ImportRules *rules = &all_rules[choice];
    Error error = {0};
    if (!rules->type) {
        import_rules_start(rules, catalogue_find(text_of(types[choice])));
        rules->zone = choice ? zone_open("America/Chicago", &error) : NULL;
        rules->all_columns = choice == 1;
        rules->explains = true;
        rules->year = choice == 1 ? 2024 : 0;
        REQUIRE(choice != 1 || (import_rules_where(rules, "#1>1", &error) &&
                                recodes_add(&rules->recodes, "customers:~<=1", &error)));
        REQUIRE(choice != 6 || import_rules_unpivot(rules, "switch,state", &error));
    }
    Run run = {.type = rules->type};
    Window window = {.from = bytes_of_text(&bytes)};
    ImportJob job = {&run, rules, true};
    REQUIRE(import_file(&job, &window, &error) || (error.kind && error.message[0]));
    import_finish(&job);
    window_free(&window);
    buffer_free(&run.out);
}

#endif
