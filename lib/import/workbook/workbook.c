#include "import/workbook/workbook.h"

#include "core/base/utf8.h"

enum { TEXTS_LIMIT = 256 << 20, SHEET_LIMIT = 4096, STYLE_LIMIT = 1 << 20 };

typedef struct {
    Workbook *workbook;
    Text folder, main_part, texts_part, styles_part;
    Names formats; // the ids of those that show a date or a time
    bool in_cell_styles, in_phonetics;
} WorkbookScan;

static bool ends_with(const char *string, const char *end) {
    return strlen(string) >= strlen(end) && !strcmp(string + strlen(string) - strlen(end), end);
}

static Text keep(WorkbookScan *scan, const char *string) {
    return arena_keep(&scan->workbook->arena, text_of(string));
}

static Text part_at(WorkbookScan *scan, const char *target) {
    Buffer path = {0};
    buffer_append(&path, *target == '/' ? NO_TEXT : scan->folder);
    buffer_append(&path, text_of(target + (*target == '/')));
    const Text part = keep(scan, buffer_string(&path));
    buffer_free(&path);
    return part;
}

static bool on_relation(void *context, const char *name, const char **attributes, Error *error) {
    (void)name, (void)error;
    WorkbookScan *scan = context;
    const char *type = xml_attribute(attributes, "Type");
    const char *target = xml_attribute(attributes, "Target");
    Text *part = ends_with(type, "/officeDocument")  ? &scan->main_part
                 : ends_with(type, "/sharedStrings") ? &scan->texts_part
                 : ends_with(type, "/styles")        ? &scan->styles_part
                                                     : NULL;
    for (size_t i = 0; i < scan->workbook->sheets.count && ends_with(type, "/worksheet"); i++)
        if (text_is(scan->workbook->sheets.items[i].relation, xml_attribute(attributes, "Id")))
            part = &scan->workbook->sheets.items[i].part;
    if (part && !text_given(*part))
        *part = part_at(scan, target);
    return true;
}

static bool on_book(void *context, const char *name, const char **attributes, Error *error) {
    WorkbookScan *scan = context;
    Workbook *workbook = scan->workbook;
    const char *epoch = xml_attribute(attributes, "date1904");
    if (!strcmp(name, "workbookPr") && *epoch)
        workbook->epoch_1904 = !strcmp(epoch, "1") || !strcmp(epoch, "true");
    if (!strcmp(name, "sheet"))
        ARRAY_PUSH(&workbook->sheets,
                   (Sheet){keep(scan, xml_attribute(attributes, "name")),
                           keep(scan, xml_attribute(attributes, "id")),
                           .is_hidden = ends_with(xml_attribute(attributes, "state"), "idden")});
    return workbook->sheets.count <= SHEET_LIMIT ||
           FAIL(error, ERROR_DATA, "the workbook has more than the limit of %d sheets",
                SHEET_LIMIT);
}

// Whether a number format has d, m, y, h or s outside its literals, colours and conditions.
static bool format_shows_time(const char *code) {
    for (const char *at = code; *at; at++) {
        const char *closing = *at == '"'   ? strchr(at + 1, '"')
                              : *at == '[' ? strchr(at, ']')
                                           : NULL;
        if (*at == '[' && closing && strspn(at + 1, "hHmMsS") == (size_t)(closing - at - 1))
            return true;
        if (closing)
            at = closing;
        else if (strchr("\\_*", *at))
            at += at[1] != '\0';
        else if (strchr("dmyhs", ascii_lower(*at)))
            return true;
    }
    return false;
}

// The built-in formats of ECMA-376, 18.8.30, with the East Asian ones.
static bool builtin_shows_time(long id) {
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58);
}

static bool on_style(void *context, const char *name, const char **attributes, Error *error) {
    WorkbookScan *scan = context;
    const char *id = xml_attribute(attributes, "numFmtId");
    if (!strcmp(name, "numFmt") && format_shows_time(xml_attribute(attributes, "formatCode")))
        names_add(&scan->formats, text_of(id));
    if (!strcmp(name, "cellXfs") || !strcmp(name, "cellStyleXfs"))
        scan->in_cell_styles = !strcmp(name, "cellXfs");
    if (!strcmp(name, "xf") && scan->in_cell_styles)
        ARRAY_PUSH(&scan->workbook->style_shows_time,
                   builtin_shows_time(strtol(id, NULL, 10)) ||
                       names_find(&scan->formats, text_of(id)) != NOT_FOUND);
    return scan->workbook->style_shows_time.count + names_count(&scan->formats) <= STYLE_LIMIT ||
           FAIL(error, ERROR_DATA, "the workbook has more than the limit of %d styles",
                STYLE_LIMIT);
}

void workbook_unescape(Buffer *out, Text text) {
    for (size_t at = 0; at < text.length; at++) {
        char hex[5] = {0};
        if (text.length - at >= 7 && text.bytes[at] == '_' && text.bytes[at + 1] == 'x' &&
            text.bytes[at + 6] == '_')
            memcpy(hex, text.bytes + at + 2, 4);
        if (!*hex || strspn(hex, "0123456789ABCDEFabcdef") != 4) {
            buffer_push(out, text.bytes[at]);
            continue;
        }
        buffer_advance(out, utf8_encode(buffer_room(out, 4), (uint32_t)strtoul(hex, NULL, 16)));
        at += 6;
    }
}

static bool on_text_open(void *context, const char *name, const char **attributes, Error *error) {
    (void)attributes, (void)error;
    ((WorkbookScan *)context)->in_phonetics |= !strcmp(name, "rPh");
    return true;
}

static bool on_text_close(void *context, const char *name, Text text, Error *error) {
    WorkbookScan *scan = context;
    Workbook *workbook = scan->workbook;
    scan->in_phonetics &= strcmp(name, "rPh") != 0;
    if (!strcmp(name, "t") && !scan->in_phonetics)
        workbook_unescape(&workbook->texts, text);
    if (!strcmp(name, "si"))
        ARRAY_PUSH(&workbook->text_ends, (uint32_t)workbook->texts.length);
    return workbook->texts.length + sizeof(uint32_t) * workbook->text_ends.count <= TEXTS_LIMIT ||
           FAIL(error, ERROR_DATA,
                "the workbook's texts pass the limit of 256 MiB; save it as CSV");
}

static bool find_main_part(WorkbookScan *scan, Package *package, Error *error) {
    if (package_has(package, "_rels/.rels") &&
        !package_read(package, "_rels/.rels", (XmlHandlers){scan, on_relation}, error))
        return false;
    if (!text_given(scan->main_part))
        scan->main_part = TEXT("xl/workbook.xml");
    const char *part = scan->main_part.bytes;
    if (!ends_with(part, ".xml") || !package_has(package, part))
        return FAIL(error, ERROR_DATA,
                    "this zip archive is not an xlsx workbook; save a spreadsheet "
                    "as xlsx or CSV, and pipe a zipped CSV in through unzip -p");
    const char *slash = strrchr(part, '/');
    scan->folder = text_between(part, slash ? slash + 1 : part);
    return true;
}

static bool read_parts(WorkbookScan *scan, Package *package, Error *error) {
    if (!find_main_part(scan, package, error))
        return false;
    Buffer relations = {0};
    buffer_printf(&relations, "%.*s_rels/%s.rels", TEXT_ARGS(scan->folder),
                  scan->main_part.bytes + scan->folder.length);
    const bool done =
        package_read(package, scan->main_part.bytes, (XmlHandlers){scan, on_book}, error) &&
        package_read(package, relations.bytes, (XmlHandlers){scan, on_relation}, error);
    buffer_free(&relations);
    if (!text_given(scan->texts_part))
        scan->texts_part = part_at(scan, "sharedStrings.xml");
    if (!text_given(scan->styles_part))
        scan->styles_part = part_at(scan, "styles.xml");
    return done &&
           (!package_has(package, scan->styles_part.bytes) ||
            package_read(package, scan->styles_part.bytes, (XmlHandlers){scan, on_style}, error)) &&
           (!package_has(package, scan->texts_part.bytes) ||
            package_read(package, scan->texts_part.bytes,
                         (XmlHandlers){scan, on_text_open, on_text_close}, error));
}

bool workbook_read(Workbook *workbook, Package *package, Error *error) {
    WorkbookScan scan = {.workbook = workbook};
    const bool done = read_parts(&scan, package, error);
    names_free(&scan.formats);
    return done;
}

Text workbook_text(const Workbook *workbook, size_t number) {
    if (number >= workbook->text_ends.count)
        return NO_TEXT;
    const char *texts = buffer_text(&workbook->texts).bytes;
    return text_between(texts + (number ? workbook->text_ends.items[number - 1] : 0),
                        texts + workbook->text_ends.items[number]);
}

void workbook_free(Workbook *workbook) {
    ARRAY_FREE(&workbook->sheets);
    buffer_free(&workbook->texts);
    ARRAY_FREE(&workbook->text_ends);
    ARRAY_FREE(&workbook->style_shows_time);
    arena_free(&workbook->arena);
}
