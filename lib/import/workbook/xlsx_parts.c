#include "import/workbook/xlsx_parts.h"

#include "import/workbook/cell_text.h"
#include "import/workbook/xml.h"

enum { TARGET_LIMIT = 4096 };

typedef struct {
    Workbook *workbook;
    Archive *archive;
    Text folder, main_part, texts_part, styles_part;
    bool in_cell_styles, in_formats, in_phonetics;
} WorkbookScan;

static bool ends_with(const char *string, const char *end) {
    return strlen(string) >= strlen(end) && !strcmp(string + strlen(string) - strlen(end), end);
}

static bool is_true(const char *attribute) {
    return !strcmp(attribute, "1") || !strcmp(attribute, "true");
}

static bool has_part(const WorkbookScan *scan, Text part) {
    return archive_find(scan->archive, part) != NOT_FOUND;
}

static void append_segment(Buffer *path, Text segment, bool decodes) {
    if (text_is(segment, "..")) {
        while (path->length && path->bytes[--path->length] != '/')
            continue;
        return;
    }
    if (!segment.length || text_is(segment, "."))
        return;
    buffer_repeat(path, '/', path->length > 0);
    for (size_t at = 0; at < segment.length; at++) {
        const bool is_escape = decodes && segment.bytes[at] == '%' && at + 2 < segment.length;
        if (!is_escape) {
            buffer_push(path, segment.bytes[at]);
            continue;
        }
        const char hex[] = {segment.bytes[at + 1], segment.bytes[at + 2], '\0'};
        buffer_push(path, (char)strtoul(hex, NULL, 16));
        at += 2;
    }
}

// A target is a relative URL. Its escapes, such as %20, may or may not be in the member's name.
static Text part_at(WorkbookScan *scan, const char *target) {
    Buffer whole = {0};
    Buffer path = {0};
    buffer_append(&whole, *target == '/' || *target == '\\' ? NO_TEXT : scan->folder);
    for (; *target && whole.length < TARGET_LIMIT; target++)
        buffer_push(&whole, (char)(*target == '\\' ? '/' : *target));
    for (int decodes = 0; decodes < 2 && (!decodes || !has_part(scan, buffer_text(&path)));
         decodes++) {
        path.length = 0;
        for (Text rest = buffer_text(&whole), segment; text_split(&rest, '/', &segment);)
            append_segment(&path, segment, decodes);
    }
    const Text part = arena_keep(&scan->workbook->arena, buffer_text(&path));
    buffer_free(&whole);
    buffer_free(&path);
    return part;
}

static bool on_relation(void *context, const char *name, const char **attributes, Error *error) {
    (void)name, (void)error;
    WorkbookScan *scan = context;
    const char *type = xml_attribute(attributes, "Type");
    Text *part = ends_with(type, "/officeDocument")  ? &scan->main_part
                 : ends_with(type, "/sharedStrings") ? &scan->texts_part
                 : ends_with(type, "/styles")        ? &scan->styles_part
                                                     : NULL;
    for (size_t i = 0; i < scan->workbook->sheets.count && !part && *type; i++) {
        Sheet *sheet = &scan->workbook->sheets.items[i];
        if (!text_is(sheet->relation, xml_attribute(attributes, "Id")))
            continue;
        sheet->is_chart = !ends_with(type, "/worksheet");
        part = &sheet->part;
    }
    if (part && !text_given(*part))
        *part = part_at(scan, xml_attribute(attributes, "Target"));
    return true;
}

static bool on_book(void *context, const char *name, const char **attributes, Error *error) {
    Workbook *workbook = ((WorkbookScan *)context)->workbook;
    const char *epoch = xml_attribute(attributes, "date1904");
    const char *completed = xml_attribute(attributes, "calcCompleted");
    if (!strcmp(name, "workbookPr") && *epoch)
        workbook->epoch_1904 = is_true(epoch);
    if (!strcmp(name, "calcPr") && (is_true(xml_attribute(attributes, "fullCalcOnLoad")) ||
                                    (*completed && !is_true(completed))))
        workbook->formulas = FORMULAS_PENDING;
    return strcmp(name, "sheet") != 0 ||
           workbook_note_sheet(workbook,
                               (Sheet){text_of(xml_attribute(attributes, "name")),
                                       ends_with(xml_attribute(attributes, "state"), "idden"),
                                       .relation = text_of(xml_attribute(attributes, "id"))},
                               error);
}

// The formats of conditional styles, under dxfs, use the same ids for other codes.
static bool on_style(void *context, const char *name, const char **attributes, Error *error) {
    WorkbookScan *scan = context;
    const long id = strtol(xml_attribute(attributes, "numFmtId"), NULL, 10);
    if (!strcmp(name, "cellXfs") || !strcmp(name, "cellStyleXfs") || !strcmp(name, "numFmts") ||
        !strcmp(name, "dxfs")) {
        scan->in_cell_styles = !strcmp(name, "cellXfs");
        scan->in_formats = !strcmp(name, "numFmts");
    }
    if (!strcmp(name, "numFmt") && scan->in_formats)
        return workbook_note_format(scan->workbook, id, xml_attribute(attributes, "formatCode"),
                                    error);
    return strcmp(name, "xf") != 0 || !scan->in_cell_styles ||
           workbook_note_style(scan->workbook, id, error);
}

static bool on_text_open(void *context, const char *name, const char **attributes, Error *error) {
    (void)attributes, (void)error;
    ((WorkbookScan *)context)->in_phonetics |= !strcmp(name, "rPh");
    return true;
}

static bool on_text_close(void *context, const char *name, Text text, Error *error) {
    WorkbookScan *scan = context;
    scan->in_phonetics &= strcmp(name, "rPh") != 0;
    if (!strcmp(name, "t") && !scan->in_phonetics)
        append_unescaped(&scan->workbook->texts, text);
    return workbook_took_text(scan->workbook, !strcmp(name, "si"), error);
}

static bool find_main_part(WorkbookScan *scan, Error *error) {
    if (has_part(scan, TEXT("_rels/.rels")) &&
        !xml_read(scan->archive, TEXT("_rels/.rels"), (XmlHandlers){scan, on_relation}, error))
        return false;
    if (!text_given(scan->main_part))
        scan->main_part = TEXT("xl/workbook.xml");
    const char *part = scan->main_part.bytes;
    if (!ends_with(part, ".xml") || !has_part(scan, scan->main_part) ||
        !strncmp(part, "word/", 5) || !strncmp(part, "ppt/", 4))
        return FAIL(error, ERROR_DATA, "this is %s; save the table as xlsx or CSV",
                    ends_with(part, ".bin") ? "a binary workbook (xlsb)" : "not an xlsx workbook");
    const char *slash = strrchr(part, '/');
    scan->folder = text_between(part, slash ? slash + 1 : part);
    return true;
}

static bool read_sheet_list(WorkbookScan *scan, Error *error) {
    Buffer relations = {0};
    buffer_printf(&relations, "%.*s_rels/%s.rels", TEXT_ARGS(scan->folder),
                  scan->main_part.bytes + scan->folder.length);
    const bool done =
        xml_read(scan->archive, scan->main_part, (XmlHandlers){scan, on_book}, error) &&
        xml_read(scan->archive, buffer_text(&relations), (XmlHandlers){scan, on_relation}, error);
    buffer_free(&relations);
    return done;
}

static void doubt_missing_parts(const WorkbookScan *scan, const RowSink *sink) {
    if (text_given(scan->styles_part) && !has_part(scan, scan->styles_part))
        sink_doubt(sink, FINDING_PART_MISSING, 0, 1,
                   "the workbook lacks its styles, so a duration such as 3:00 cannot be told from "
                   "the number 0.125; copy or save it again");
    for (size_t i = 0; i < scan->workbook->sheets.count; i++)
        if (!text_given(scan->workbook->sheets.items[i].part) &&
            scan->workbook->sheets.items[i].relation.length)
            sink_doubt(
                sink, FINDING_PART_MISSING, 0, 1,
                "the workbook lists a sheet \"%s\" that it does not hold; copy or save it again",
                scan->workbook->sheets.items[i].name.bytes);
}

bool xlsx_parts_read(Workbook *workbook, Archive *archive, const RowSink *sink, Error *error) {
    WorkbookScan scan = {.workbook = workbook, .archive = archive};
    if (!find_main_part(&scan, error) || !read_sheet_list(&scan, error))
        return false;
    doubt_missing_parts(&scan, sink);
    // Only a spreadsheet that calculates keeps this record of the order of its formulas.
    if (!workbook->formulas && has_part(&scan, part_at(&scan, "calcChain.xml")))
        workbook->formulas = FORMULAS_CALCULATED;
    const Text texts =
        text_given(scan.texts_part) ? scan.texts_part : part_at(&scan, "sharedStrings.xml");
    const Text styles =
        text_given(scan.styles_part) ? scan.styles_part : part_at(&scan, "styles.xml");
    return (!has_part(&scan, styles) ||
            xml_read(archive, styles, (XmlHandlers){&scan, on_style}, error)) &&
           (!has_part(&scan, texts) ||
            xml_read(archive, texts, (XmlHandlers){&scan, on_text_open, on_text_close}, error));
}
