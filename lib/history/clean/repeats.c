#include "history/clean/repeats.h"

// A correction seldom moves an outage further, while monthly files that each number their rows
// from 1 nearly always do.
enum { AFAR_DAYS = 7 };

static Digest id_key(const LogRow *row) {
    return digest_text(digest_text((Digest){0}, row->area), row->outage->id);
}

static Digest start_key(const LogRow *row) {
    const Digest whose = digest_text(id_key(row), row->outage->customer);
    return digest_word(whose, (uint64_t)time_instant(row->outage->start));
}

static bool is_new_to(Names *names, Digest key, size_t *number) {
    const size_t count = names_count(names);
    *number = names_add(names, KEY_OF(key));
    return *number == count;
}

// Whether more than one file has the id.
static bool note_id(Repeats *repeats, const LogRow *row) {
    const Date date = time_date(row->outage->start);
    size_t number;
    if (is_new_to(&repeats->ids, id_key(row), &number))
        ARRAY_PUSH(&repeats->id_states, (IdState){(uint32_t)row->file, date, false});
    IdState *state = &repeats->id_states.items[number];
    state->has_several_files |= state->file != row->file;
    if (row->file > state->file || (row->file == state->file && date < state->date))
        *state = (IdState){(uint32_t)row->file, date, state->has_several_files};
    return state->has_several_files;
}

// Whether an open row came before it. Only starts that have had an open row are kept.
static bool note_start(Repeats *repeats, const LogRow *row) {
    const Digest key = start_key(row);
    size_t number = names_find(&repeats->starts, KEY_OF(key));
    const bool follows_open = number != NOT_FOUND && repeats->start_states.items[number].is_open;
    if (number == NOT_FOUND && !outage_is_open(row->outage))
        return false;
    number = names_add(&repeats->starts, KEY_OF(key));
    ARRAY_EXTEND(&repeats->start_states, number + 1);
    repeats->start_states.items[number] = (StartState){row->content, outage_is_open(row->outage)};
    return follows_open;
}

// Whether an earlier row had the same times.
static bool note_block(Repeats *repeats, const LogRow *row) {
    if (outage_is_open(row->outage))
        return false;
    const Digest where = digest_text(start_key(row), row->outage->feeder);
    size_t number;
    return !is_new_to(&repeats->blocks,
                      digest_word(where, (uint64_t)time_instant(outage_finish(row->outage))),
                      &number);
}

Repeat repeats_add(Repeats *repeats, const LogRow *row) {
    const bool has_id = row->outage->id.length > 0;
    size_t number;
    const bool is_new = is_new_to(&repeats->contents, row->content, &number);
    if (is_new)
        ARRAY_PUSH(&repeats->content_files, (uint32_t)row->file);
    uint32_t *file = &repeats->content_files.items[number];
    const bool renews = has_id && row->file > *file;
    if (renews)
        *file = (uint32_t)row->file;
    if (!has_id || (!is_new && !renews))
        return (Repeat){is_new ? ROW_NEW : ROW_DUPLICATE, false};
    const bool in_other_file = note_id(repeats, row);
    const bool follows_open = note_start(repeats, row);
    const bool has_same_times = note_block(repeats, row);
    if (!is_new)
        return (Repeat){ROW_DUPLICATE, true};
    return (Repeat){in_other_file || follows_open || has_same_times ? ROW_AMENDED : ROW_NEW, false};
}

RowStatus repeats_standing(const Repeats *repeats, const LogRow *row) {
    if (!row->outage->id.length)
        return STANDS;
    const Digest id = id_key(row);
    const IdState state = repeats->id_states.items[names_find(&repeats->ids, KEY_OF(id))];
    if (row->file < state.file)
        return abs(time_date(row->outage->start) - state.date) > AFAR_DAYS ? REPLACED_FROM_AFAR
                                                                           : REPLACED;
    if (!outage_is_open(row->outage))
        return STANDS;
    const Digest start = start_key(row);
    const Digest last =
        repeats->start_states.items[names_find(&repeats->starts, KEY_OF(start))].content;
    return last.low == row->content.low && last.high == row->content.high ? STANDS : REPLACED;
}
