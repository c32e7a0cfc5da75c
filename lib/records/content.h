// What an outage record says, apart from how it is written.
#ifndef RECORDS_CONTENT_H
#define RECORDS_CONTENT_H

#include "base/digest.h"
#include "history/outage.h"
#include "stream/object.h"

// The same for two records that agree in every field but `source`, the user's own included. The
// order of the fields, empty ones, and the spelling of a number or a time make no difference.
Digest outage_content(const Object *object, const Outage *outage);

#endif
