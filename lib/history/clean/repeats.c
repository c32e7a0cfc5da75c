#include "history/clean/repeats.h"

// A correction seldom moves an outage further, while monthly files that each number their rows
// from 1 nearly always do.
enum { AFAR_DAYS = 7 };

enum { TIMES_HIGH_MASK = (1 << 27) - 1 };

static Digest start_key(const LogRow *row) {
    const Digest whose = digest_text(row->id, row->outage->customer);
    return digest_word(whose, (uint64_t)time_instant(row->outage->start));
}

static size_t number_of_id(Repeats *repeats, Digest id) {
    size_t number;
    if (digest_table_add(&repeats->ids, id, &number))
        ARRAY_PUSH(&repeats->id_states, (IdState){0});
    return number;
}

// NULL stands for zeros, which the row leaves as they are.
static IdFiles *files_of(Repeats *repeats, size_t id, const LogRow *row) {
    if (row->file)
        ARRAY_EXTEND(&repeats->id_files, id + 1);
    return id < repeats->id_files.count ? &repeats->id_files.items[id] : NULL;
}

// Whether the row is in a later file than any of its content so far.
static bool renew(uint32_t *last_file, const LogRow *row) {
    if (row->file <= *last_file)
        return false;
    *last_file = (uint32_t)row->file;
    return true;
}

static Repeat note_content(Repeats *repeats, const LogRow *row, size_t id) {
    IdState *state = &repeats->id_states.items[id];
    bool is_new = !state->has_content;
    bool is_later;
    if (is_new || state->content == row->content.low) {
        state->has_content = true;
        state->content = row->content.low;
        IdFiles *files = files_of(repeats, id, row);
        is_later = files && renew(&files->last_of_content, row);
    } else {
        size_t number;
        is_new = digest_table_add(&repeats->contents, row->content, &number);
        if (row->file)
            ARRAY_EXTEND(&repeats->content_files, number + 1);
        is_later = row->file && renew(&repeats->content_files.items[number], row);
    }
    return (Repeat){is_new ? ROW_NEW : ROW_DUPLICATE, !is_new && is_later};
}

// Whether more than one file has the id.
static bool note_file(Repeats *repeats, const LogRow *row, size_t id) {
    IdState *state = &repeats->id_states.items[id];
    IdFiles *files = files_of(repeats, id, row);
    if (files) {
        const Date date = time_date(row->outage->start);
        if (state->has_file && files->last != row->file)
            state->has_several_files = true;
        if (renew(&files->last, row) || (row->file == files->last && date < files->date))
            files->date = date;
    }
    state->has_file = true;
    return state->has_several_files;
}

// Whether an open row came before it. Only starts that have had an open row are kept.
static bool note_start(Repeats *repeats, const LogRow *row) {
    const bool is_open = outage_is_open(row->outage);
    if (!is_open && !repeats->start_states.count)
        return false;
    size_t number = digest_table_find(&repeats->starts, start_key(row));
    if (number == NOT_FOUND && !is_open)
        return false;
    if (number == NOT_FOUND && digest_table_add(&repeats->starts, start_key(row), &number))
        ARRAY_PUSH(&repeats->start_states, (StartState){0});
    const bool follows_open = repeats->start_states.items[number].is_open;
    repeats->start_states.items[number] = (StartState){row->content, is_open};
    return follows_open;
}

static Digest times_key(const LogRow *row) {
    const Outage *outage = row->outage;
    const int64_t instants[] = {time_instant(outage->start), time_instant(outage_finish(outage))};
    const Digest when = digest_text(row->id, KEY_OF(instants));
    return outage->customer.length || outage->feeder.length
               ? digest_text(digest_text(when, outage->customer), outage->feeder)
               : when;
}

// Whether an earlier row of the id had the same times, feeder and customer.
static bool note_times(Repeats *repeats, Digest key, IdState *state) {
    if (!state->has_times) {
        state->has_times = true;
        state->times_low = (uint32_t)key.low;
        state->times_high = key.high & TIMES_HIGH_MASK;
        return false;
    }
    size_t number;
    return (state->times_low == (uint32_t)key.low &&
            state->times_high == (key.high & TIMES_HIGH_MASK)) ||
           !digest_table_add(&repeats->times, key, &number);
}

Repeat repeats_add(Repeats *repeats, const LogRow *row) {
    if (!row->outage->id.length) {
        size_t number;
        const bool is_new = digest_table_add(&repeats->contents, row->content, &number);
        return (Repeat){is_new ? ROW_NEW : ROW_DUPLICATE, false, NOT_FOUND};
    }
    const bool is_open = outage_is_open(row->outage);
    const Digest times = is_open ? (Digest){0} : times_key(row); // while the id's slot is fetched
    const size_t id = number_of_id(repeats, row->id);
    const bool is_plain = digest_equal(row->id, row->plain_id);
    Repeat repeat =
        note_content(repeats, row, is_plain ? id : number_of_id(repeats, row->plain_id));
    repeat.id = id;
    IdState *state = &repeats->id_states.items[id];
    if (state->has_file || repeat.kind == ROW_DUPLICATE)
        state->has_several_rows = true;
    if (repeat.kind == ROW_DUPLICATE && !repeat.renews)
        return repeat;
    const bool in_other_file = note_file(repeats, row, id);
    const bool follows_open = note_start(repeats, row);
    const bool has_same_times = !is_open && note_times(repeats, times, state);
    if (repeat.kind == ROW_NEW && (in_other_file || follows_open || has_same_times))
        repeat.kind = ROW_AMENDED;
    return repeat;
}

RowStatus repeats_standing(const Repeats *repeats, const LogRow *row, size_t id) {
    if (id == NOT_FOUND)
        return STANDS;
    const IdFiles files = id < repeats->id_files.count ? repeats->id_files.items[id] : (IdFiles){0};
    if (row->file < files.last)
        return abs(time_date(row->outage->start) - files.date) > AFAR_DAYS ? REPLACED_FROM_AFAR
                                                                           : REPLACED;
    if (!outage_is_open(row->outage))
        return STANDS;
    const size_t start = digest_table_find(&repeats->starts, start_key(row));
    return digest_equal(repeats->start_states.items[start].content, row->content) ? STANDS
                                                                                  : REPLACED;
}
