// Reads a file of records on two threads. Lines are scanned ahead of their turn, and those of the
// main type are decoded too. A handler cannot tell: it gets the same record, in the same order.
#include "cli/driver/internal.h"
#include "core/json/kept_lines.h"
#include "core/stream/line_blocks.h"

// Each is on cache lines of its own, or the two threads would contend for them.
typedef struct {
    _Alignas(128) Reader *reader;
    const RecordType *main_type; // NULL if there is none to decode ahead
    Object object;
    Decoder *decoder;
    uint64_t shape;
    const Member *type;
    KeptLines kept;
    ARRAY(bool) is_decoded; // by line
    Buffer values;          // a struct for each line that is decoded
} LineDecoder;

// A decoded list lasts only until the next line.
static const RecordType *type_to_decode(const Input *inputs) {
    const RecordType *type = inputs ? inputs->type : NULL;
    for (size_t i = 0; type && i < type->field_count; i++)
        if (type->fields[i].kind == FIELD_NUMBERS || type->fields[i].kind == FIELD_TEXTS)
            return NULL;
    return type;
}

static bool decode_ahead(LineDecoder *worker) {
    const Object *object = &worker->object;
    const RecordType *type = worker->main_type;
    if (worker->shape != object->shape)
        worker->type = object_member(object, TEXT("type"));
    worker->shape = object->shape;
    if (!worker->decoder)
        worker->decoder = decoder_new(type);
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
    kept_lines_restart(&worker->kept, window_text(block).length);
    worker->is_decoded.count = worker->values.length = 0;
    Error impossible;
    for (Text line;;) {
        const bool is_alike = object_take_alike(&worker->object, block);
        if (!is_alike && window_line(block, &line, &impossible) != READ_ONE)
            return;
        const bool is_scanned = is_alike || object_scan(&worker->object, line);
        if (is_scanned)
            kept_lines_add(&worker->kept, &worker->object);
        else
            kept_lines_add_declined(&worker->kept, line);
        ARRAY_PUSH(&worker->is_decoded, is_scanned && worker->main_type && decode_ahead(worker));
    }
}

static bool consume(void *self, Window *block, bool is_prepared, Error *error) {
    LineDecoder *worker = self;
    Reader *reader = worker->reader;
    if (!is_prepared)
        return read_records(reader, block, error);
    const char *next_value = worker->values.bytes;
    for (size_t i = 0; i < worker->kept.lines.count; i++, reader->run->place.line++) {
        const KeptLine *line = &worker->kept.lines.items[i];
        const void *value = worker->is_decoded.items[i] ? next_value : NULL;
        if (value)
            next_value += worker->main_type->size;
        if (line->members)
            kept_lines_restore(&worker->kept, line, &reader->object);
        if (!(line->members ? read_object(reader, value, error)
                            : read_line(reader, block, line->text, error)))
            return false;
    }
    return true;
}

bool read_ahead(Reader *reader, Window *window, WaitHook *before_waiting, Error *error) {
    const RecordType *type = type_to_decode(reader->inputs);
    LineDecoder workers[LINE_BLOCK_THREADS] = {{reader, type}, {reader, type}};
    const LineBlockWork work = {{&workers[0], &workers[1]}, prepare, consume};
    reader->run->place.line = 1;
    const bool done = line_blocks_run(window, before_waiting, &work, error);
    for (size_t i = 0; i < LINE_BLOCK_THREADS; i++) {
        object_free(&workers[i].object);
        decoder_free(workers[i].decoder);
        kept_lines_free(&workers[i].kept);
        ARRAY_FREE(&workers[i].is_decoded);
        buffer_free(&workers[i].values);
    }
    return done;
}
