#include "cli/model_inputs/network_rewrite.h"

#include "core/base/memory.h"
#include "core/schema/decode.h"

bool kept_network_take(Run *run, const Record *record, Error *error) {
    KeptNetwork *kept = record->context;
    const Network *network = &kept->input.network;
    const Text line = record->object->line;
    const KeptRecord entry = {record->type, kept->lines.length, line.length,
                              record->type == &section_type ? network->sections.count
                                                            : network->switches.count};
    if (!networks_take(run, record, error))
        return false;
    buffer_append(&kept->lines, line);
    buffer_push(&kept->lines, '\n');
    ARRAY_PUSH(&kept->records, entry);
    return true;
}

// Sections and switches have only these kinds of field.
static bool field_differs(const Field *field, const void *a, const void *b) {
    if (!field_given(field, a) || !field_given(field, b))
        return field_given(field, a) != field_given(field, b);
    const void *first = field_of(field, a), *second = field_of(field, b);
    if (field->kind == FIELD_TEXT)
        return !text_equal(*(const Text *)first, *(const Text *)second);
    if (field->kind == FIELD_NUMBER)
        return *(const double *)first != *(const double *)second;
    return field->kind == FIELD_CHOICE && *(const unsigned *)first != *(const unsigned *)second;
}

static void write_changes(Run *run, const Record *record, const void *changed) {
    ARRAY(const char *) names = {0};
    for (size_t i = 0; i < record->type->field_count; i++)
        if (field_differs(&record->type->fields[i], record->value, changed))
            ARRAY_PUSH(&names, record->type->fields[i].name.bytes);
    ARRAY_PUSH(&names, NULL);
    if (names.count > 1)
        run_amend(run, record, changed, names.items);
    else
        run_repeat(run, record);
    ARRAY_FREE(&names);
}

static Section with_shape_of(Section section, const Section *original) {
    section.id = original->id;
    section.from = original->from;
    section.to = original->to;
    section.from_switch = original->from_switch;
    section.to_switch = original->to_switch;
    section.switch_h = original->switch_h;
    return section;
}

typedef struct {
    Run *run;
    const Network *changed;
    bool keeps_shape;
    Object object;
    Decoder *sections, *switches;
} NetworkWriter;

static bool write_record(NetworkWriter *writer, const KeptRecord *kept, Text line, Error *error) {
    if (!object_read(&writer->object, line, error))
        return false;
    Record record = {kept->type, .object = &writer->object};
    const bool is_section = kept->type == &section_type;
    if (!is_section && (kept->type != &switch_type || writer->keeps_shape)) {
        run_repeat(writer->run, &record);
        return true;
    }
    record.value =
        decoder_run(is_section ? writer->sections : writer->switches, &writer->object, error);
    if (record.value && is_section) {
        Section section = writer->changed->sections.items[kept->part];
        if (writer->keeps_shape)
            section = with_shape_of(section, record.value);
        write_changes(writer->run, &record, &section);
    } else if (record.value) {
        write_changes(writer->run, &record, &writer->changed->switches.items[kept->part]);
    }
    return record.value != NULL;
}

static bool write_records(NetworkWriter writer, KeptNetwork *kept, Error *error) {
    writer.sections = decoder_new(&section_type);
    writer.switches = decoder_new(&switch_type);
    memset(buffer_room(&kept->lines, PADDING), 0, PADDING);
    bool done = true;
    for (size_t i = 0; done && i < kept->records.count; i++) {
        const KeptRecord *record = &kept->records.items[i];
        done = write_record(&writer, record,
                            (Text){kept->lines.bytes + record->start, record->length}, error);
    }
    decoder_free(writer.sections);
    decoder_free(writer.switches);
    object_free(&writer.object);
    return done;
}

bool kept_network_write_rates(Run *run, KeptNetwork *kept, const Network *changed, Error *error) {
    return write_records((NetworkWriter){run, changed, .keeps_shape = true}, kept, error);
}

bool kept_network_write_all(Run *run, KeptNetwork *kept, const Network *changed, Error *error) {
    if (!write_records((NetworkWriter){run, changed}, kept, error))
        return false;
    bool *has_record = memory_zeroed(changed->switches.count, sizeof *has_record);
    for (size_t i = 0; i < kept->records.count; i++)
        if (kept->records.items[i].type == &switch_type)
            has_record[kept->records.items[i].part] = true;
    for (size_t i = 0; i < changed->switches.count; i++)
        if (!has_record[i])
            run_write(run, &switch_type, &changed->switches.items[i]);
    free(has_record);
    return true;
}
