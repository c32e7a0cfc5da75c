#include "import/conversion/verbatim.h"

#include <stdio.h>

static VerbatimKind kind_for(const Binding *binding, const ImportRules *rules) {
    if (!binding->field || binding->column == NOT_FOUND || binding->clock_column != NOT_FOUND ||
        binding->ms_column != NOT_FOUND || binding->is_derived || binding->factor != 1 ||
        binding->is_on_trial)
        return VERBATIM_NEVER;
    switch (binding->field->kind) {
    case FIELD_TEXT:
        return VERBATIM_TEXT;
    case FIELD_NUMBER:
    case FIELD_COUNT:
        return binding->is_duration ? VERBATIM_NEVER : VERBATIM_WHOLE;
    case FIELD_TIME:
        return rules->zone || binding->says_utc ? VERBATIM_NEVER : VERBATIM_TIME;
    default:
        return VERBATIM_NEVER;
    }
}

Verbatim verbatim_for(const Binding *binding, const ImportRules *rules) {
    Verbatim verbatim = {kind_for(binding, rules)};
    verbatim.lead_length =
        (size_t)snprintf(verbatim.lead, sizeof verbatim.lead, ",\"%.*s\":%s",
                         TEXT_ARGS(binding->name), verbatim.kind == VERBATIM_WHOLE ? "" : "\"");
    return verbatim.lead_length < sizeof verbatim.lead ? verbatim : (Verbatim){VERBATIM_NEVER};
}
