#include "core/schema/schema.h"

#include "core/base/wrap.h"

const Field *schema_field(const RecordType *type, Text name) {
    for (size_t i = 0; i < type->field_count; i++)
        if (text_equal(type->fields[i].name, name))
            return &type->fields[i];
    return NULL;
}

void *schema_blank(const RecordType *type, void *value) {
    memset(value, 0, type->size);
    for (const Field *field = type->fields; field < type->fields + type->field_count; field++) {
        if (field->kind == FIELD_NUMBER)
            *(double *)field_in(field, value) = NAN;
        else if (field->kind == FIELD_COUNT)
            *(Count *)field_in(field, value) = NO_COUNT;
        else if (field->kind == FIELD_DATE)
            *(Date *)field_in(field, value) = NO_DATE;
    }
    return value;
}

void schema_name_choices(const char *const *choices, Error *error) {
    for (size_t i = 0; choices[i]; i++)
        error_suffix(error, "%s%s", choice_separator(i == 0, !choices[i + 1]), choices[i]);
}
