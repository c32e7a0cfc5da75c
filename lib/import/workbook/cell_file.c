#include "import/workbook/cell_file.h"

#include <errno.h>
#include <unistd.h>

#include "core/stream/descriptor.h"
#include "core/stream/window.h"

// A row is this and then its cells. A cell is a PlacedCell and then the bytes of its text.
typedef struct {
    uint32_t line, repeats, size;
} FiledRow;

static bool failed(Error *error) {
    return FAIL(error, ERROR_IO, "cannot use a temporary file: %s (set TMPDIR)", strerror(errno));
}

bool cell_file_open(CellFile *file, Error *error) {
    const int fd = descriptor_scratch(error);
    if (fd < 0)
        return false;
    if ((file->file = fdopen(fd, "w+b")))
        return true;
    failed(error);
    close(fd);
    return false;
}

bool cell_file_add(CellFile *file, const PlacedCell *placed, Error *error) {
    buffer_append(&file->row, (Text){(const char *)placed, sizeof *placed});
    buffer_append(&file->row, placed->cell.text);
    return file->row.length <= LINE_LIMIT ||
           FAIL(error, ERROR_DATA, "a row is longer than the limit of 16 MiB");
}

bool cell_file_end_row(CellFile *file, uint32_t line, uint32_t repeats, Error *error) {
    const FiledRow row = {line, repeats, (uint32_t)file->row.length};
    if (!row.size)
        return true;
    file->row.length = 0;
    file->size += sizeof row + row.size;
    return (fwrite(&row, sizeof row, 1, file->file) &&
            fwrite(file->row.bytes, row.size, 1, file->file)) ||
           failed(error);
}

static bool put_row(Text cells, uint32_t line, SheetRows *rows, Error *error) {
    while (cells.length) {
        PlacedCell placed;
        memcpy(&placed, cells.bytes, sizeof placed);
        if (text_given(placed.cell.text))
            placed.cell.text.bytes = cells.bytes + sizeof placed;
        cells = text_after(cells, sizeof placed + placed.cell.text.length);
        const MergedRange range = {line, line + placed.rows_spanned - 1, placed.column};
        if (rows->wants_merges && !merges_add(&rows->merges, range, error))
            return false;
        for (uint32_t i = 0; i < placed.repeats; i++)
            if (!sheet_rows_put(rows, placed.column + i, &placed.cell, error))
                return false;
    }
    return sheet_rows_end_row(rows, line, error);
}

bool cell_file_scan(CellFile *file, uint64_t from, uint64_t to, SheetRows *rows, Error *error) {
    if (fseeko(file->file, (off_t)from, SEEK_SET) != 0)
        return failed(error);
    for (FiledRow row; from < to; from += sizeof row + row.size) {
        if (!fread(&row, sizeof row, 1, file->file) ||
            !fread(buffer_room(&file->row, row.size), row.size, 1, file->file))
            return failed(error);
        for (uint32_t i = 0; i < row.repeats; i++)
            if (!put_row((Text){file->row.bytes, row.size}, row.line + i, rows, error))
                return false;
    }
    return true;
}

void cell_file_close(CellFile *file) {
    if (file->file)
        fclose(file->file);
    buffer_free(&file->row);
}
