#include "import/conversion/verbatim.h"

#include <stdio.h>

#include "core/json/plain.h"
#include "import/mapping/columns.h"

enum { MOST_TESTED = 1000, LONGEST_TESTED = 200 };

static bool is_one_column(const Binding *binding) {
    return binding->column != NOT_FOUND && binding->clock_column == NOT_FOUND &&
           binding->ms_column == NOT_FOUND && !binding->is_derived && !binding->is_unpivoted &&
           binding->factor == 1 && !binding->is_fraction && !binding->is_on_trial &&
           !binding->is_given_up;
}

static VerbatimKind kind_for(const Binding *binding, const ImportRules *rules) {
    const Field *field = binding->field;
    if (!is_one_column(binding) || !is_plain(binding->name.bytes, binding->name.length))
        return VERBATIM_NEVER;
    if (binding->test)
        return !field || field->kind == FIELD_FLAG ? VERBATIM_TRUTH : VERBATIM_NEVER;
    if (!field)
        return rules->type->takes_any_column ? VERBATIM_NEVER : VERBATIM_TEXT;
    switch (field->kind) {
    case FIELD_TEXT:
        return VERBATIM_TEXT;
    case FIELD_NUMBER:
    case FIELD_COUNT: // a range that holds 2 holds every whole number above 0
        return binding->is_duration || !range_holds(field->range, 2) ? VERBATIM_NEVER
                                                                     : VERBATIM_WHOLE;
    case FIELD_TIME:
        return rules->zone || binding->says_utc ? VERBATIM_ZONED : VERBATIM_TIME;
    default:
        return VERBATIM_NEVER;
    }
}

Verbatim verbatim_for(const Binding *binding, const ImportRules *rules, void *value) {
    const VerbatimKind kind = kind_for(binding, rules);
    Verbatim verbatim = {kind, kind != VERBATIM_WHOLE && kind != VERBATIM_TRUTH, binding,
                         kind ? binding->column : 0,
                         binding->field ? field_in(binding->field, value) : NULL};
    verbatim.lead_length =
        (size_t)snprintf(verbatim.lead, sizeof verbatim.lead, ",\"%.*s\":%s",
                         TEXT_ARGS(binding->name), verbatim.is_quoted ? "\"" : "");
    return verbatim.lead_length < sizeof verbatim.lead
               ? verbatim
               : (Verbatim){VERBATIM_NEVER, .binding = binding};
}

void verbatim_free(Verbatim *verbatim) {
    names_free(&verbatim->tested);
    ARRAY_FREE(&verbatim->passed);
}

static bool passes_pattern(Verbatim *verbatim, const Binding *binding, Text cell) {
    const size_t number = names_find(&verbatim->tested, cell);
    if (number != NOT_FOUND)
        return verbatim->passed.items[number];
    const bool passes = binding_passes(binding, cell);
    if (verbatim->passed.count < MOST_TESTED && cell.length <= LONGEST_TESTED) {
        names_add(&verbatim->tested, cell);
        ARRAY_PUSH(&verbatim->passed, passes);
    }
    return passes;
}

Text verbatim_truth(Verbatim *verbatim, Text cell) {
    const Binding *binding = verbatim->binding;
    static const char words[2][VERBATIM_STRIDE] = {"false", "true"};
    const bool passes = binding->test == TEST_PATTERN ? passes_pattern(verbatim, binding, cell)
                                                      : binding_passes(binding, cell);
    if (verbatim->into)
        *(Flag *)verbatim->into = flag_of(passes);
    return (Text){words[passes], passes ? strlen("true") : strlen("false")};
}
