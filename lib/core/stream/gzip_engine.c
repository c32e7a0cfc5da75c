#include "core/stream/gzip_engine.h"

#include <stdint.h>
#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

#include "core/base/memory.h"

enum { GZIP_WRAPPER = 16 + MAX_WBITS, NO_WRAPPER = -MAX_WBITS, ZLIB_MEMORY_LEVEL = 8 };

static int zlib_run(z_stream *zlib, GzipFlow *flow, int (*step)(z_stream *, int), int flush) {
    zlib->next_in = (const Bytef *)flow->in.bytes;
    zlib->avail_in = (uInt)flow->in.length;
    zlib->next_out = (Bytef *)flow->out;
    zlib->avail_out = (uInt)flow->room;
    const int status = step(zlib, flush);
    gzip_flow_leave(flow, zlib->avail_in, zlib->avail_out);
    return status;
}

static GzipProgress zlib_inflate(z_stream *zlib, GzipFlow *flow, int flush, const char **why) {
    const int status = zlib_run(zlib, flow, inflate, flush);
    if (status == Z_MEM_ERROR)
        memory_exhausted();
    if (status == Z_OK || status == Z_BUF_ERROR)
        return GZIP_GOES_ON;
    if (status == Z_STREAM_END && inflateReset(zlib) == Z_OK)
        return GZIP_MEMBER_ENDED;
    *why = zlib->msg ? zlib->msg : zError(status);
    return GZIP_DAMAGED;
}

static void *zlib_unpacker_new(void) {
    z_stream *zlib = memory_zeroed(1, sizeof *zlib);
    if (inflateInit2(zlib, GZIP_WRAPPER) != Z_OK)
        memory_exhausted();
    return zlib;
}

static GzipProgress zlib_unpack(void *unpacker, GzipFlow *flow, const char **why) {
    return zlib_inflate(unpacker, flow, Z_NO_FLUSH, why);
}

static void zlib_unpacker_free(void *unpacker) {
    inflateEnd(unpacker);
    free(unpacker);
}

static void *zlib_packer_new(void) {
    z_stream *zlib = memory_zeroed(1, sizeof *zlib);
    if (deflateInit2(zlib, Z_DEFAULT_COMPRESSION, Z_DEFLATED, NO_WRAPPER, ZLIB_MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        memory_exhausted();
    return zlib;
}

static bool zlib_pack(void *packer, GzipFlow *flow) {
    zlib_run(packer, flow, deflate, Z_SYNC_FLUSH);
    return flow->room;
}

static void zlib_packer_reset(void *packer) {
    deflateReset(packer);
}

static void zlib_packer_free(void *packer) {
    deflateEnd(packer);
    free(packer);
}

static uint32_t zlib_checksum(uint32_t so_far, Text bytes) {
    return bytes.length ? (uint32_t)crc32_z(so_far, (const Bytef *)bytes.bytes, bytes.length)
                        : so_far;
}

const GzipEngine gzip_zlib = {zlib_unpacker_new, zlib_unpack,  zlib_unpacker_free,
                              zlib_packer_new,   zlib_pack,    zlib_packer_reset,
                              zlib_packer_free,  zlib_checksum};

#ifdef HAVE_ISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

enum { AT_BLOCK_BOUNDARY = 128 }; // in zlib's data_type

// zlib reads each member's header, since isal_inflate misreads one that comes in pieces.
typedef struct {
    z_stream *header;
    bool is_in_body;
    struct inflate_state body;
} IsalUnpacker;

typedef struct {
    struct isal_zstream stream;
    uint8_t tables[ISAL_DEF_LVL3_DEFAULT];
} IsalPacker;

// ISA-L does not write to its input, but does not declare that.
static uint8_t *isal_input(const GzipFlow *flow) {
    const union {
        const char *given;
        uint8_t *taken;
    } input = {flow->in.bytes};
    return input.taken;
}

static void *isal_unpacker_new(void) {
    IsalUnpacker *isal = memory_zeroed(1, sizeof *isal);
    isal->header = zlib_unpacker_new();
    isal_inflate_init(&isal->body);
    return isal;
}

static GzipProgress isal_unpack_body(IsalUnpacker *isal, GzipFlow *flow, const char **why) {
    struct inflate_state *body = &isal->body;
    body->next_in = isal_input(flow);
    body->avail_in = (uint32_t)flow->in.length;
    body->next_out = (uint8_t *)flow->out;
    body->avail_out = (uint32_t)flow->room;
    const int status = isal_inflate(body);
    gzip_flow_leave(flow, body->avail_in, body->avail_out);
    if (status != ISAL_DECOMP_OK) {
        *why = status == ISAL_INCORRECT_CHECKSUM ? "incorrect data check" : "invalid code";
        return GZIP_DAMAGED;
    }
    isal->is_in_body = body->block_state != ISAL_BLOCK_FINISH;
    return isal->is_in_body ? GZIP_GOES_ON : GZIP_MEMBER_ENDED;
}

static GzipProgress isal_unpack(void *unpacker, GzipFlow *flow, const char **why) {
    IsalUnpacker *isal = unpacker;
    if (!isal->is_in_body) {
        const GzipProgress progress = zlib_inflate(isal->header, flow, Z_BLOCK, why);
        if (progress != GZIP_GOES_ON || !(isal->header->data_type & AT_BLOCK_BOUNDARY))
            return progress;
        inflateReset(isal->header);
        isal_inflate_reset(&isal->body);
        isal->body.crc_flag = ISAL_GZIP_NO_HDR_VER;
    }
    return isal_unpack_body(isal, flow, why);
}

static void isal_unpacker_free(void *unpacker) {
    zlib_unpacker_free(((IsalUnpacker *)unpacker)->header);
    free(unpacker);
}

static void *isal_packer_new(void) {
    IsalPacker *isal = memory_zeroed(1, sizeof *isal);
    isal_deflate_init(&isal->stream);
    isal->stream.flush = SYNC_FLUSH;
    isal->stream.level = 3; // the smallest; 2 is twice as quick, and an eighth larger
    isal->stream.level_buf = isal->tables;
    isal->stream.level_buf_size = sizeof isal->tables;
    return isal;
}

static bool isal_pack(void *packer, GzipFlow *flow) {
    struct isal_zstream *stream = &((IsalPacker *)packer)->stream;
    stream->next_in = isal_input(flow);
    stream->avail_in = (uint32_t)flow->in.length;
    stream->next_out = (uint8_t *)flow->out;
    stream->avail_out = (uint32_t)flow->room;
    if (isal_deflate(stream) != COMP_OK) // only if the settings above were wrong
        abort();
    gzip_flow_leave(flow, stream->avail_in, stream->avail_out);
    return !flow->in.length && flow->room;
}

static void isal_packer_reset(void *packer) {
    isal_deflate_reset(&((IsalPacker *)packer)->stream);
}

static uint32_t isal_checksum(uint32_t so_far, Text bytes) {
    return crc32_gzip_refl(so_far, (const unsigned char *)bytes.bytes, bytes.length);
}

const GzipEngine *gzip_fastest(void) {
    static const GzipEngine isal = {
        isal_unpacker_new, isal_unpack, isal_unpacker_free, isal_packer_new, isal_pack,
        isal_packer_reset, free,        isal_checksum};
    return &isal;
}
#else
const GzipEngine *gzip_fastest(void) {
    return &gzip_zlib;
}
#endif
