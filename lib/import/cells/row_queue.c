#include "import/cells/row_queue.h"

// A row is stored as its size, itself, its cells, and then the bytes of its texts.
bool row_queue_add(RowQueue *queue, const Row *row, Error *error) {
    Buffer *out = &queue->spool.pending;
    size_t size = sizeof *row + row->count * sizeof(Cell) + row->raw.length;
    for (size_t i = 0; i < row->count; i++)
        size += row->cells[i].text.length;
    buffer_append(out, (Text){(const char *)&size, sizeof size});
    buffer_append(out, (Text){(const char *)row, sizeof *row});
    buffer_append(out, (Text){(const char *)row->cells, row->count * sizeof(Cell)});
    buffer_append(out, row->raw);
    for (size_t i = 0; i < row->count; i++)
        buffer_append(out, row->cells[i].text);
    queue->count++;
    return spool_settle(&queue->spool, error);
}

static Row *revive(char *stored) {
    Row *row = (void *)stored;
    Cell *cells = (void *)(row + 1);
    const char *text = (const char *)(cells + row->count);
    row->cells = cells;
    row->is_plain = false;
    row->raw.bytes = text;
    text += row->raw.length;
    for (size_t i = 0; i < row->count; text += cells[i++].text.length)
        cells[i].text.bytes = text;
    return row;
}

// The spool is read in large pieces, and handed out in small ones.
typedef struct {
    ByteStream bytes;
    char block[1 << 16];
    Text left;
} Playback;

static bool play(Playback *playback, void *into, size_t size, Error *error) {
    for (char *to = into; size;) {
        if (!playback->left.length) {
            playback->left.bytes = playback->block;
            if (!playback->bytes.read(playback->bytes.self, playback->block, sizeof playback->block,
                                      &playback->left.length, error))
                return false;
            if (!playback->left.length)
                return FAIL(error, ERROR_IO, "a temporary file was cut short");
        }
        const size_t part = size < playback->left.length ? size : playback->left.length;
        memcpy(to, playback->left.bytes, part);
        playback->left = text_after(playback->left, part);
        to += part;
        size -= part;
    }
    return true;
}

bool row_queue_drain(RowQueue *queue, bool (*take)(void *context, const Row *row, Error *error),
                     void *context, Error *error) {
    RowQueue held = *queue;
    *queue = (RowQueue){0};
    Playback playback = {0};
    Buffer stored = {0};
    bool done = spool_replay(&held.spool, &playback.bytes, error);
    for (size_t i = 0, size = 0; done && i < held.count; i++)
        done = play(&playback, &size, sizeof size, error) &&
               play(&playback, buffer_room(&stored, size), size, error) &&
               take(context, revive(stored.bytes), error);
    buffer_free(&stored);
    row_queue_clear(&held);
    return done;
}

void row_queue_clear(RowQueue *queue) {
    spool_free(&queue->spool);
    queue->count = 0;
}
