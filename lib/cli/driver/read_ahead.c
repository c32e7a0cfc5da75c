// Reads a file on two threads. Lines of the main type are scanned and decoded ahead of their
// turn; any other line, and any that is at all unusual, takes the ordinary way in its turn.
#include "cli/driver/internal.h"
#include "core/stream/line_blocks.h"

typedef struct {
    Text text;
    bool is_decoded;
} AheadLine;

// Each is on cache lines of its own, or the two threads would contend for them.
typedef struct {
    _Alignas(128) Reader *reader;
    Object object;
    Decoder *decoder;
    uint64_t shape;
    const Member *type;
    ARRAY(AheadLine) lines;
    Buffer values; // a struct for each line that is decoded
} Scout;

// Text that was unescaped lies in the Object, and would not last.
static bool decode_ahead(Scout *scout, const RecordType *type) {
    const Object *object = &scout->object;
    if (object->unescaped.length)
        return false;
    if (scout->shape != object->shape)
        scout->type = object_member(object, TEXT("type"));
    scout->shape = object->shape;
    Error told_in_turn;
    if ((scout->type && !text_equal(scout->type->value.text, type->name)) ||
        !decoder_run_into(scout->decoder, object, buffer_room(&scout->values, type->size),
                          &told_in_turn))
        return false;
    scout->values.length += type->size;
    return true;
}

static void prepare(void *self, Window *block) {
    Scout *scout = self;
    const RecordType *type = scout->reader->inputs->type;
    if (!scout->decoder)
        scout->decoder = decoder_new(type);
    scout->lines.count = scout->values.length = 0;
    Error impossible;
    for (Text line;;) {
        const bool is_alike = object_take_alike(&scout->object, block);
        if (!is_alike && window_line(block, &line, &impossible) != READ_ONE)
            return;
        const bool is_decoded =
            (is_alike || object_scan(&scout->object, line)) && decode_ahead(scout, type);
        ARRAY_PUSH(&scout->lines, (AheadLine){scout->object.line, is_decoded});
    }
}

static bool consume(void *self, const Window *block, Error *error) {
    const Scout *scout = self;
    Run *run = scout->reader->run;
    const Input *input = scout->reader->inputs;
    const char *value = scout->values.bytes;
    for (size_t i = 0; i < scout->lines.count; i++, run->place.line++) {
        const AheadLine *line = &scout->lines.items[i];
        if (!line->is_decoded) {
            if (!read_line(scout->reader, block, line->text, error))
                return false;
            continue;
        }
        if (input->handle(run, &(Record){input->type, value, NULL}, error))
            run_took_row(run);
        else if (!run_skip_row(run, NO_TEXT, line->text, error))
            return false;
        value += input->type->size;
    }
    return true;
}

bool read_ahead(Reader *reader, Window *window, Error *error) {
    Scout scouts[TANDEM_THREADS] = {{reader}, {reader}};
    reader->run->place.line = 1;
    const bool done =
        tandem_run(window, &(TandemWork){{&scouts[0], &scouts[1]}, prepare, consume}, error);
    for (size_t i = 0; i < TANDEM_THREADS; i++) {
        object_free(&scouts[i].object);
        decoder_free(scouts[i].decoder);
        ARRAY_FREE(&scouts[i].lines);
        buffer_free(&scouts[i].values);
    }
    return done;
}
