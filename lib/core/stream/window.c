#include "core/stream/window.h"

enum { READ_SIZE = 1 << 16 }; // so that a block, scanned and decoded, stays in the cache

bool window_fill(Window *window, Error *error) {
    Buffer *buffer = &window->buffer;
    const Text kept = window_text(window);
    if (kept.length > LINE_LIMIT)
        return FAIL(error, ERROR_DATA, "a line is longer than the limit of 16 MiB");
    if (window->taken)
        memmove(buffer->bytes, kept.bytes, kept.length);
    buffer->length = kept.length;
    window->taken = 0;

    size_t got = 0;
    const size_t allowed = LINE_LIMIT + 1 - kept.length;
    const size_t room = allowed < READ_SIZE ? allowed : READ_SIZE;
    char *into = buffer_room(buffer, room + PADDING);
    const bool read =
        window->ended || window->from.read(window->from.self, into, room, &got, error);
    buffer->length += got;
    window->ended = read && got == 0;
    memset(into + got, '\n', PADDING);
    return read;
}

bool window_fill_to(Window *window, size_t length, Error *error) {
    while (!window->ended && window_text(window).length < length)
        if (!window_fill(window, error))
            return false;
    return true;
}

ReadResult window_line(Window *window, Text *line, Error *error) {
    for (size_t searched = 0;;) {
        const Text rest = window_text(window);
        const char *end = memchr(rest.bytes + searched, '\n', rest.length - searched);
        if (end || (window->ended && rest.length)) {
            *line = end ? text_between(rest.bytes, end) : rest;
            window->taken += line->length + (end != NULL);
            return READ_ONE;
        }
        if (window->ended)
            return READ_END;
        searched = rest.length;
        if (!window_fill(window, error))
            return READ_FAILED;
    }
}

ReadResult window_take_lines(Window *window, Window *block, Error *error) {
    size_t whole = 0;
    while (!whole) {
        const size_t searched = window_text(window).length;
        if (!window_fill(window, error))
            return READ_FAILED;
        if (window->ended && !window->buffer.length)
            return READ_END;
        whole = window->buffer.length;
        while (!window->ended && whole > searched && window->buffer.bytes[whole - 1] != '\n')
            whole--;
        whole = window->ended || whole > searched ? whole : 0;
    }
    Buffer rest = block->buffer;
    rest.length = 0;
    buffer_append(&rest, text_after(buffer_text(&window->buffer), whole));
    *block = (Window){.buffer = window->buffer, .ended = true};
    block->buffer.length = whole;
    window->buffer = rest;
    return READ_ONE;
}

static bool read_window(void *self, char *into, size_t room, size_t *got, Error *error) {
    Window *window = self;
    const Text held = window_text(window);
    if (!held.length && !window->ended)
        return window->from.read(window->from.self, into, room, got, error);
    *got = held.length < room ? held.length : room;
    memcpy(into, held.bytes, *got);
    window->taken += *got;
    return true;
}

ByteStream window_bytes(Window *window) {
    return (ByteStream){read_window, window};
}

void window_free(Window *window) {
    buffer_free(&window->buffer);
}
