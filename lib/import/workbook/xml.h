// The XML parts of a workbook, streamed through expat.
#ifndef IMPORT_WORKBOOK_XML_H
#define IMPORT_WORKBOOK_XML_H

#include "import/workbook/archive.h"

// Names come without their namespace prefix. A handler stops the reading by returning false:
// with an error, or with none if it has seen enough.
typedef struct {
    void *context;
    bool (*open)(void *context, const char *name, const char **attributes, Error *error);
    // `text` is what the element holds after its last child. May be NULL.
    bool (*close)(void *context, const char *name, Text text, Error *error);
    // Takes the text that stands before a child. May be NULL.
    void (*text)(void *context, Text text);
} XmlHandlers;

// False if it failed or was stopped.
MUST_CHECK bool xml_read(Archive *archive, Text part, XmlHandlers handlers, Error *error);

// By its name without prefix; empty if it is missing.
const char *xml_attribute(const char **attributes, const char *name);

#endif
