// Finds the field that a user names in --where, --exclude, --by or --per.
#ifndef CLI_INPUTS_FIELDS_H
#define CLI_INPUTS_FIELDS_H

#include "core/base/names.h"
#include "core/json/object.h"

// The member of exactly that name, or else the first that differs from it only in case, or NULL.
const Member *named_member(const Object *object, Text name);

// Its value as text; not given if it is missing or null.
Text named_text(const Object *object, Text name);

// The same, for a name that is looked for in every record.
static inline Text named_text_by_memo(MemberMemo *memo, const Object *object, Text name) {
    return member_text(member_by_memo(memo, named_member, object, name));
}

// The field of an outage that this names in any case, or else the name itself.
Text outage_field_name(Text name);

// The fields that records have had, for a message about one that none has. Starts zeroed.
typedef struct {
    Names names;
    uint64_t shape;
} SeenFields;

void seen_fields_add(SeenFields *seen, const Object *object);

// Appends "the fields are id, start, ...", and how to add `wanted` to them.
void seen_fields_advise(const SeenFields *seen, Text wanted, Error *message);

#endif
