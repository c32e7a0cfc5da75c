// Columns aligned with spaces, through the importer.
#include "importing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    import_bytes((Text){(const char *)data, size});
    return 0;
}
