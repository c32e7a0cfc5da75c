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
} LineDecoder;

// Text that was unescaped lies in the Object, and would not last.
static bool decode_ahead(LineDecoder *worker, const RecordType *type) {
    const Object *object = &worker->object;
    if (object->unescaped.length)
        return false;
    if (worker->shape != object->shape)
        worker->type = object_member(object, TEXT("type"));
    worker->shape = object->shape;
    Error told_in_turn;
    if ((worker->type && !text_equal(worker->type->value.text, type->name)) ||
        !decoder_run_into(worker->decoder, object, buffer_room(&worker->values, type->size),
                          &told_in_turn))
        return false;
    worker->values.length += type->size;
    return true;
}

static void prepare(void *self, Window *block) {
    LineDecoder *worker = self;
    const RecordType *type = worker->reader->inputs->type;
    if (!worker->decoder)
        worker->decoder = decoder_new(type);
    worker->lines.count = worker->values.length = 0;
    Error impossible;
    for (Text line;;) {
        const bool is_alike = object_take_alike(&worker->object, block);
        if (!is_alike && window_line(block, &line, &impossible) != READ_ONE)
            return;
        const bool is_decoded =
            (is_alike || object_scan(&worker->object, line)) && decode_ahead(worker, type);
        ARRAY_PUSH(&worker->lines, (AheadLine){worker->object.line, is_decoded});
    }
}

static bool consume(void *self, const Window *block, Error *error) {
    const LineDecoder *worker = self;
    Run *run = worker->reader->run;
    const Input *input = worker->reader->inputs;
    const char *value = worker->values.bytes;
    for (size_t i = 0; i < worker->lines.count; i++, run->place.line++) {
        const AheadLine *line = &worker->lines.items[i];
        if (!line->is_decoded || !run->may_read_ahead) {
            if (!read_line(worker->reader, block, line->text, error))
                return false;
            continue;
        }
        run->check->counts[0].read++;
        if (accounts_handle(run, input, &(Record){input->type, value, NULL, input->context}, error))
            run_took_row(run);
        else if (!run_skip_row(run, NO_TEXT, line->text, error))
            return false;
        value += input->type->size;
    }
    return true;
}

bool read_ahead(Reader *reader, Window *window, Error *error) {
    LineDecoder workers[LINE_BLOCK_THREADS] = {{reader}, {reader}};
    reader->run->place.line = 1;
    const bool done = line_blocks_run(
        window, &(LineBlockWork){{&workers[0], &workers[1]}, prepare, consume}, error);
    for (size_t i = 0; i < LINE_BLOCK_THREADS; i++) {
        object_free(&workers[i].object);
        decoder_free(workers[i].decoder);
        ARRAY_FREE(&workers[i].lines);
        buffer_free(&workers[i].values);
    }
    return done;
}
