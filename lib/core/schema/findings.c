#include "core/schema/findings.h"

const FindingText finding_texts[FINDING_KINDS] = {
#define FINDING(constant, name, cause, remedy) {name, cause, remedy},
#include "core/schema/findings.def"
};
