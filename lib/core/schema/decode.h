// From a line of JSON to one of the domain's structs.
#ifndef CORE_SCHEMA_DECODE_H
#define CORE_SCHEMA_DECODE_H

#include "core/json/object.h"
#include "core/schema/schema.h"

typedef struct Decoder Decoder;

// A decoder serves one Object, whose shapes it remembers.
Decoder *decoder_new(const RecordType *type);
void decoder_free(Decoder *decoder);

// The struct, checked, or NULL on failure. It and its texts last until the next line is read.
const void *decoder_run(Decoder *decoder, const Object *object, Error *error);

// The same, with the struct in the caller's storage.
const void *decoder_run_into(Decoder *decoder, const Object *object, void *value, Error *error);

#endif
