#include "history/clean/poll_signs.h"

void poll_signs_add(PollSigns *signs, const LogRow *row, RowKind kind) {
    const Outage *outage = row->outage;
    const bool is_open = outage_is_open(outage);
    const double length_ms = is_open ? 0 : outage_duration_ms(outage);
    const int64_t start = time_instant(outage->start);
    if (signs->rows++) {
        signs->lengths_differ |= length_ms != signs->length_ms;
        signs->back_to_back +=
            length_ms > 0 && (double)llabs(start - signs->last_start) == length_ms;
    }
    signs->open += is_open;
    signs->first_file_rows += row->file == 0;
    signs->relisted += row->file == 0 && kind != ROW_NEW && outage->id.length;
    signs->length_ms = length_ms;
    signs->last_start = start;
}

PollSign poll_signs_strongest(const PollSigns *signs) {
    if (signs->rows >= 3 && signs->open == signs->rows)
        return POLL_SIGN_NO_ENDS;
    if (signs->relisted >= 4 && 3 * signs->relisted >= 2 * signs->first_file_rows)
        return POLL_SIGN_RELISTED;
    const bool follow_on = signs->back_to_back >= 3 && 100 * signs->back_to_back >= signs->rows;
    return follow_on && !signs->lengths_differ && signs->length_ms <= MS_PER_HOUR
               ? POLL_SIGN_BACK_TO_BACK
               : POLL_SIGN_NONE;
}
