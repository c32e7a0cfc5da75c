#include "cli/driver/hold.h"

#include "cli/driver/internal.h"
#include "core/base/memory.h"
#include "core/schema/decode.h"

typedef struct {
    Place place;
    bool is_handled;
} Held;

struct Hold {
    const RecordType *type;
    Spool lines;
    ARRAY(Held) records;
    Object object;
    Decoder *decoder;
    bool is_released;
};

Hold *hold_new(const RecordType *type) {
    Hold *hold = memory_zeroed(1, sizeof *hold);
    *hold = (Hold){.type = type, .decoder = decoder_new(type)};
    return hold;
}

bool hold_add(Hold *hold, Run *run, const Record *record, Error *error) {
    ARRAY_PUSH(&hold->records, (Held){run->place, record->type == hold->type});
    buffer_append(&hold->lines.pending, record->object->line);
    buffer_push(&hold->lines.pending, '\n');
    return spool_settle(&hold->lines, error);
}

static bool replay_one(Hold *hold, Run *run, Window *window, Held held, Handler *handle,
                       Error *error) {
    Text line = NO_TEXT;
    run->place = held.place;
    if (window_line(window, &line, error) == READ_FAILED ||
        !object_read(&hold->object, line, error))
        return false;
    if (!held.is_handled) {
        if (hold->is_released)
            output_pass(run, &hold->object, NULL);
        return true;
    }
    const Record record = {hold->type, decoder_run(hold->decoder, &hold->object, error),
                           &hold->object};
    return record.value && handle(run, &record, error);
}

bool hold_review(Hold *hold, Run *run, Handler *handle, Error *error) {
    Window window = {0};
    bool done = spool_replay(&hold->lines, &window.from, error);
    for (size_t i = 0; done && i < hold->records.count; i++)
        done = replay_one(hold, run, &window, hold->records.items[i], handle, error);
    window_free(&window);
    if (done)
        run->place = (Place){0};
    return done;
}

bool hold_release(Hold *hold, Run *run, Handler *handle, Error *error) {
    hold->is_released = true;
    return hold_review(hold, run, handle, error);
}
