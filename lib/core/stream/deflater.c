// Pieces are packed apart, on two threads. Each ends on a whole byte, so they join as one deflate
// stream, and the gzip member of RFC 1952 is put around that.
#include "core/stream/deflater.h"

#include <stdlib.h>

#include "core/base/memory.h"
#include "core/base/parallel.h"

enum { THREADS = 2, PIECES = 4, PIECE_SIZE = 1 << 19, BATCH_SIZE = PIECES * PIECE_SIZE };
enum { PACKED_ROOM = 1 << 16 };

#define GZIP_HEADER "\x1F\x8B\x08\0\0\0\0\0\0\xFF" // with no name, time or system
#define EMPTY_LAST_BLOCK "\x03\0"

struct Deflater {
    const GzipEngine *engine;
    void *packers[THREADS];
    bool has_begun;
    bool has_history; // the first packer's is what came last
    uint32_t checksum, length;
    Buffer batch, pieces[PIECES], packed;
};

Deflater *deflater_new(const GzipEngine *engine) {
    Deflater *deflater = memory_zeroed(1, sizeof *deflater);
    deflater->engine = engine;
    for (size_t i = 0; i < THREADS; i++)
        deflater->packers[i] = engine->packer_new();
    return deflater;
}

static void pack(const GzipEngine *engine, void *packer, Text bytes, Buffer *out) {
    GzipFlow flow = {bytes};
    for (bool done = false; !done;) {
        flow.out = buffer_room(out, PACKED_ROOM);
        flow.room = PACKED_ROOM;
        done = engine->pack(packer, &flow);
        buffer_advance(out, flow.out);
    }
}

static void pack_piece(void *self, size_t thread, size_t piece) {
    Deflater *deflater = self;
    deflater->engine->packer_reset(deflater->packers[thread]);
    pack(deflater->engine, deflater->packers[thread],
         (Text){deflater->batch.bytes + piece * PIECE_SIZE, PIECE_SIZE}, &deflater->pieces[piece]);
}

// The room is made first, so that only this thread can find that memory has run out.
static void pack_whole_batch(Deflater *deflater) {
    for (size_t i = 0; i < PIECES; i++) {
        deflater->pieces[i].length = 0;
        buffer_room(&deflater->pieces[i], 2 * (size_t)PIECE_SIZE);
    }
    parallel_for(THREADS, PIECES, pack_piece, deflater);
    for (size_t i = 0; i < PIECES; i++)
        buffer_append(&deflater->packed, buffer_text(&deflater->pieces[i]));
    deflater->batch.length = 0;
    deflater->has_history = false;
}

// A live stream may be flushed after each line, which would hardly shrink without the history.
static void pack_short_batch(Deflater *deflater) {
    if (!deflater->has_history)
        deflater->engine->packer_reset(deflater->packers[0]);
    pack(deflater->engine, deflater->packers[0], buffer_text(&deflater->batch), &deflater->packed);
    deflater->batch.length = 0;
    deflater->has_history = true;
}

static void put_little_endian(Buffer *out, uint32_t word) {
    for (unsigned shift = 0; shift < 32; shift += 8)
        buffer_push(out, (char)(word >> shift & 0xFF));
}

Text deflater_pack(Deflater *deflater, Text bytes, GzipFlush flush) {
    deflater->packed.length = 0;
    if (!deflater->has_begun)
        buffer_append(&deflater->packed, TEXT(GZIP_HEADER));
    deflater->has_begun = true;
    deflater->checksum = deflater->engine->checksum(deflater->checksum, bytes);
    deflater->length += (uint32_t)bytes.length; // modulo 2^32
    for (size_t wanted; bytes.length >= (wanted = BATCH_SIZE - deflater->batch.length);) {
        buffer_append(&deflater->batch, (Text){bytes.bytes, wanted});
        bytes = text_after(bytes, wanted);
        pack_whole_batch(deflater);
    }
    buffer_append(&deflater->batch, bytes);
    if (flush != GZIP_HOLD && deflater->batch.length)
        pack_short_batch(deflater);
    if (flush == GZIP_FINISH) {
        buffer_append(&deflater->packed, TEXT(EMPTY_LAST_BLOCK));
        put_little_endian(&deflater->packed, deflater->checksum);
        put_little_endian(&deflater->packed, deflater->length);
    }
    return buffer_text(&deflater->packed);
}

void deflater_free(Deflater *deflater) {
    for (size_t i = 0; i < THREADS; i++)
        deflater->engine->packer_free(deflater->packers[i]);
    for (size_t i = 0; i < PIECES; i++)
        buffer_free(&deflater->pieces[i]);
    buffer_free(&deflater->batch);
    buffer_free(&deflater->packed);
    free(deflater);
}
