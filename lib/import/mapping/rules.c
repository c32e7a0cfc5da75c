#include "import/mapping/rules.h"

#include "core/base/memory.h"
#include "core/json/number.h"
#include "import/cells/units.h"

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

void import_rules_free_spellings(ImportRules *rules) {
    Spellings *const all[] = {&rules->exact, &rules->spelled, &rules->events};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        names_free(&all[i]->headings);
        ARRAY_FREE(&all[i]->fields);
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

// Takes one of the words off the front. Where one starts another, list the longer first.
static bool take_listed(const char **at, const char *words) {
    Text rest = text_of(words);
    for (Text word; text_split(&rest, ' ', &word);)
        if (!strncmp(*at, word.bytes, word.length)) {
            *at += word.length;
            return true;
        }
    return false;
}

CountWords count_words(const Heading *heading) {
    CountWords words = {0};
    for (const char *at = heading->bare.text; *at;) {
        if (take_listed(&at, "customers consumers custs meters premises accounts icps clients"))
            words.has_noun = words.is_plural = true;
        else if (take_listed(&at, "customer consumer cust meter"))
            words.has_noun = true;
        else if (take_listed(&at, "affected aff outages out off interrupted impacted restored "
                                  "lost withoutpower withoutsupply withoutservice"))
            words.says_out = true;
        else if (take_listed(&at, "served supplied connected tracked"))
            words.says_served = true;
        else if (!take_listed(&at, "number num nbr no nr of total tot count cnt qty estimated est "
                                   "approx maximum max peak average avg n"))
            return (CountWords){0};
    }
    return words;
}

// "Customer No" names one customer, but "numCustAffected" counts them.
static const Field *match_count(const ImportRules *rules, const Heading *heading) {
    const CountWords words = count_words(heading);
    const Text type = rules->type->name;
    const bool fits = text_is(type, "served")
                          ? !words.says_out && (words.says_served || words.is_plural)
                          : word_in(type, "outage poll") && words.says_out && !words.says_served;
    return words.has_noun && fits ? schema_field(rules->type, TEXT("customers")) : NULL;
}

// "SAIDI (hours)" or "SAIDI target (minutes per year)", for a field in any unit of time.
static const Field *match_without_time_unit(const ImportRules *rules, Heading heading) {
    char *rate = strstr(heading.measure.text, "peryear");
    if (rate)
        *rate = '\0';
    const Field *field =
        spells_out_unit(&heading) ? look_up(rules, &rules->spelled, &heading.measure) : NULL;
    return field && word_in(text_of(field->unit ? field->unit : "none"), "min h") ? field : NULL;
}

static const Field *match_in_other_measure(const ImportRules *rules, Text text) {
    Buffer converted = {0};
    const Field *found = NULL;
    for (size_t i = 0; i < rules->type->field_count && !found; i++) {
        const Field *field = &rules->type->fields[i];
        converted.length = 0;
        if (field->unit && append_in_unit(&converted, text, field->unit) &&
            match_whole(rules, buffer_text(&converted)).field == field)
            found = field;
    }
    buffer_free(&converted);
    return found;
}

// Without "1", "[1]" or a raised digit at its end.
static Text without_footnote(Text text) {
    static const char *const raised[] = {"\xC2\xB9", "\xC2\xB2", "\xC2\xB3"};
    for (size_t i = 0; i < COUNT_OF(raised) && text.length > 2; i++)
        if (text_is(text_after(text, text.length - 2), raised[i]))
            return (Text){text.bytes, text.length - 2};
    const size_t end = text.length - (text.length && strchr("])", text.bytes[text.length - 1]));
    const bool is_marked =
        end > 2 && is_digit(text.bytes[end - 1]) && strchr(" [(", text.bytes[end - 2]);
    return is_marked ? (Text){text.bytes, end - 2} : text;
}

// Rows of data are judged as headings too, and their many digits spare them this search.
static bool has_many_digits(Text text) {
    size_t digits = 0;
    for (size_t i = 0; i < text.length; i++)
        digits += is_digit(text.bytes[i]);
    return digits > 4;
}

static Match match_loosely(const ImportRules *rules, Text text, Match match) {
    if (has_many_digits(text))
        return match;
    const Text unmarked = without_footnote(without_footnote(text));
    const Heading heading = heading_read(unmarked);
    const Field *from = schema_field(rules->type, TEXT("from"));
    const Match plain = unmarked.length < text.length ? match_whole(rules, unmarked) : match;
    if (plain.field && plain.rank > MATCH_BARE && plain.field->kind != FIELD_TEXT)
        match = plain;
    else if (from && from->kind == FIELD_DATE &&
             word_in(text_of(heading.bare.text), "year calendaryear reportingyear jahr ano annee"))
        match.field = from;
    else if (!(match.field = match_count(rules, &heading)) &&
             !(match.field = match_without_time_unit(rules, heading)))
        match.field = match_in_other_measure(rules, unmarked);
    match.rank = match.field ? MATCH_LOOSE : MATCH_NONE;
    return match;
}

// "properties.start" is the start, but "cause.id" is not the id.
Match import_rules_match(const ImportRules *rules, Text heading) {
    Match match = match_whole(rules, heading);
    Text parent = NO_TEXT;
    Text last = heading;
    for (Text rest = heading, part; text_split(&rest, '.', &part) && text_given(rest); last = rest)
        parent = part;
    if (match.field || !heading.length)
        return match;
    if (!text_given(parent) || memchr(heading.bytes, ' ', heading.length))
        return match_loosely(rules, heading, match);
    if (text_is(parent, "document") || match_whole(rules, parent).rank > MATCH_BARE)
        return match;
    match = match_whole(rules, last);
    if (!match.field)
        return match_loosely(rules, last, match);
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
    if (tilde && regcomp(pattern, tilde + 1, REG_EXTENDED) == 0)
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

bool import_rules_where(ImportRules *rules, const char *argument, Error *error) {
    if (!strpbrk(argument, "=<>~"))
        return FAIL(error, ERROR_USAGE,
                    "--where \"%s\": write it as COLUMN=TEXT, or with !=, <, <=, >, >=, ~ or !~",
                    argument);
    ARRAY_PUSH(&rules->conditions, argument);
    return true;
}

bool import_rules_scale(ImportRules *rules, const char *argument, Error *error) {
    const char *equals = strrchr(argument, '=');
    Scaling scaling = {text_between(argument, equals ? equals : argument)};
    if (!equals || !scaling.name.length || !number_parse(text_of(equals + 1), &scaling.factor) ||
        !isfinite(scaling.factor) || scaling.factor == 0)
        return FAIL(error, ERROR_USAGE, "--scale \"%s\": write it as FIELD=FACTOR, such as kw=1000",
                    argument);
    const Field *field = schema_field(rules->type, scaling.name);
    if (field ? field->kind != FIELD_NUMBER && field->kind != FIELD_COUNT
              : !rules->type->takes_any_column)
        return FAIL(error, ERROR_USAGE, "--scale \"%s\": %s records have no number of that name",
                    argument, rules->type->name.bytes);
    ARRAY_PUSH(&rules->scalings, scaling);
    return true;
}

double import_rules_factor(const ImportRules *rules, Text name) {
    for (size_t i = rules->scalings.count; i--;)
        if (text_equal(rules->scalings.items[i].name, name))
            return rules->scalings.items[i].factor;
    return NAN;
}

static bool is_mapped(const ImportRules *rules, Text name) {
    for (size_t i = 0; i < rules->mappings.count; i++)
        if (text_equal_ignoring_case(rules->mappings.items[i].name, name))
            return true;
    return false;
}

bool import_rules_unpivot(ImportRules *rules, const char *argument, Error *error) {
    Text rest = text_of(argument);
    Text *names = rules->unpivoted;
    const bool is_pair = text_split(&rest, ',', &names[0]) && text_split(&rest, ',', &names[1]);
    for (size_t i = 0; i < 2; i++) {
        names[i] = text_trim(names[i]);
        if (!is_pair || text_given(rest) || !names[i].length || text_is(names[i], "type") ||
            text_equal(names[0], names[1]))
            return FAIL(error, ERROR_USAGE,
                        "--unpivot \"%s\": give two fields, for a column's heading and its cell, "
                        "such as switch,state",
                        argument);
        if (is_mapped(rules, names[i]))
            return FAIL(error, ERROR_USAGE, "--unpivot gives %.*s, so --map and --set cannot",
                        TEXT_ARGS(names[i]));
    }
    return true;
}

static bool may_have_field(const ImportRules *rules, Text name) {
    bool found = rules->all_columns || rules->type->takes_any_column || is_mapped(rules, name) ||
                 text_equal_ignoring_case(name, rules->unpivoted[0]) ||
                 text_equal_ignoring_case(name, rules->unpivoted[1]);
    for (size_t i = 0; i < rules->type->field_count; i++)
        found |= text_equal_ignoring_case(rules->type->fields[i].name, name);
    return found;
}

bool import_rules_check(const ImportRules *rules, Error *error) {
    for (size_t i = 0; i < rules->recodes.fields.count; i++) {
        const Text name = rules->recodes.fields.items[i].field;
        if (!may_have_field(rules, name))
            return FAIL(error, ERROR_USAGE,
                        "--recode: %s records have no field \"%s\"; name the field, not its "
                        "column, or make the field with --map",
                        rules->type->name.bytes, name.bytes);
    }
    return true;
}
