#ifndef RECORDS_OUTAGE_H
#define RECORDS_OUTAGE_H

#include "history/census.h"
#include "history/outage.h"
#include "records/schema.h"
#include "stream/object.h"

extern const RecordType outage_type; // Outage
extern const RecordType served_type; // Served

// Whose count a served record is, given the field that names areas. False if it has two further
// grouping fields, so that no share could match it.
bool served_group(const Object *served, Text area_field, Group *group);

#endif
