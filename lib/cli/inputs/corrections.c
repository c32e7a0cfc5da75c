#include "cli/inputs/corrections.h"

#include "cli/inputs/outages.h"
#include "core/json/number.h"
#include "core/json/writer.h"
#include "core/schema/encode.h"
#include "history/outage/records.h"
#include "history/review/records.h"

// One outage while its corrections are applied in turn.
typedef struct {
    const Record *record;
    Outage patched;  // with the fields set
    Outage reworked; // and with what depends on them
    FieldsSet set;
    SustainedPart counted; // when it last made sense
    Error fault;           // why it makes none now, if `kind` is set
    const Correction *last, *exclusion;
} CorrectedRow;

static bool set_choice(const Field *field, unsigned *into, Text text, Error *error) {
    for (unsigned i = 0; field->choices[i]; i++)
        if (text_equal_ignoring_case(text, text_of(field->choices[i]))) {
            *into = i + 1;
            return true;
        }
    error_set(error, ERROR_ROW, "must be ");
    schema_name_choices(field->choices, error);
    return false;
}

static bool set_field(const Field *field, Outage *outage, Text text, Error *error) {
    void *into = field_in(field, outage);
    double number;
    switch (field->kind) {
    case FIELD_NUMBER:
    case FIELD_COUNT:
        if (!number_parse(text, &number))
            return FAIL(error, ERROR_ROW, "write the number plainly, as 1250 or 12.5");
        return field_set_number(field, outage, number, error);
    case FIELD_TIME:
        return time_parse(text, into, error) ||
               FAIL(error, ERROR_ROW,
                    "write the time as 2024-03-31 14:30, with or without an offset");
    case FIELD_FLAG:
        *(Flag *)into = flag_parse(text);
        return flag_parse(text) || FAIL(error, ERROR_ROW, "must be yes or no");
    case FIELD_BOOL:
        *(bool *)into = flag_parse(text) == FLAG_YES;
        return flag_parse(text) || FAIL(error, ERROR_ROW, "must be yes or no");
    case FIELD_CHOICE:
        return set_choice(field, into, text, error);
    default:
        *(Text *)into = text;
        return true;
    }
}

// A workbook's date reaches a text field as its count of days since 30 December 1899.
static void spell_out_serial(Arena *texts, Correction *correction) {
    enum { SERIAL_OF_1970 = 25569, SERIAL_OF_2200 = 109575 };
    Text *value = &correction->change.adjustment.value;
    double days;
    correction->is_serial =
        number_parse(*value, &days) && days >= SERIAL_OF_1970 && days < SERIAL_OF_2200;
    if (!correction->is_serial)
        return;
    const double seconds = rint((days - SERIAL_OF_1970) * MS_PER_DAY / MS_PER_SECOND);
    const Time time = {(int64_t)seconds * MS_PER_SECOND, 0, TIME_NAIVE};
    *value = arena_keep(texts, text_of(time_string(time).text));
}

static bool check_setting(Arena *texts, Correction *correction, Error *error) {
    const Adjustment *adjustment = &correction->change.adjustment;
    const Text name = outage_field_name(adjustment->field);
    if (text_equal_ignoring_case(name, TEXT("type")))
        return FAIL(error, ERROR_DATA, "type cannot be set; exclude the outage instead");
    correction->field = schema_field(&outage_type, name);
    if (correction->field && correction->field->kind == FIELD_TIME)
        spell_out_serial(texts, correction);
    Outage trial;
    if (!correction->field || set_field(correction->field, &trial, adjustment->value, error))
        return true;
    error_name_value(error, name, adjustment->value);
    return false;
}

static Text key_of(Corrections *corrections, Text id, Count line) {
    corrections->key.length = 0;
    buffer_push(&corrections->key, id.length ? 'i' : 'l');
    buffer_append(&corrections->key, id.length ? id : KEY_OF(line));
    return buffer_text(&corrections->key);
}

static Adjustment kept_adjustment(Arena *arena, Adjustment adjustment) {
    Text *const texts[] = {&adjustment.id,    &adjustment.source, &adjustment.source_sheet,
                           &adjustment.field, &adjustment.value,  &adjustment.reason,
                           &adjustment.by};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        *texts[i] = arena_keep(arena, *texts[i]);
    return adjustment;
}

bool corrections_add(Corrections *corrections, const Record *record, Error *error) {
    if (corrections->has_outages)
        return FAIL(error, ERROR_DATA,
                    "adjustments must come before the outages; give them with --with FILE");
    const Adjustment adjustment =
        kept_adjustment(&corrections->texts, *(const Adjustment *)record->value);
    Correction correction = {{adjustment}, .dates = NO_SPAN};
    if (adjustment.action == ADJUST_SET && !check_setting(&corrections->texts, &correction, error))
        return false;
    if (adjustment.action == ADJUST_SET && !correction.field)
        ARRAY_PUSH(&corrections->of_user_fields, corrections->list.count);
    const size_t key =
        names_add(&corrections->keys, key_of(corrections, adjustment.id, adjustment.source_line));
    ARRAY_EXTEND(&corrections->by_key, key + 1);
    ARRAY_PUSH(&corrections->by_key.items[key], corrections->list.count);
    ARRAY_PUSH(&corrections->list, correction);
    return true;
}

static void add_matching(Corrections *corrections, Text key, const Outage *outage) {
    const size_t number = names_find(&corrections->keys, key);
    for (size_t i = 0; number != NOT_FOUND && i < corrections->by_key.items[number].count; i++) {
        const size_t position = corrections->by_key.items[number].items[i];
        if (adjustment_matches(&corrections->list.items[position].change.adjustment, outage))
            ARRAY_PUSH(&corrections->matching, position);
    }
}

static int in_order(const void *left, const void *right) {
    return COMPARE(*(const size_t *)left, *(const size_t *)right);
}

static void find_matching(Corrections *corrections, const Outage *outage) {
    corrections->matching.count = 0;
    if (outage->id.length)
        add_matching(corrections, key_of(corrections, outage->id, 0), outage);
    if (outage->source_line != NO_COUNT)
        add_matching(corrections, key_of(corrections, NO_TEXT, outage->source_line), outage);
    ARRAY_SORT(&corrections->matching, in_order);
}

static void note_fields(Corrections *corrections, const Record *record) {
    Indices *waiting = &corrections->of_user_fields;
    corrections->has_outages = true;
    corrections->has_lines |= ((const Outage *)record->value)->source_line != NO_COUNT;
    seen_fields_add(&corrections->seen, record->object);
    for (size_t i = waiting->count; i-- > 0;) {
        Correction *correction = &corrections->list.items[waiting->items[i]];
        correction->has_met_field =
            named_member(record->object, correction->change.adjustment.field);
        if (correction->has_met_field)
            waiting->items[i] = waiting->items[--waiting->count];
    }
}

// Puts a new time on the clock that the outage is written in.
static bool place_time(Run *run, Zone *zone, const CorrectedRow *row, Time *time, Error *error) {
    const Time start = ((const Outage *)row->record->value)->start;
    if (start.kind == TIME_NAIVE && time->kind == TIME_NAIVE)
        return true;
    if (zone && !zone_place(zone, time, time == &row->patched.end ? &start : NULL, error))
        return false;
    if (start.kind == TIME_NAIVE) {
        *time = (Time){time->wall_ms, 0, TIME_NAIVE};
        return zone || FAIL(error, ERROR_ROW,
                            "the new time has an offset and the outage has none; give --tz");
    }
    if (time->kind == TIME_NAIVE) {
        run_tally(run, FINDING_OFFSET_ASSUMED,
                  "the new time %s has no offset, so it is taken on the same clock as the start, "
                  "%s; --tz gives it the zone's",
                  time_string(*time).text, time_string(start).text);
        *time = (Time){time->wall_ms, start.offset_minutes, start.kind};
    } else if (start.kind == TIME_ZULU || time->kind == TIME_ZULU) {
        *time = time_plus(start, time_instant(*time) - time_instant(start));
    }
    return true;
}

static bool set_in_row(Run *run, Zone *zone, CorrectedRow *row, const Correction *correction,
                       Error *error) {
    const Field *field = correction->field;
    if (!set_field(field, &row->patched, correction->change.adjustment.value, error))
        return false;
    row->set.start |= text_is(field->name, "start");
    row->set.end |= text_is(field->name, "end");
    row->set.minutes |= text_is(field->name, "minutes");
    row->set.customers |= text_is(field->name, "customers");
    row->set.cmi |= text_is(field->name, "cmi");
    const Date began = time_date(((const Outage *)row->record->value)->start);
    if (correction->is_serial &&
        abs(time_date(*(Time *)field_in(field, &row->patched)) - began) > 1000)
        return FAIL(error, ERROR_ROW,
                    "its date is years from the outage's, as if the workbook counted days from "
                    "1904; write the time as text");
    return field->kind != FIELD_TIME ||
           place_time(run, zone, row, field_in(field, &row->patched), error);
}

// False, with the row's fault, while the outage makes no sense, as when its start has been moved
// past its end and the end is yet to be moved.
static bool recount(const Corrections *corrections, CorrectedRow *row) {
    row->reworked = row->patched;
    if (!outage_rework(&row->reworked, row->record->value, row->set, corrections->zone,
                       &row->fault))
        return false;
    Outage placed = row->reworked;
    if (!outages_settle(&placed, corrections->zone, &row->fault))
        return false;
    row->fault.kind = ERROR_NONE;
    row->counted = outage_sustained_part(&placed, corrections->boundary);
    return true;
}

static bool correct_row(Run *run, Corrections *corrections, CorrectedRow *row,
                        Correction *correction, Error *error) {
    Change *change = &correction->change;
    const SustainedPart before = row->counted;
    span_include(&correction->dates, time_date(((const Outage *)row->record->value)->start));
    if (!change->rows++ && change->adjustment.action == ADJUST_SET)
        change->was = arena_keep(&corrections->texts,
                                 named_text(row->record->object, change->adjustment.field));
    if (row->exclusion)
        return true;
    row->last = correction;
    if (change->adjustment.action == ADJUST_EXCLUDE) {
        row->exclusion = correction;
        row->counted = (SustainedPart){0, 0};
    } else if (correction->field) {
        if (!set_in_row(run, corrections->zone, row, correction, error))
            return false;
        recount(corrections, row);
    }
    change->ci_change += row->counted.ci - before.ci;
    change->cmi_change += row->counted.cmi - before.cmi;
    return true;
}

// The last of the row's corrections that sets this field; NULL if none does.
static const Correction *setting_of(const Corrections *corrections, const Object *object,
                                    Text key) {
    for (size_t i = corrections->matching.count; i-- > 0;) {
        const Correction *correction = &corrections->list.items[corrections->matching.items[i]];
        const Text name =
            correction->field ? correction->field->name : correction->change.adjustment.field;
        const Member *member = correction->field ? NULL : named_member(object, name);
        if (text_equal(member ? member->key : name, key))
            return correction;
    }
    return NULL;
}

// A field of the user's keeps its kind, if the new value can be of that kind.
static void put_user_field(Buffer *out, Text key, const Member *old, Text value) {
    const ValueKind kind = old ? old->value.kind : VALUE_STRING;
    double number;
    put_key(out, key);
    if ((kind == VALUE_TRUE || kind == VALUE_FALSE) && flag_parse(value))
        put_bool(out, flag_parse(value) == FLAG_YES);
    else if (kind == VALUE_NUMBER && number_parse(value, &number))
        put_number(out, number);
    else
        put_string(out, value);
}

static void put_member(Buffer *out, const Corrections *corrections, const CorrectedRow *row,
                       Text key) {
    const Object *object = row->record->object;
    const Member *old = object_member(object, key);
    const Correction *setting = setting_of(corrections, object, key);
    if (setting && !setting->field) {
        put_user_field(out, key, old, setting->change.adjustment.value);
    } else if (setting || text_is(key, "minutes") || text_is(key, "cmi")) {
        encode_field(out, schema_field(&outage_type, key), &row->reworked);
    } else if (!text_is(key, "type")) {
        put_key(out, key);
        buffer_append(out, old->json);
    }
}

static void write_row(Run *run, const Corrections *corrections, const CorrectedRow *row) {
    const Object *object = row->record->object;
    Buffer *out = run_output(run);
    put_opening(out, outage_type.name);
    for (size_t i = 0; i < object->members.count; i++)
        put_member(out, corrections, row, object->members.items[i].key);
    for (size_t i = 0; i < corrections->matching.count; i++) {
        const Correction *correction = &corrections->list.items[corrections->matching.items[i]];
        const Text key =
            correction->field ? correction->field->name : correction->change.adjustment.field;
        if (!object_member(object, key) && setting_of(corrections, object, key) == correction)
            put_member(out, corrections, row, key);
    }
    put_closing(out);
    run_wrote(run);
}

// "the adjustment of id 17"
static void name_correction(Error *message, const Correction *correction) {
    const Adjustment *adjustment = &correction->change.adjustment;
    error_set(message, ERROR_DATA, "the adjustment of");
    if (adjustment->id.length)
        error_suffix(message, " id %.*s", TEXT_ARGS(adjustment->id));
    if (adjustment->source_line != NO_COUNT)
        error_suffix(message, " %.*s line %lld", TEXT_ARGS(adjustment->source),
                     (long long)adjustment->source_line);
}

static bool blame(const Correction *correction, const Error *fault, Error *error) {
    name_correction(error, correction);
    error_suffix(error, " cannot be made: %s", fault->message);
    return false;
}

bool corrections_apply(Run *run, Corrections *corrections, const Record *record, Error *error) {
    const Outage *outage = record->value;
    note_fields(corrections, record);
    find_matching(corrections, outage);
    if (!corrections->matching.count) {
        run_repeat(run, record);
        run_account_outage(run, "unchanged", NULL, outage);
        return true;
    }
    CorrectedRow row = {record, .patched = *outage};
    recount(corrections, &row);
    for (size_t i = 0; i < corrections->matching.count; i++) {
        Correction *correction = &corrections->list.items[corrections->matching.items[i]];
        Error fault;
        if (!correct_row(run, corrections, &row, correction, &fault))
            return blame(correction, &fault, error);
    }
    run_account_outage(run, row.exclusion ? "excluded" : "changed", NULL, outage);
    if (row.exclusion)
        return true;
    if (row.fault.kind)
        return blame(row.last, &row.fault, error);
    if (row.reworked.cmi != outage->cmi && !row.set.cmi && outage_has_own_cmi(outage))
        run_tally(run, FINDING_CMI_REWORKED,
                  "an outage's cmi of %.0f was not its customers x its minutes, and is now %.0f; "
                  "if it was restored in steps, set its cmi too",
                  outage->cmi, row.reworked.cmi);
    write_row(run, corrections, &row);
    return true;
}

static bool check_outcome(const Corrections *corrections, const Correction *correction,
                          Error *error) {
    const Adjustment *adjustment = &correction->change.adjustment;
    const bool has_line = adjustment->source_line != NO_COUNT;
    name_correction(error, correction);
    if (!correction->change.rows) {
        error_suffix(error, " matches no outage%s",
                     has_line && !corrections->has_lines
                         ? "; outages have a source_line only after rel-import --audit"
                         : "");
    } else if (!adjustment->id.length && correction->change.rows > 1) {
        error_suffix(error, " matches %lld outages; give its source_sheet, or the source's folder",
                     (long long)correction->change.rows);
    } else if (adjustment->action == ADJUST_SET && !correction->field &&
               !correction->has_met_field) {
        error_suffix(error, " sets \"%.*s\", which no outage has; ", TEXT_ARGS(adjustment->field));
        seen_fields_advise(&corrections->seen, adjustment->field, error);
    } else {
        return true;
    }
    return false;
}

// Rows that share an id are the steps of one outage, unless the number was used again.
static void warn_of_reach(Run *run, const Correction *correction) {
    const Field *field = correction->field;
    const bool sets_amount = field && (field->kind == FIELD_TIME || field->kind == FIELD_NUMBER);
    if (correction->change.rows < 2 ||
        (!sets_amount && span_days(correction->dates) <= SAME_OUTAGE_DAYS))
        return;
    Error name;
    name_correction(&name, correction);
    run_tally(run, FINDING_SEVERAL_ADJUSTED,
              "%s applies to each of %lld rows, from %s to %s; source and source_line name one",
              name.message, (long long)correction->change.rows,
              date_string(correction->dates.from).text, date_string(correction->dates.to).text);
}

bool corrections_close(Run *run, const Corrections *corrections, Error *error) {
    for (size_t i = 0; i < corrections->list.count; i++)
        if (!check_outcome(corrections, &corrections->list.items[i], error))
            return false;
    for (size_t i = 0; i < corrections->list.count; i++) {
        run_write(run, &change_type, &corrections->list.items[i].change);
        warn_of_reach(run, &corrections->list.items[i]);
    }
    return true;
}
