// A zip of exports through the importer: a zip, or its members, with a form feed between them.
#include "zipping.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {"a.csv", "a.json", "b/c.txt", "d.xls", NULL};
    import_zipped((Text){(const char *)data, size}, '\f', names);
    return 0;
}
