#include "core/stream/inflater.h"

#include <stdlib.h>

#include "core/base/memory.h"

enum { INPUT_SIZE = 1 << 17 };

struct Inflater {
    const GzipEngine *engine;
    void *unpacker;
    ByteStream packed;
    GzipFlow flow;
    GzipProgress progress;
    const char *damage;
    char input[INPUT_SIZE];
};

Inflater *inflater_new(const GzipEngine *engine, ByteStream packed) {
    Inflater *inflater = memory_zeroed(1, sizeof *inflater);
    inflater->engine = engine;
    inflater->unpacker = engine->unpacker_new();
    inflater->packed = packed;
    inflater->flow.in.bytes = inflater->input;
    return inflater;
}

// Tapes and some archivers pad the last member with zeros.
static bool seek_next_member(Inflater *inflater, Error *error) {
    Text *in = &inflater->flow.in;
    while (in->length && in->bytes[0] == 0)
        *in = text_after(*in, 1);
    if (!in->length)
        return true;
    if (in->bytes[0] != '\x1F')
        return FAIL(error, ERROR_DATA, "something other than gzip follows the gzip data");
    inflater->progress = GZIP_GOES_ON;
    return true;
}

static bool fetch_input(Inflater *inflater, Error *error) {
    Text *in = &inflater->flow.in;
    *in = (Text){inflater->input, 0};
    if (!inflater->packed.read(inflater->packed.self, inflater->input, INPUT_SIZE, &in->length,
                               error))
        return false;
    return in->length || inflater->progress == GZIP_MEMBER_ENDED ||
           FAIL(error, ERROR_DATA, "the gzip data is cut short; copy or make the file again");
}

// What came out ahead of the damage is given first.
static bool read_unpacked(void *self, char *into, size_t room, size_t *got, Error *error) {
    Inflater *inflater = self;
    GzipFlow *flow = &inflater->flow;
    flow->out = into;
    flow->room = room;
    for (;;) {
        if (inflater->progress == GZIP_MEMBER_ENDED && !seek_next_member(inflater, error))
            return false;
        if (inflater->progress == GZIP_GOES_ON)
            inflater->progress =
                inflater->engine->unpack(inflater->unpacker, flow, &inflater->damage);
        if ((*got = room - flow->room))
            return true;
        if (inflater->progress == GZIP_DAMAGED)
            return FAIL(error, ERROR_DATA,
                        "the gzip data is damaged (%s); copy or make the file again",
                        inflater->damage);
        if (!flow->in.length && !fetch_input(inflater, error))
            return false;
        if (!flow->in.length)
            return true;
    }
}

ByteStream inflater_bytes(Inflater *inflater) {
    return (ByteStream){read_unpacked, inflater};
}

void inflater_free(Inflater *inflater) {
    inflater->engine->unpacker_free(inflater->unpacker);
    free(inflater);
}
