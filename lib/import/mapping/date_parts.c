#include "import/mapping/date_parts.h"

#include "core/base/names.h"
#include "import/cells/word_list.h"

static bool find_only(const Row *heading, const char *names, size_t *column) {
    size_t count = 0;
    for (size_t i = 0; i < heading->count; i++)
        if (word_in(text_of(phrase_of(heading->cells[i].text).text), names)) {
            *column = i;
            count++;
        }
    return count == 1;
}

DateParts date_parts_find(const Row *heading) {
    DateParts parts = {.day = NOT_FOUND};
    parts.found = find_only(heading, "year", &parts.year) &&
                  find_only(heading, "month", &parts.month) &&
                  (find_only(heading, "day", &parts.day) || parts.day == NOT_FOUND);
    parts.whole = parts.day == NOT_FOUND ? parts.year : parts.day;
    return parts;
}

// The year needs all four digits, or which number is the day would be in doubt again.
const Row *date_parts_join(DateParts parts, const Row *row, JoinedRow *joined) {
    const Text year = row_cell(row, parts.year)->text;
    const Text month = row_cell(row, parts.month)->text;
    const Text day = parts.day == NOT_FOUND ? TEXT("1") : row_cell(row, parts.day)->text;
    if (year.length != 4 || !month.length || !day.length || day.length > 2)
        return row;
    joined->date.length = joined->cells.count = 0;
    buffer_printf(&joined->date, "%.*s-%.*s-%.*s", TEXT_ARGS(year), TEXT_ARGS(month),
                  TEXT_ARGS(day));
    for (size_t i = 0; i < row->count; i++)
        ARRAY_PUSH(&joined->cells, i == parts.whole ? (Cell){buffer_text(&joined->date), CELL_TEXT}
                                                    : row->cells[i]);
    joined->row = *row;
    joined->row.cells = joined->cells.items;
    joined->row.is_plain = false;
    return &joined->row;
}

void joined_row_free(JoinedRow *joined) {
    ARRAY_FREE(&joined->cells);
    buffer_free(&joined->date);
}
