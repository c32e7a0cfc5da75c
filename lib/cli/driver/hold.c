#include "cli/driver/hold.h"

#include "cli/driver/internal.h"
#include "core/base/memory.h"
#include "core/schema/decode.h"

// Records from consecutive lines of a file.
typedef struct {
    Place first;
    uint32_t count;
    bool is_handled;
} HeldLines;

struct Hold {
    const RecordType *type;
    Spool lines;
    ARRAY(HeldLines) stretches;
    Object object;
    Decoder *decoder;
    size_t next; // the number of the record for the handler that comes back next
};

Hold *hold_new(const RecordType *type) {
    Hold *hold = memory_zeroed(1, sizeof *hold);
    *hold = (Hold){.type = type, .decoder = decoder_new(type)};
    return hold;
}

static bool goes_on(HeldLines lines, Place place, bool is_handled) {
    return lines.is_handled == is_handled && lines.first.file == place.file &&
           lines.first.line + lines.count == place.line && lines.count < UINT32_MAX;
}

bool hold_add(Hold *hold, Run *run, const Record *record, Error *error) {
    const bool is_handled = record->type == hold->type;
    const size_t count = hold->stretches.count;
    if (count && goes_on(hold->stretches.items[count - 1], run->place, is_handled))
        hold->stretches.items[count - 1].count++;
    else
        ARRAY_PUSH(&hold->stretches, (HeldLines){run->place, 1, is_handled});
    buffer_append(&hold->lines.pending, record->object->line);
    buffer_push(&hold->lines.pending, '\n');
    return spool_settle(&hold->lines, error);
}

static bool read_held(Hold *hold, Window *window, Error *error) {
    Text line = NO_TEXT;
    return object_take_alike(&hold->object, window) ||
           (window_line(window, &line, error) != READ_FAILED &&
            object_read(&hold->object, line, error));
}

static bool replay_one(Hold *hold, Run *run, Window *window, bool is_handled, HoldWants *wants,
                       Handler *handle, Error *error) {
    Text skipped;
    const bool is_wanted = !wants || (is_handled && wants(hold->next));
    hold->next += is_handled;
    if (!is_wanted)
        return window_line(window, &skipped, error) != READ_FAILED;
    if (!read_held(hold, window, error))
        return false;
    if (!is_handled) {
        output_pass(run, &hold->object, NULL);
        return true;
    }
    const Record record = {hold->type, decoder_run(hold->decoder, &hold->object, error),
                           &hold->object};
    return record.value && handle(run, &record, error);
}

bool hold_review(Hold *hold, Run *run, HoldWants *wants, Handler *handle, Error *error) {
    Window window = {0};
    bool done = spool_replay(&hold->lines, &window.from, error);
    hold->next = 0;
    for (size_t i = 0; done && i < hold->stretches.count; i++) {
        const HeldLines lines = hold->stretches.items[i];
        for (Count line = 0; done && line < lines.count; line++) {
            run->place = (Place){lines.first.file, lines.first.line + line};
            done = replay_one(hold, run, &window, lines.is_handled, wants, handle, error);
        }
    }
    window_free(&window);
    if (done)
        run->place = (Place){0};
    return done;
}

bool hold_release(Hold *hold, Run *run, Handler *handle, Error *error) {
    return hold_review(hold, run, NULL, handle, error);
}

size_t hold_number(const Hold *hold) {
    return hold->next - 1;
}
