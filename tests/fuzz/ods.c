// OpenDocument spreadsheets through the importer: a zip, or its parts, a line for each.
#include "zipping.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {"mimetype", "content.xml", "META-INF/manifest.xml", NULL};
    import_zipped((Text){(const char *)data, size}, '\n', names);
    return 0;
}
