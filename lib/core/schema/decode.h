// From a line of JSON to one of the domain's structs.
#ifndef CORE_SCHEMA_DECODE_H
#define CORE_SCHEMA_DECODE_H

#include "core/json/scanned_lines.h"
#include "core/schema/schema.h"

typedef struct Decoder Decoder;

Decoder *decoder_new(const RecordType *type);
void decoder_free(Decoder *decoder);

// The struct, checked, or NULL on failure. It and its texts last until the next line is read.
const void *decoder_run(Decoder *decoder, const Object *object, Error *error);

// Starts zeroed.
typedef struct {
    ARRAY(const void *) structs; // by line; NULL for one that is left to decoder_run
    Buffer room;
} DecodedLines;

// Decodes the good lines that have the decoder's type, or no type. That type has no lists. With a
// NULL decoder, no line is decoded.
void decoder_run_on_lines(Decoder *decoder, const ScannedLines *scanned, DecodedLines *decoded);
void decoded_lines_free(DecodedLines *decoded);

#endif
