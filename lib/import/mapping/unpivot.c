#include "import/mapping/unpivot.h"

int year_in_heading(const ImportRules *rules, Text heading) {
    if (heading.length < 4 || year_of(heading))
        return year_of(heading);
    const bool leads = is_digit(heading.bytes[0]);
    const int year =
        year_of(leads ? (Text){heading.bytes, 4} : text_after(heading, heading.length - 4));
    const Text rest = {heading.bytes + (leads ? 4 : 0), heading.length - 4};
    if (!year)
        return 0;
    const Field *field = import_rules_match(rules, rest).field;
    return field && field->presence == REQUIRED && field->kind == FIELD_NUMBER ? year : 0;
}

bool has_years_across(const ImportRules *rules, const Row *heading) {
    for (size_t i = 0, before = 0; i < heading->count; i++) {
        const size_t year = (size_t)year_in_heading(rules, heading->cells[i].text);
        if (before && year && year != before && year <= before + 5 && before <= year + 5)
            return true;
        before = year;
    }
    return false;
}

const Text *unpivot_fields(const ImportRules *rules, const Row *heading) {
    static const Text served[] = {TEXT_INIT("from"), TEXT_INIT("customers")};
    const bool is_open_to_years =
        !rules->unpivoted[0].length && text_is(rules->type->name, "served") &&
        !import_rules_mapping(rules, schema_field(rules->type, served[0])) &&
        !import_rules_mapping(rules, schema_field(rules->type, served[1]));
    return is_open_to_years && has_years_across(rules, heading) ? served : rules->unpivoted;
}

bool unpivot_takes(const ImportRules *rules, const Text fields[2], Text heading) {
    const Field *field = schema_field(rules->type, fields[0]);
    bool has_digit = false;
    for (size_t i = 0; i < heading.length; i++)
        has_digit |= is_digit(heading.bytes[i]);
    if (fields != rules->unpivoted)
        return year_in_heading(rules, heading);
    const bool is_dated = field && (field->kind == FIELD_DATE || field->kind == FIELD_TIME);
    return is_dated ? has_digit && heading.bytes[0] != '#' : heading.length > 0;
}
