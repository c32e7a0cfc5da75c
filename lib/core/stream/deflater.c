#include "core/stream/deflater.h"

#include <stdlib.h>

#include "core/base/memory.h"

enum { PIECE_SIZE = 1 << 18, PACKED_ROOM = 1 << 16 };

struct Deflater {
    const GzipEngine *engine;
    void *packer;
    Buffer piece, packed;
};

Deflater *deflater_new(const GzipEngine *engine) {
    Deflater *deflater = memory_zeroed(1, sizeof *deflater);
    *deflater = (Deflater){engine, engine->packer_new()};
    return deflater;
}

static void pack_piece(Deflater *deflater, GzipFlush flush) {
    GzipFlow flow = {buffer_text(&deflater->piece)};
    for (bool done = false; !done;) {
        flow.out = buffer_room(&deflater->packed, PACKED_ROOM);
        flow.room = PACKED_ROOM;
        done = deflater->engine->pack(deflater->packer, &flow, flush);
        buffer_advance(&deflater->packed, flow.out);
    }
    deflater->piece.length = 0;
}

// The engine gets pieces of one size, since ISA-L's output depends on where they end.
Text deflater_pack(Deflater *deflater, Text bytes, GzipFlush flush) {
    deflater->packed.length = 0;
    for (size_t wanted; bytes.length >= (wanted = PIECE_SIZE - deflater->piece.length);) {
        buffer_append(&deflater->piece, (Text){bytes.bytes, wanted});
        bytes = text_after(bytes, wanted);
        pack_piece(deflater, GZIP_HOLD);
    }
    buffer_append(&deflater->piece, bytes);
    if (flush != GZIP_HOLD)
        pack_piece(deflater, flush);
    return buffer_text(&deflater->packed);
}

void deflater_free(Deflater *deflater) {
    deflater->engine->packer_free(deflater->packer);
    buffer_free(&deflater->piece);
    buffer_free(&deflater->packed);
    free(deflater);
}
