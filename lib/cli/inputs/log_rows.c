#include "cli/inputs/log_rows.h"

#include "cli/inputs/outages.h"

static size_t file_number(LogRows *rows, const char *path, Text source) {
    if (path == rows->last_path && source.length == rows->last_source.length &&
        (!source.length || text_equal(source, buffer_text(&rows->last_source))))
        return rows->last_file;
    const Digest file = digest_text(digest_text((Digest){0}, text_of(path)), source);
    digest_table_add(&rows->files, file, &rows->last_file);
    rows->last_path = path;
    rows->last_source.length = 0;
    buffer_append(&rows->last_source, source);
    return rows->last_file;
}

bool log_rows_read(Run *run, LogRows *rows, const Record *record, LogRow *row, Error *error) {
    const Outage *outage = record->value;
    if (rows->zone) {
        rows->placed = *outage;
        outage = &rows->placed;
        if (!outage_place(&rows->placed, rows->zone, error))
            return false;
    }
    Text area;
    if (!outage_check(outage, error) ||
        !outages_area(record, rows->per, &rows->area_member, &area, error))
        return false;
    *row = (LogRow){outage, area, file_number(rows, run_file(run), outage->source),
                    .id = log_row_id(area, outage->id)};
    return true;
}
