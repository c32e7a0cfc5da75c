// The libraries that pack and unpack gzip, behind one interface. zlib is always there. ISA-L is
// several times faster, and is used if the build found it. Programs go through inflater.h and
// deflater.h.
#ifndef CORE_STREAM_GZIP_ENGINE_H
#define CORE_STREAM_GZIP_ENGINE_H

#include <stdint.h>

#include "core/base/text.h"

// Each call moves `in` and `out` past what it has used. Neither may be 4 GiB or longer.
typedef struct {
    Text in;
    char *out;
    size_t room;
} GzipFlow;

typedef enum { GZIP_GOES_ON, GZIP_MEMBER_ENDED, GZIP_DAMAGED } GzipProgress;

typedef struct {
    void *(*unpacker_new)(void);
    // Goes on until the input or the room runs out, or a member ends with the right checksum. The
    // next call then starts another member. If the data is damaged, `why` says how.
    GzipProgress (*unpack)(void *unpacker, GzipFlow *flow, const char **why);
    void (*unpacker_free)(void *unpacker);

    void *(*packer_new)(void);
    // Makes bare deflate blocks, none of them the last, that hold all the input and end on a whole
    // byte. False if it needs more room, and must be called again.
    bool (*pack)(void *packer, GzipFlow *flow);
    // Later blocks then refer to nothing before them.
    void (*packer_reset)(void *packer);
    void (*packer_free)(void *packer);

    // CRC-32, starting from 0.
    uint32_t (*checksum)(uint32_t so_far, Text bytes);
} GzipEngine;

extern const GzipEngine gzip_zlib;

// ISA-L, or else zlib.
const GzipEngine *gzip_fastest(void);

static inline void gzip_flow_leave(GzipFlow *flow, size_t in_left, size_t room_left) {
    flow->in = text_after(flow->in, flow->in.length - in_left);
    flow->out += flow->room - room_left;
    flow->room = room_left;
}

#endif
