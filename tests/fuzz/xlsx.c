// xlsx workbooks through the importer: a zip, or the XML of its parts, a line for each.
#include "zipping.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {"xl/workbook.xml",
                                        "xl/_rels/workbook.xml.rels",
                                        "xl/styles.xml",
                                        "xl/sharedStrings.xml",
                                        "xl/a.xml",
                                        "xl/b.xml",
                                        NULL};
    import_zipped((Text){(const char *)data, size}, '\n', names);
    return 0;
}
