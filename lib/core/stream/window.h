// A sliding view of a byte stream, and the lines in it.
#ifndef CORE_STREAM_WINDOW_H
#define CORE_STREAM_WINDOW_H

#include "core/base/buffer.h"
#include "core/stream/bytes.h"

// After the bytes in a window come a newline and more, PADDING in all. A scanner may therefore
// run on to the next newline, in blocks, without watching for the end.
enum { PADDING = 64, LINE_LIMIT = 16 << 20 };

// Start it as (Window){.from = stream}.
typedef struct {
    ByteStream from;
    Buffer buffer;
    size_t taken;
    bool ended;
} Window;

typedef enum { READ_FAILED, READ_END, READ_ONE } ReadResult;

// Reads more, keeping what has not been taken; that may move. Refuses to go on once it holds
// more than LINE_LIMIT.
MUST_CHECK bool window_fill(Window *window, Error *error);

// Reads until it holds `length` bytes, or all that there is.
MUST_CHECK bool window_fill_to(Window *window, size_t length, Error *error);

// The next line, without its newline, valid until the next call.
MUST_CHECK ReadResult window_line(Window *window, Text *line, Error *error);

// Moves some whole lines, or the stream's last, into a window of their own, without a copy.
MUST_CHECK ReadResult window_take_lines(Window *window, Window *block, Error *error);

// What has not been taken and then the rest of the stream, for a reader that takes over.
ByteStream window_bytes(Window *window);
void window_free(Window *window);

static inline Text window_text(const Window *window) {
    return text_after(buffer_text(&window->buffer), window->taken);
}

// Whether the stream stopped right at the end of this line, with no newline.
static inline bool window_cut_at(const Window *window, Text line) {
    return line.bytes + line.length == window->buffer.bytes + window->buffer.length;
}

#endif
