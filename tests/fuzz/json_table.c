// JSON arrays, documents and lines, through the importer.
#include "importing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size && (data[0] == '{' || data[0] == '['))
        import_bytes((Text){(const char *)data, size});
    return 0;
}
