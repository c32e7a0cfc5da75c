#include "import/workbook/xml.h"

#include <expat.h>

#include "core/base/memory.h"
#include "core/json/object.h"
#include "core/stream/window.h"
#include "import/workbook/workbook.h"

enum { CHUNK = 1 << 18 };

typedef struct {
    XML_Parser parser;
    XmlHandlers handlers;
    Error *error;
    bool stopped;
    size_t depth, since_tag;
    Buffer text;
} XmlReading;

static const char *local_name(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (!strcmp(local_name(attributes[0]), name))
            return attributes[1];
    return "";
}

static void go_on_if(XmlReading *reading, bool going) {
    reading->text.length = reading->since_tag = 0;
    if (!going && !reading->stopped)
        XML_StopParser(reading->parser, XML_FALSE);
    reading->stopped |= !going;
}

static void on_open(void *self, const char *name, const char **attributes) {
    XmlReading *reading = self;
    if (reading->handlers.text)
        reading->handlers.text(reading->handlers.context, buffer_text(&reading->text));
    if (++reading->depth > NESTING_LIMIT)
        go_on_if(reading,
                 FAIL(reading->error, ERROR_DATA,
                      "the workbook is nested deeper than the limit of %d", NESTING_LIMIT));
    go_on_if(reading, !reading->stopped &&
                          reading->handlers.open(reading->handlers.context, local_name(name),
                                                 attributes, reading->error));
}

static void on_close(void *self, const char *name) {
    XmlReading *reading = self;
    const XmlHandlers *handlers = &reading->handlers;
    reading->depth--;
    go_on_if(reading,
             !reading->stopped && (!handlers->close ||
                                   handlers->close(handlers->context, local_name(name),
                                                   buffer_text(&reading->text), reading->error)));
}

static void on_text(void *self, const char *text, int length) {
    buffer_append(&((XmlReading *)self)->text, (Text){text, (size_t)length});
}

// No workbook has one, and its entities could unfold without end.
static void on_doctype(void *self, const char *name, const char *system, const char *public,
                       int subset) {
    (void)name, (void)system, (void)public, (void)subset;
    go_on_if(self, workbook_damaged(((XmlReading *)self)->error));
}

static bool parse_part(ByteStream bytes, XmlReading *reading, Error *error) {
    for (size_t got = 1; got;) {
        void *chunk = XML_GetBuffer(reading->parser, CHUNK);
        if (!chunk)
            memory_exhausted();
        if (!bytes.read(bytes.self, chunk, CHUNK, &got, error))
            return false;
        if ((reading->since_tag += got) > LINE_LIMIT + CHUNK)
            return FAIL(error, ERROR_DATA, "a cell is longer than the limit of 16 MiB");
        if (XML_ParseBuffer(reading->parser, (int)got, got == 0) != XML_STATUS_OK)
            return !reading->stopped && workbook_damaged(error);
    }
    return true;
}

bool xml_read(Archive *archive, Text part, XmlHandlers handlers, Error *error) {
    const size_t member = archive_find(archive, part);
    ByteStream bytes;
    if (member == NOT_FOUND)
        return workbook_damaged(error);
    if (!archive_open_member(archive, member, &bytes, error))
        return false;
    XmlReading reading = {XML_ParserCreate(NULL), handlers, error};
    if (!reading.parser)
        memory_exhausted();
    XML_SetUserData(reading.parser, &reading);
    XML_SetElementHandler(reading.parser, on_open, on_close);
    XML_SetCharacterDataHandler(reading.parser, on_text);
    XML_SetStartDoctypeDeclHandler(reading.parser, on_doctype);
    const bool parsed = parse_part(bytes, &reading, error);
    XML_ParserFree(reading.parser);
    buffer_free(&reading.text);
    // Damage may show first as a bad row, and is then the cause to name.
    return (parsed || error->kind == ERROR_NONE || archive_verify_member(archive, error)) && parsed;
}
