// An Excel workbook with a sheet for each table. libxlsxwriter cannot write to a pipe, so the
// workbook is made in a temporary file and copied out.
#include <errno.h>
#include <unistd.h>

#include "core/base/memory.h"
#include "core/base/utf8.h"
#include "core/stream/descriptor.h"
#include "show/table/sheet.h"

enum {
    NAME_BYTES = 24, // leaves room for a number, of the 31 characters that a sheet's name may have
    COPY_SIZE = 1 << 16,
    CREATED = 315532800, // 1980-01-01, so that the same records give the same bytes
};

static bool no_room(int number, Error *error) {
    return FAIL(error, ERROR_IO, "cannot make the workbook in a temporary file: %s (set TMPDIR)",
                strerror(number));
}

// The type's name, as far as Excel allows it. `taken` holds the names so far, in lower case.
static void name_sheet(Buffer *name, Text type, Names *taken) {
    const Text stem = type.length ? utf8_cut(type, NAME_BYTES) : TEXT("records");
    Buffer lower = {0};
    for (size_t copy = 1;; copy++) {
        name->length = lower.length = 0;
        for (size_t i = 0; i < stem.length; i++) {
            const char c = stem.bytes[i];
            buffer_push(name,
                        (char)(is_letter(c) || is_digit(c) || c == ' ' || c == '-' ? c : '_'));
        }
        if (copy > 1)
            buffer_printf(name, " %zu", copy);
        for (size_t i = 0; i < name->length; i++)
            buffer_push(&lower, ascii_lower(name->bytes[i]));
        if (names_find(taken, buffer_text(&lower)) == NOT_FOUND)
            break;
    }
    names_add(taken, buffer_text(&lower));
    buffer_free(&lower);
}

static bool write_sheets(lxw_workbook *workbook, Tables *tables, Error *error) {
    StyledWorkbook book = {workbook};
    Names taken = {0};
    Buffer name = {0};
    names_add(&taken, TEXT("history")); // Excel keeps it for itself
    bool done = true;
    for (size_t i = 0; done && i < tables->tables.count; i++) {
        Table *table = &tables->tables.items[i];
        name_sheet(&name, table->name, &taken);
        lxw_worksheet *worksheet = workbook_add_worksheet(workbook, buffer_string(&name));
        done = worksheet ? sheet_write(&book, worksheet, table, &tables->rules, error)
                         : no_room(errno, error);
        if (done && (fflush(worksheet->optimize_tmpfile) || ferror(worksheet->optimize_tmpfile)))
            done = no_room(errno, error);
    }
    names_free(&taken);
    buffer_free(&name);
    names_free(&book.format_codes);
    ARRAY_FREE(&book.formats);
    return done;
}

// The library does not check its writes to its own temporary files, so errno is the only sign.
static bool close_workbook(lxw_workbook *workbook, Error *error) {
    errno = 0;
    const lxw_error result = workbook_close(workbook);
    if (errno == ENOSPC || errno == EFBIG || errno == EDQUOT)
        return no_room(errno, error);
    return result == LXW_NO_ERROR ||
           FAIL(error, ERROR_IO, "cannot write the workbook: %s", lxw_strerror(result));
}

static bool make_workbook(Tables *tables, int fd, Error *error) {
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fd);
    char *folder = getenv("TMPDIR");
    lxw_workbook_options options = {.constant_memory = LXW_TRUE,
                                    .tmpdir = folder && *folder ? folder : NULL};
    lxw_workbook *workbook = workbook_new_opt(path, &options);
    if (!workbook || workbook_set_properties(workbook, &(lxw_doc_properties){.created = CREATED}) !=
                         LXW_NO_ERROR)
        memory_exhausted();
    if (write_sheets(workbook, tables, error))
        return close_workbook(workbook, error);
    lxw_workbook_free(workbook);
    return false;
}

static bool copy_out(int fd, TableOutput output, Error *error) {
    if (lseek(fd, 0, SEEK_SET) != 0)
        return no_room(errno, error);
    for (size_t got = 1; got; output.wrote(output.context)) {
        if (!descriptor_read(fd, buffer_room(output.buffer, COPY_SIZE), COPY_SIZE, &got, error))
            return false;
        output.buffer->length += got;
    }
    return true;
}

bool tables_write_xlsx(Tables *tables, TableOutput output, Error *error) {
    const int fd = descriptor_scratch(error);
    if (fd < 0)
        return false;
    const bool done = make_workbook(tables, fd, error) && copy_out(fd, output, error);
    close(fd);
    return done;
}
