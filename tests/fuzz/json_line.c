// Lines of JSON: the scanner must agree with jansson, and every record type's decoder must hold.
#include "../unit/oracle.h"
#include "cli/catalogue/catalogue.h"
#include "core/schema/decode.h"
#include "core/schema/encode.h"
#include "fuzz.h"

static void decode_and_encode(const Object *object) {
    const RecordType *type = catalogue_find(object_text(object, TEXT("type")));
    if (!type)
        return;
    Decoder *decoder = decoder_new(type);
    Error error;
    const void *value = decoder_run(decoder, object, &error);
    if (value) {
        Buffer out = {0};
        encode_record(&out, type, value);
        json_t *json = json_loadb(out.bytes, out.length, ORACLE_FLAGS, NULL);
        REQUIRE(json_is_object(json));
        json_decref(json);
        buffer_free(&out);
    }
    decoder_free(decoder);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text bytes = {(const char *)data, size};
    Window window = {.from = bytes_of_text(&bytes)};
    Object scanned = {0};
    Object read = {0};
    Error error;
    for (Text line; window_line(&window, &line, &error) == READ_ONE;) {
        bool was_scanned;
        REQUIRE(line_agrees(&scanned, &read, line, &was_scanned));
        decode_and_encode(&read);
    }
    object_free(&scanned);
    object_free(&read);
    window_free(&window);
    return 0;
}
