// The OpenDSS reader takes any bytes, and what it writes is finite. Each file that the input
// redirects to is the input's own second half.
#include "fuzz.h"
#include "import/netfile/dss_network.h"
#include "import/netfile/dss_script.h"
#include "model/network/records.h"

typedef struct {
    DssScript script;
    Text text;
} Trial;

static char *find_any(const char *folder, Text name, bool wants_folder) {
    return name.length % 5 ? text_copy(name) : NULL;
}

static bool read_text(Trial *trial, const char *path, Text text, Error *error) {
    Window window = {.from = bytes_of_text(&text)};
    const bool done = dss_script_read(&trial->script, path, &window, error);
    window_free(&window);
    return done;
}

static bool read_half(void *context, const char *path, Error *error) {
    Trial *trial = context;
    return read_text(trial, path, text_after(trial->text, trial->text.length / 2), error);
}

static void ignore_line(void *context, Count line) {
}

static void check_doubt(void *context, FindingKind kind, const char *message) {
    REQUIRE(message[0]);
}

static void check_record(void *context, const RecordType *type, const void *value) {
    for (const Field *field = type->fields; field < type->fields + type->field_count; field++) {
        REQUIRE(field->presence != REQUIRED || field_given(field, value));
        if (field->kind == FIELD_NUMBER && field_given(field, value))
            REQUIRE(range_holds(field->range, *(const double *)field_of(field, value)));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    DssModel model = {.doubts = {check_doubt}};
    Trial trial = {.text = {size ? (const char *)data : "", size}};
    trial.script.files = (DssFiles){find_any, read_half, ignore_line, &trial};
    trial.script.session = (DssSession){.model = &model, .most_steps = 20000};
    Error error = {0};
    const bool done =
        read_text(&trial, "master", trial.text, &error) &&
        dss_write_network(&model, &(DssDefaults){NAN, NAN, NAN}, (DssOutput){check_record}, &error);
    REQUIRE(done || error.message[0]);
    dss_script_free(&trial.script);
    dss_model_clear(&model);
    return 0;
}
