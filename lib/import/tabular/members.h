// A zip archive of exports. Each member whose heading fits is read, and the others are named.
#ifndef IMPORT_TABULAR_MEMBERS_H
#define IMPORT_TABULAR_MEMBERS_H

#include "core/stream/window.h"
#include "import/cells/row.h"
#include "import/workbook/archive.h"

// Reads a member of any format. One that is a zip itself adds its size to *unpacked.
typedef bool MemberReader(Window *input, const TableHints *hints, const RowSink *sink,
                          uint64_t *unpacked, Error *error);

// The hints' sheet may name a member, a member and its sheet as in "2024.xlsx/May", or a sheet of
// each workbook.
MUST_CHECK bool members_read(Archive *archive, MemberReader *read, uint64_t unpacked,
                             const TableHints *hints, const RowSink *sink, Error *error);

#endif
