// A zip archive of XML parts, as a workbook is (ECMA-376), streamed through minizip and expat.
#ifndef IMPORT_WORKBOOK_PACKAGE_H
#define IMPORT_WORKBOOK_PACKAGE_H

#include "core/stream/bytes.h"

typedef struct Package Package;

// Copies the bytes to a temporary file, since a zip's index is at its end. NULL on failure, as
// when it would unpack to more than 4 GiB.
Package *package_open(ByteStream bytes, Error *error);
void package_close(Package *package);

bool package_has(Package *package, const char *part);

// Names come without their namespace prefix. A handler stops the reading by returning false:
// with an error, or with none if it has seen enough.
typedef struct {
    void *context;
    bool (*open)(void *context, const char *name, const char **attributes, Error *error);
    // `text` is what the element holds after its last child. May be NULL.
    bool (*close)(void *context, const char *name, Text text, Error *error);
} XmlHandlers;

MUST_CHECK bool package_read(Package *package, const char *part, XmlHandlers handlers,
                             Error *error);

// By its name without prefix; empty if it is missing.
const char *xml_attribute(const char **attributes, const char *name);

#endif
