// Reads a file of records on two threads. Lines are scanned ahead of their turn, and those of the
// main type are decoded too. A handler cannot tell: it gets the same record, in the same order.
#include <stdlib.h>

#include "cli/driver/internal.h"
#include "core/base/parallel.h"
#include "core/stream/line_blocks.h"

// Each is on cache lines of its own, or the two threads would contend for them.
typedef struct {
    _Alignas(128) Reader *reader;
    Decoder *decoder; // NULL if there is no type to decode ahead
    ScannedLines scanned;
    DecodedLines decoded;
} LineDecoder;

// A decoded list lasts only until the next line.
static const RecordType *type_to_decode(const Input *inputs) {
    const RecordType *type = inputs ? inputs->type : NULL;
    for (size_t i = 0; type && i < type->field_count; i++)
        if (type->fields[i].kind == FIELD_NUMBERS || type->fields[i].kind == FIELD_TEXTS)
            return NULL;
    return type;
}

static void prepare(void *self, Window *block) {
    LineDecoder *worker = self;
    scanned_lines_take(&worker->scanned, block);
    decoder_run_on_lines(worker->decoder, &worker->scanned, &worker->decoded);
}

static bool consume(void *self, Window *block, Error *error) {
    LineDecoder *worker = self;
    return read_scanned(worker->reader, block, &worker->scanned, worker->decoded.structs.items,
                        error);
}

// The writer of a pipe needs a processor too. Two threads that take turns on what is left of two
// processors are slower than one.
static bool choose_threads(const Source *source, size_t *threads, Error *error) {
    const char *asked = getenv("GRIDREL_THREADS");
    if (!asked || !*asked)
        *threads = processor_count() > (source_is_file(source) ? 1 : 2) ? 2 : 1;
    else if (!strcmp(asked, "1") || !strcmp(asked, "2"))
        *threads = (size_t)(*asked - '0');
    else
        return FAIL(error, ERROR_USAGE, "GRIDREL_THREADS must be 1 or 2, or not set");
    return true;
}

bool read_ahead(Reader *reader, Source *source, Window *window, Error *error) {
    size_t threads;
    if (!choose_threads(source, &threads, error))
        return false;
    const RecordType *type = type_to_decode(reader->inputs);
    LineDecoder workers[LINE_BLOCK_THREADS] = {{reader}, {reader}};
    for (size_t i = 0; type && i < LINE_BLOCK_THREADS; i++)
        workers[i].decoder = decoder_new(type);
    const LineBlockWork work = {threads, {&workers[0], &workers[1]}, prepare, consume};
    reader->run->place.line = 1;
    const bool done = line_blocks_run(window, source_wait_hook(source), &work, error);
    for (size_t i = 0; i < LINE_BLOCK_THREADS; i++) {
        decoder_free(workers[i].decoder);
        scanned_lines_free(&workers[i].scanned);
        decoded_lines_free(&workers[i].decoded);
    }
    return done;
}
