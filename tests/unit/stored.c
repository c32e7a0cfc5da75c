// Records that users stored with a release must open, whole, in every later one. The files in
// tests/released are never changed: a release that adds types or fields adds a file.
#include <glob.h>

#include "check.h"
#include "cli/catalogue/catalogue.h"
#include "core/schema/decode.h"
#include "core/stream/source.h"
#include "core/stream/window.h"

static bool has_sample[128]; // by position in the catalogue

static void check_record(const Object *object) {
    const RecordType *type = catalogue_find(object_text(object, TEXT("type")));
    if (!CHECK(type) || !type)
        return;
    Decoder *decoder = decoder_new(type);
    Error error;
    if (!CHECK(decoder_run(decoder, object, &error)))
        printf("# %s: %s\n", type->name.bytes, error.message);
    decoder_free(decoder);
    for (size_t i = 1; i < object->members.count && !type->takes_any_column; i++)
        if (!CHECK(schema_field(type, object->members.items[i].key)))
            printf("# %s lost %.*s\n", type->name.bytes, TEXT_ARGS(object->members.items[i].key));
    for (size_t i = 0; catalogue_type(i); i++)
        has_sample[i] |= catalogue_type(i) == type;
}

static void check_file(const char *path) {
    Error error;
    Source *source = source_open(path, (WaitHook){0}, &error);
    Window window = {.from = source_bytes(source)};
    Object object = {0};
    for (Text line; window_line(&window, &line, &error) == READ_ONE;)
        if (CHECK(object_read(&object, line, &error)))
            check_record(&object);
    object_free(&object);
    window_free(&window);
    source_close(source);
}

static void stored_records_of_every_type_open(void) {
    glob_t files;
    if (!CHECK(glob("tests/released/*/types*.ndjson", 0, NULL, &files) == 0))
        return;
    for (size_t i = 0; i < files.gl_pathc; i++)
        check_file(files.gl_pathv[i]);
    globfree(&files);
    for (size_t i = 0; catalogue_type(i); i++)
        if (!CHECK(has_sample[i]))
            printf("# no stored %s\n", catalogue_type(i)->name.bytes);
}

int main(void) {
    RUN(stored_records_of_every_type_open);
    return failed_tests > 0;
}
