// From one of the domain's structs to a line of JSON. Safe from several threads, each with its
// own buffer.
#ifndef CORE_SCHEMA_ENCODE_H
#define CORE_SCHEMA_ENCODE_H

#include "core/json/object.h"
#include "core/schema/schema.h"

void encode_record(Buffer *out, const RecordType *type, const void *value);

// Leaves the record open, for further members and then put_closing.
void encode_opening(Buffer *out, const RecordType *type, const void *value);

// One member, or nothing if it is optional and not given.
void encode_field(Buffer *out, const Field *field, const void *value);

// The original's members as they were written, except for the named fields (NULL-terminated),
// which are taken from the struct and put last.
void encode_amended(Buffer *out, const Object *original, const RecordType *type, const void *value,
                    const char *const *names);

#endif
