// What an outage record says, apart from how it is written.
#ifndef CLI_INPUTS_CONTENT_H
#define CLI_INPUTS_CONTENT_H

#include "core/base/digest.h"
#include "core/json/object.h"
#include "history/outage/outage.h"

// The same for two records that agree in every field, the user's own included, but for `source`,
// `source_line` and `source_sheet`. The
// order of the fields, empty ones, and the spelling of a number or a time make no difference.
Digest outage_content(const Object *object, const Outage *outage);

#endif
