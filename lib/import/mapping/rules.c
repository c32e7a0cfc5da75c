#include "import/mapping/rules.h"

#include "core/base/memory.h"

#define DURATION_WORDS                                                                             \
    "duration outageduration interruptionduration eventduration totalduration durationofoutage "   \
    "dur length outagelength elapsed elapsedtime duracao duracion dauer duree"
#define DURATION_WORDS_WITH_UNIT "outage out off interruption time outagetime timeout timeoff"
#define CUSTOMER_TIME_WORDS                                                                        \
    "cmi cml customer cust consumer totalcustomer customerinterrupted customerlost customerout "   \
    "customeroutage customerinterruption customerofinterruption"

// Without a word for a date or a time, these head a column of ids or descriptions.
#define VAGUE_EVENTS "in outage event interruption operation"

static void add_spelling(Spellings *spellings, const Phrase *heading, size_t field) {
    if (heading->text[0] &&
        names_add(&spellings->headings, text_of(heading->text)) == spellings->fields.count)
        ARRAY_PUSH(&spellings->fields, field);
}

static const Field *look_up(const ImportRules *rules, const Spellings *spellings,
                            const Phrase *heading) {
    const size_t number = names_find(&spellings->headings, text_of(heading->text));
    return number == NOT_FOUND ? NULL : &rules->type->fields[spellings->fields.items[number]];
}

static void learn(ImportRules *rules, size_t field, Text spelling) {
    const Heading heading = heading_read(spelling);
    if (rules->type->fields[field].kind == FIELD_TIME)
        add_spelling(&rules->events, &heading.event, field);
    else
        add_spelling(&rules->spelled, &heading.whole, field);
}

void import_rules_start(ImportRules *rules, const RecordType *type) {
    rules->type = type;
    for (size_t i = 0; i < type->field_count; i++) {
        const Heading name = heading_read(type->fields[i].name);
        add_spelling(&rules->exact, &name.whole, i);
        learn(rules, i, type->fields[i].name);
        rules->needs_a_time |=
            type->fields[i].presence == REQUIRED &&
            (type->fields[i].kind == FIELD_TIME || type->fields[i].kind == FIELD_DATE);
    }
    for (size_t i = 0; i < type->field_count; i++) {
        Text spellings = text_of(type->fields[i].spellings);
        for (Text spelling; text_split(&spellings, ',', &spelling);)
            learn(rules, i, spelling);
    }
}

static const Field *first_time_field(const RecordType *type) {
    for (size_t i = 0; i < type->field_count; i++)
        if (type->fields[i].kind == FIELD_TIME)
            return &type->fields[i];
    return NULL;
}

// "Hour" and "Day" alone are parts of a date.
static bool names_duration(const Heading *heading) {
    const Text measure = text_of(heading->measure.text);
    return word_in(measure, DURATION_WORDS) ||
           (heading->unit && heading->unit != UNIT_DAYS &&
            word_in(measure, DURATION_WORDS_WITH_UNIT) && !strstr(heading->whole.text, "hh")) ||
           word_in(text_of(heading->whole.text), "minutes mins hours hrs seconds secs");
}

// The M of "CMI (M)" may be millions, and the s of "Customer(s)" is no second.
bool spells_out_unit(const Heading *heading) {
    return heading->unit == UNIT_HOURS ||
           (heading->unit == UNIT_MINUTES && strstr(heading->whole.text, "min")) ||
           (heading->unit == UNIT_SECONDS && strstr(heading->whole.text, "sec"));
}

// Customer-minutes and SAIDI may be kept in hours or seconds. The column in minutes is preferred.
static const Field *match_in_unit(const ImportRules *rules, const Heading *heading) {
    const Text measure = text_of(heading->measure.text);
    if (!spells_out_unit(heading))
        return NULL;
    if (word_in(measure, CUSTOMER_TIME_WORDS))
        return schema_field(rules->type, TEXT("cmi"));
    return word_in(measure, "saidi dailysaidi") ? schema_field(rules->type, TEXT("saidi")) : NULL;
}

static Match match_whole(const ImportRules *rules, Text text) {
    const Heading heading = heading_read(text);
    const Text event = text_of(heading.event.text);
    const bool says_when = heading.says_date || heading.says_clock;
    const Field *duration = schema_field(rules->type, TEXT("minutes"));
    Match match = {
        NULL, MATCH_SPELLED, heading.unit, heading.says_date, heading.says_clock, heading.says_utc};
    const Field *named = look_up(rules, &rules->exact, &heading.whole);
    if (named && (named->kind != FIELD_TIME || event.length)) {
        match.field = named;
        match.rank = MATCH_EXACT;
    } else if ((named = look_up(rules, &rules->spelled, &heading.bare))) {
        match.field = named;
    } else if ((named = match_in_unit(rules, &heading))) {
        match.field = named;
        match.rank = heading.unit == UNIT_MINUTES ? MATCH_SPELLED : MATCH_SEGMENT;
    } else if (duration && names_duration(&heading)) {
        match.field = duration;
    } else if (event.length == 0 && says_when) {
        match.field = first_time_field(rules->type);
        match.rank = MATCH_BARE;
    } else if (says_when || !word_in(event, VAGUE_EVENTS)) {
        match.field = look_up(rules, &rules->events, &heading.event);
    }
    match.rank = match.field ? match.rank : MATCH_NONE;
    return match;
}

// "properties.start" is the start, but "cause.id" is not the id.
Match import_rules_match(const ImportRules *rules, Text heading) {
    Match match = match_whole(rules, heading);
    Text parent = NO_TEXT;
    Text last = heading;
    for (Text rest = heading, part; text_split(&rest, '.', &part) && text_given(rest); last = rest)
        parent = part;
    if (match.field || !text_given(parent) || memchr(heading.bytes, ' ', heading.length) ||
        text_is(parent, "document") || match_whole(rules, parent).rank > MATCH_BARE)
        return match;
    match = match_whole(rules, last);
    match.rank = match.rank > MATCH_SEGMENT ? MATCH_SEGMENT : match.rank;
    return match;
}

const Mapping *import_rules_mapping(const ImportRules *rules, const Field *field) {
    for (size_t i = 0; i < rules->mappings.count; i++)
        if (rules->mappings.items[i].field == field)
            return &rules->mappings.items[i];
    return NULL;
}

// It may yet turn out to be part of a column's name, so a fault is told when it is used.
static regex_t *compile_pattern(Text source) {
    const char *tilde = memchr(source.bytes, '~', source.length);
    regex_t *pattern = memory_zeroed(1, sizeof *pattern);
    if (tilde && regcomp(pattern, tilde + 1, REG_EXTENDED | REG_NOSUB) == 0)
        return pattern;
    free(pattern);
    return NULL;
}

static void replace_or_add(ImportRules *rules, Mapping mapping) {
    for (size_t i = 0; i < rules->mappings.count; i++) {
        Mapping *old = &rules->mappings.items[i];
        if (!text_equal(old->name, mapping.name))
            continue;
        if (old->pattern)
            regfree(old->pattern);
        free(old->pattern);
        *old = mapping;
        return;
    }
    ARRAY_PUSH(&rules->mappings, mapping);
}

bool import_rules_map(ImportRules *rules, const char *argument, bool is_constant, Error *error) {
    const char *option = is_constant ? "set" : "map";
    Mapping mapping = {.source = text_of(argument), .is_constant = is_constant};
    text_split(&mapping.source, '=', &mapping.name);
    if (!mapping.name.length || !text_given(mapping.source))
        return FAIL(error, ERROR_USAGE, "--%s \"%s\": write it as FIELD=%s", option, argument,
                    is_constant ? "VALUE" : "COLUMN");
    if (text_is(mapping.name, "type"))
        return FAIL(error, ERROR_USAGE,
                    "--%s type: that is the record's own; see --type, or choose another name",
                    option);
    const Field *duration = schema_field(rules->type, TEXT("minutes"));
    mapping.field = schema_field(rules->type, mapping.name);
    if (duration && word_in(mapping.name, "minutes hours seconds days duration")) {
        mapping.unit = time_unit_named(mapping.name);
        mapping.field = duration;
        mapping.name = duration->name;
    }
    if (!is_constant)
        mapping.pattern = compile_pattern(mapping.source);
    replace_or_add(rules, mapping);
    return true;
}
