// The kinds of finding, as findings.def declares them.
#ifndef CORE_SCHEMA_FINDINGS_H
#define CORE_SCHEMA_FINDINGS_H

typedef enum {
#define FINDING(constant, name, cause, remedy) FINDING_##constant,
#include "core/schema/findings.def"
#undef FINDING
    FINDING_KINDS
} FindingKind;

typedef struct {
    const char *name, *cause, *remedy;
} FindingText;

extern const FindingText finding_texts[FINDING_KINDS];

#endif
