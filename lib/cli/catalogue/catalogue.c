#include "cli/catalogue/catalogue.h"

#define RECORD_TYPE(type) extern const RecordType type;
#include "cli/catalogue/types.def"
#undef RECORD_TYPE

static const RecordType *const types[] = {
#define RECORD_TYPE(type) &(type),
#include "cli/catalogue/types.def"
};

const RecordType *catalogue_type(size_t position) {
    return position < COUNT_OF(types) ? types[position] : NULL;
}

const RecordType *catalogue_find(Text name) {
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (text_equal(types[i]->name, name))
            return types[i];
    return NULL;
}
