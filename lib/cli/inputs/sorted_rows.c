#include "cli/inputs/sorted_rows.h"

#include "core/base/memory.h"
#include "core/calendar/time.h"
#include "core/json/number.h"

static int compare_rows(const void *left, const void *right) {
    const SortedRow *a = left;
    const SortedRow *b = right;
    if (a->class != b->class)
        return COMPARE(a->class, b->class);
    const int order = a->class == SORT_TEXT ? COMPARE(text_compare(a->text, b->text), 0)
                                            : COMPARE(a->number, b->number);
    return order ? order * a->direction : COMPARE(a->arrival, b->arrival);
}

static void classify(SortedRow *row, const Value *key) {
    Time time;
    Error is_text;
    if (!key || !key->text.length) {
        row->class = SORT_MISSING;
    } else if (key->kind == VALUE_NUMBER) {
        row->number = key->number;
    } else if (number_parse(key->text, &row->number)) {
        row->class = SORT_NUMBER;
    } else if (key->text.length > DATE_LENGTH && time_parse(key->text, &time, &is_text)) {
        row->class = SORT_TIME;
        row->number = (double)time_instant(time);
    } else {
        row->class = SORT_TEXT;
        row->text = key->text;
    }
}

void sorted_rows_close(SortedRows *sorted) {
    ARRAY_SORT(&sorted->rows, compare_rows);
    while (sorted->top != NO_COUNT && (Count)sorted->rows.count > sorted->top) {
        const SortedRow *row = &sorted->rows.items[--sorted->rows.count];
        sorted->drop(sorted->context, row->sums);
        free(row->storage);
        sorted->is_cut = true;
    }
}

void sorted_rows_add(SortedRows *sorted, Text line, const Value *key, RowSums sums) {
    SortedRow row = {SORT_NUMBER, sorted->ascending ? 1 : -1, .arrival = sorted->arrivals++,
                     .sums = sums};
    classify(&row, key);
    if (sorted->is_cut && compare_rows(&row, &sorted->rows.items[sorted->top - 1]) > 0) {
        sorted->drop(sorted->context, sums);
        return;
    }
    row.storage = memory_resize(NULL, line.length + row.text.length + 1, 1);
    row.line = text_between(row.storage, text_put(row.storage, line));
    text_put(row.storage + line.length, row.text);
    row.text.bytes = row.storage + line.length;
    ARRAY_PUSH(&sorted->rows, row);
    if (sorted->top != NO_COUNT && (Count)sorted->rows.count / 2 >= sorted->top)
        sorted_rows_close(sorted);
}
