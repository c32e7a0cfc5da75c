// From an OpenDSS model to sources, switches, sections and loads. As in OpenDSS's RelCalc,
//     failures a year = faultrate x pctperm / 100 x length, in the line's own unit
// for a line, and the same without the length for any other branch.
#ifndef IMPORT_NETFILE_DSS_NETWORK_H
#define IMPORT_NETFILE_DSS_NETWORK_H

#include "core/schema/schema.h"
#include "import/netfile/dss_model.h"

// Each stands in where the model says nothing, and may be not given.
typedef struct {
    double failures_per_km_year, repair_h, switch_h;
    unsigned length_unit; // a position in dss_unit_names, from 1
} DssDefaults;

// The record's texts last only for the call.
typedef struct {
    void (*write)(void *context, const RecordType *type, const void *value);
    void *context;
} DssOutput;

// Nothing is written if it fails.
MUST_CHECK bool dss_write_network(DssModel *model, const DssDefaults *defaults, DssOutput output,
                                  Error *error);

#endif
