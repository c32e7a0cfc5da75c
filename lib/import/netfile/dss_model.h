// The elements of an OpenDSS model that bear on reliability, and the properties that do.
#ifndef IMPORT_NETFILE_DSS_MODEL_H
#define IMPORT_NETFILE_DSS_MODEL_H

#include "core/base/buffer.h"
#include "core/base/names.h"
#include "core/base/quantity.h"
#include "core/schema/findings.h"
#include "import/netfile/dss_words.h"

enum { DSS_MOST_WINDINGS = 4, DSS_MOST_ELEMENTS = 2000000 };

typedef enum {
    DSS_IGNORED, // load shapes, generators, monitors and the like
    DSS_SOURCE,
    DSS_LINE,
    DSS_LINE_CODE,
    DSS_TRANSFORMER,
    DSS_SERIES_OR_SHUNT, // a reactor or capacitor: in series if it has two buses
    DSS_LOAD,
    DSS_RELAY,
    DSS_RECLOSER,
    DSS_FUSE,
    DSS_SWITCH_CONTROL,
    DSS_METER,
} DssRole;

typedef struct {
    const char *name;
    DssRole role;
    const char *properties; // in OpenDSS's order, on which values without a name rely
    double faultrate, pctperm, repair;
} DssClass;

typedef enum { KW_GIVEN, KW_FROM_KVA, KW_FROM_XFKVA, KW_FROM_KWH } DssLoadBasis;

typedef struct {
    const DssClass *of;
    Text id, name;                    // "Line.L1" and "L1", as first written
    Text bus[DSS_MOST_WINDINGS];      // in lower case, without phases
    uint32_t open[DSS_MOST_WINDINGS]; // a bit for each conductor of each terminal
    bool is_disabled, is_switch;
    double phases, winding;
    double length, km_per_unit, code_km_per_unit;
    double faultrate, pctperm, repair; // NaN unless the model gives them
    DssLoadBasis basis;
    double kw, kva, pf, xfkva, allocation, kwh, kwh_days, cfactor, customers;
    Text monitored, switched; // as "Line.L1"
    double monitored_terminal, switched_terminal;
    bool holds_open;
} DssElement;

// Gets each doubt, at the line being read if there is one.
typedef struct {
    void (*tell)(void *context, FindingKind kind, const char *message);
    void *context;
} DssDoubts;

// Starts zeroed, but for `doubts`.
typedef struct {
    DssDoubts doubts;
    Names keys; // "line.l1", numbered as the elements are
    ARRAY(DssElement) elements;
    Arena texts;
    Buffer scratch;
} DssModel;

// The units that a length may have, NULL-terminated, and each one's length in km.
extern const char *const dss_unit_names[];
double dss_unit_km(unsigned unit);

// NULL if it is not known.
const DssClass *dss_class(Text name);

// The element's number, or NOT_FOUND.
size_t dss_find(DssModel *model, const DssClass *of, Text name);

// The same from "Class.name".
size_t dss_find_named(DssModel *model, Text full_name);

// Gives the element's number. One that is there already stays as it is, as in OpenDSS.
MUST_CHECK bool dss_add(DssModel *model, const DssClass *of, Text name, size_t *number,
                        Error *error);

// `property` is spelled as in the class's list. Those that do not bear on reliability are passed
// by.
MUST_CHECK bool dss_set(DssModel *model, DssElement *element, Text property, Text value,
                        Error *error);

void dss_doubt(const DssModel *model, FindingKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

// Leaves it empty, and fit for use.
void dss_model_clear(DssModel *model);

#endif
