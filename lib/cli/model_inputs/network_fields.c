#include "cli/model_inputs/network_fields.h"

#include "model/network/records.h"

// The fields that would change the results, and the type of record that each belongs on.
static const struct {
    Text name;
    const char *home;
} effective_fields[] = {
    {TEXT_INIT("failures_per_year"), "a section"},
    {TEXT_INIT("failures_per_km_year"), "a section"},
    {TEXT_INIT("planned_per_year"), "a section"},
    {TEXT_INIT("repair_h"), "a section"},
    {TEXT_INIT("switch_h"), "a switch"},
    {TEXT_INIT("success"), "a switch"},
    {TEXT_INIT("open"), "a switch"},
    {TEXT_INIT("capacity_kw"), "a switch that is open"},
    {TEXT_INIT("customers"), "a load"},
    {TEXT_INIT("kw"), "a load"},
    {TEXT_INIT("peak_kw"), "a load"},
};

static bool ends_with(Text text, Text end) {
    return text.length >= end.length &&
           text_equal_ignoring_case(text_after(text, text.length - end.length), end);
}

// Spreadsheets fill the cells that do not apply with 0 or no.
static bool says_something(const Member *member) {
    return member->value.kind != VALUE_NULL && member->value.text.length &&
           flag_parse(member->value.text) != FLAG_NO;
}

static void check_member(Run *run, const RecordType *type, const Member *member) {
    if (type == &section_type && member->value.kind != VALUE_NULL &&
        (ends_with(member->key, TEXT("rate")) || ends_with(member->key, TEXT("weight"))) &&
        !schema_field(type, member->key))
        run_tally(run, FINDING_UNUSED_RATE,
                  "a section's field \"%.*s\" is not used; the partial rates are wind_rate, "
                  "snow_rate, lightning_rate, animal_rate and other_rate, each with weights "
                  "such as wind_weight (rel-import --map renames a column)",
                  TEXT_ARGS(member->key));
    for (size_t i = 0; i < COUNT_OF(effective_fields); i++)
        if (text_equal(member->key, effective_fields[i].name) && !schema_field(type, member->key) &&
            says_something(member))
            run_tally(run, FINDING_UNUSED_FIELD, "%.*s has no effect on a %s; it belongs on %s",
                      TEXT_ARGS(member->key), type->name.bytes, effective_fields[i].home);
}

// Each gives the reason why some field has no effect, or NULL.

static const char *idle_switch_field(const Switch *device) {
    if (!device->open && device->capacity_kw > 0)
        return "capacity_kw has no effect on a switch that is normally closed";
    if (!device->open && device->kind == SWITCH_DISCONNECTOR && device->success < 1)
        return "success has no effect on a disconnector that is normally closed";
    if (device->open && !known(device->switch_h) &&
        (known(device->capacity_kw) || device->success < 1))
        return "capacity_kw and success have no effect on a tie without switch_h";
    return NULL;
}

static const char *idle_section_field(const Section *section) {
    if (section->switch_h > 0 && !section->from_switch && !section->to_switch)
        return "switch_h has no effect on a section without from_switch or to_switch";
    if (section->planned_h > 0 && !known(section->planned.per_year) &&
        !known(section->planned.per_km_year))
        return "planned_h has no effect without planned_per_year or planned_per_km_year";
    for (size_t cause = 0; cause < PARTIAL_RATES; cause++)
        for (size_t i = 0; !known(section->partial[cause].rate) && i < STRESS_WEIGHTS; i++)
            if (section->partial[cause].weights[i] > 0 && section->partial[cause].weights[i] != 1)
                return "a weight has no effect without the partial rate of its cause, such as "
                       "wind_rate for wind_weight";
    return NULL;
}

void network_fields_check(Run *run, const Record *record) {
    for (size_t i = 0; i < record->object->members.count; i++)
        check_member(run, record->type, &record->object->members.items[i]);
    const char *reason = record->type == &switch_type    ? idle_switch_field(record->value)
                         : record->type == &section_type ? idle_section_field(record->value)
                                                         : NULL;
    if (reason)
        run_tally(run, FINDING_UNUSED_FIELD, "%s", reason);
}
