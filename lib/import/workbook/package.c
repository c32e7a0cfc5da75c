#include "import/workbook/package.h"

#include <expat.h>
#include <minizip/unzip.h>
#include <unistd.h>

#include "core/base/memory.h"
#include "core/json/object.h"
#include "core/stream/descriptor.h"
#include "core/stream/window.h"

enum { CHUNK = 1 << 18, IGNORING_CASE = 2 };
static const uint64_t unpacked_limit = UINT64_C(4) << 30;

struct Package {
    int fd;
    uint64_t size, position;
    unzFile zip;
};

static voidpf zip_open(voidpf package, const void *name, int mode) {
    (void)name, (void)mode;
    return package;
}

static uLong zip_read(voidpf self, voidpf stream, void *into, uLong size) {
    (void)stream;
    Package *package = self;
    const ssize_t got = pread(package->fd, into, size, (off_t)package->position);
    package->position += got > 0 ? (uint64_t)got : 0;
    return got > 0 ? (uLong)got : 0;
}

static ZPOS64_T zip_tell(voidpf self, voidpf stream) {
    (void)stream;
    return ((const Package *)self)->position;
}

static long zip_seek(voidpf self, voidpf stream, ZPOS64_T offset, int origin) {
    (void)stream;
    Package *package = self;
    package->position = offset + (origin == ZLIB_FILEFUNC_SEEK_END   ? package->size
                                  : origin == ZLIB_FILEFUNC_SEEK_CUR ? package->position
                                                                     : 0);
    return package->position <= package->size ? 0 : -1;
}

static int zip_nothing(voidpf self, voidpf stream) {
    (void)self, (void)stream;
    return 0;
}

static bool damaged(Error *error) {
    return FAIL(error, ERROR_DATA, "the workbook is damaged or cut short; copy or save it again");
}

static bool too_large(Error *error) {
    return FAIL(error, ERROR_DATA, "the workbook unpacks to more than the limit of 4 GiB");
}

static bool copy_in(Package *package, ByteStream bytes, Error *error) {
    char block[1 << 16];
    for (size_t got = 1; got; package->size += got) {
        if (!bytes.read(bytes.self, block, sizeof block, &got, error))
            return false;
        const int failure = descriptor_write(package->fd, (Text){block, got});
        if (failure)
            return FAIL(error, ERROR_IO, "cannot write a temporary file: %s (set TMPDIR)",
                        strerror(failure));
        if (package->size > unpacked_limit)
            return too_large(error);
    }
    return true;
}

// minizip gives no more of a part than its stated size, so the stated sizes are a true bound.
static bool check_size(Package *package, Error *error) {
    uint64_t total = 0;
    for (int status = unzGoToFirstFile(package->zip); status == UNZ_OK;
         status = unzGoToNextFile(package->zip)) {
        unz_file_info64 part;
        if (unzGetCurrentFileInfo64(package->zip, &part, NULL, 0, NULL, 0, NULL, 0) != UNZ_OK)
            return damaged(error);
        if (part.uncompressed_size > unpacked_limit - total)
            return too_large(error);
        total += part.uncompressed_size;
    }
    return true;
}

Package *package_open(ByteStream bytes, Error *error) {
    Package *package = memory_zeroed(1, sizeof *package);
    zlib_filefunc64_def access = {zip_open, zip_read,    NULL,        zip_tell,
                                  zip_seek, zip_nothing, zip_nothing, package};
    if ((package->fd = descriptor_scratch(error)) >= 0 && copy_in(package, bytes, error) &&
        ((package->zip = unzOpen2_64("", &access)) ? check_size(package, error) : damaged(error)))
        return package;
    package_close(package);
    return NULL;
}

void package_close(Package *package) {
    if (package->zip)
        unzClose(package->zip);
    if (package->fd >= 0)
        close(package->fd);
    free(package);
}

bool package_has(Package *package, const char *part) {
    return unzGoToFirstFile(package->zip) == UNZ_OK &&
           unzLocateFile(package->zip, part, IGNORING_CASE) == UNZ_OK;
}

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
    go_on_if(self, damaged(((XmlReading *)self)->error));
}

static bool parse_part(Package *package, XmlReading *reading, Error *error) {
    for (int got = 1; got;) {
        void *chunk = XML_GetBuffer(reading->parser, CHUNK);
        if (!chunk)
            memory_exhausted();
        if ((got = unzReadCurrentFile(package->zip, chunk, CHUNK)) < 0)
            return damaged(error);
        if ((reading->since_tag += (size_t)got) > LINE_LIMIT + CHUNK)
            return FAIL(error, ERROR_DATA, "a cell is longer than the limit of 16 MiB");
        if (XML_ParseBuffer(reading->parser, got, got == 0) != XML_STATUS_OK)
            return reading->stopped ? error->kind == ERROR_NONE : damaged(error);
    }
    return true;
}

bool package_read(Package *package, const char *part, XmlHandlers handlers, Error *error) {
    if (!package_has(package, part) || unzOpenCurrentFile(package->zip) != UNZ_OK)
        return damaged(error);
    XmlReading reading = {XML_ParserCreate(NULL), handlers, error};
    if (!reading.parser)
        memory_exhausted();
    error->kind = ERROR_NONE;
    XML_SetUserData(reading.parser, &reading);
    XML_SetElementHandler(reading.parser, on_open, on_close);
    XML_SetCharacterDataHandler(reading.parser, on_text);
    XML_SetStartDoctypeDeclHandler(reading.parser, on_doctype);
    const bool parsed = parse_part(package, &reading, error);
    XML_ParserFree(reading.parser);
    buffer_free(&reading.text);
    return (unzCloseCurrentFile(package->zip) == UNZ_OK && parsed) || (parsed && damaged(error));
}
