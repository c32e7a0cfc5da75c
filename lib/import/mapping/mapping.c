#include "import/mapping/mapping.h"

#include "core/base/buffer.h"
#include "history/logs/records.h"
#include "history/outage/records.h"
#include "import/mapping/columns.h"
#include "import/mapping/unpivot.h"

const Binding *plan_binding(const ColumnPlan *plan, const char *field) {
    for (size_t i = 0; i < plan->bindings.count; i++)
        if (plan->bindings.items[i].field &&
            !strcmp(plan->bindings.items[i].field->name.bytes, field))
            return &plan->bindings.items[i];
    return NULL;
}

bool plan_uses(const ColumnPlan *plan, size_t column) {
    const DateParts parts = plan->date_parts;
    if (parts.found && (column == parts.year || column == parts.month))
        return true;
    for (size_t i = 0; i < plan->bindings.count; i++)
        if (binding_reads(&plan->bindings.items[i], column))
            return true;
    for (size_t i = 0; i < plan->unpivoted.count; i++)
        if (plan->unpivoted.items[i] == column)
            return true;
    return false;
}

bool plan_tests(const ColumnPlan *plan, size_t column) {
    for (size_t i = 0; i < plan->conditions.count; i++)
        if (plan->conditions.items[i].subject == column)
            return true;
    return false;
}

void plan_move_to(ColumnPlan *plan, size_t column) {
    for (size_t i = 0; i < plan->bindings.count; i++)
        if (plan->bindings.items[i].is_unpivoted)
            plan->bindings.items[i].column = column;
}

void plan_name_columns(const ColumnPlan *plan, Error *error) {
    error_suffix(error, "; the columns are");
    for (size_t i = 0; i < plan->named_width; i++)
        error_suffix(error, "%s \"%.*s\"", i ? "," : "", TEXT_ARGS(plan->headings.items[i].text));
}

static size_t bare_column(const ColumnPlan *plan, bool of_date) {
    size_t found = NOT_FOUND;
    for (size_t i = 0; i < plan->matches.count; i++) {
        const Match *match = &plan->matches.items[i];
        if (match->rank != MATCH_BARE || match->says_date != of_date ||
            match->says_clock == of_date)
            continue;
        if (found != NOT_FOUND)
            return NOT_FOUND;
        found = i;
    }
    return found;
}

static bool is_in_other_unit(const Field *field, Text text) {
    if (!field || !word_in(field->name, "cmi saidi"))
        return false;
    const Heading heading = heading_read(text);
    return heading.unit != UNIT_MINUTES && spells_out_unit(&heading);
}

// Durations, customer-minutes and SAIDI have been given their unit of time already.
static void choose_factor(const ColumnPlan *plan, const ImportRules *rules, Binding *binding) {
    const Field *field = binding->field;
    const double given = import_rules_factor(rules, binding->name);
    binding->is_scaled = known(given);
    if (binding->is_scaled) {
        binding->factor = given;
        binding->is_duration = is_duration_field(field);
        binding->unit = binding->mapping && binding->mapping->unit ? binding->unit : UNIT_MINUTES;
    } else if (field && field->kind == FIELD_NUMBER && binding->column != NOT_FOUND &&
               !binding->is_duration && !plan->is_own) {
        const bool is_in_minutes = word_in(field->name, "cmi saidi");
        binding->measured = unit_change(plan->headings.items[binding->column].text,
                                        is_in_minutes ? NULL : field->unit);
        binding->factor = known_or(binding->measured.factor, 1);
    }
    binding->is_whole &= binding->factor == 1;
}

static bool is_count_in_log(const ImportRules *rules, const Field *field) {
    return rules->type == &operation_type && field && field->kind == FIELD_NUMBER;
}

static bool is_fraction_field(const Field *field) {
    return field && field->kind == FIELD_NUMBER && !field->unit &&
           (field->range == RANGE_FRACTION || field->range == RANGE_CHANCE ||
            strstr(field->name.bytes, "share"));
}

static void add_binding(ColumnPlan *plan, const ImportRules *rules, Binding binding) {
    const Field *field = binding.field;
    binding.is_duration = is_duration_field(field);
    binding.is_whole = field && (field->kind == FIELD_COUNT || field->range >= RANGE_INTEGER);
    binding.is_fraction = is_fraction_field(field);
    if (binding.column != NOT_FOUND) {
        binding.is_dispensable = is_count_in_log(rules, field);
        const Match *match = &plan->matches.items[binding.column];
        binding.unit = binding.unit ? binding.unit : match->unit;
        binding.is_duration |= is_in_other_unit(field, plan->headings.items[binding.column].text);
        binding.says_utc = match->says_utc || (binding.clock_column != NOT_FOUND &&
                                               plan->matches.items[binding.clock_column].says_utc);
    }
    if (binding.field && binding.field->kind == FIELD_TIME && binding.clock_column == NOT_FOUND)
        binding.date_column = bare_column(plan, true);
    choose_factor(plan, rules, &binding);
    binding.recodes = recodes_for(&rules->recodes, binding.name);
    binding.is_derived = binding.recodes || (binding.origin && binding.origin != FROM_END);
    ARRAY_PUSH(&plan->bindings, binding);
}

static bool bind_mapping(ColumnPlan *plan, const ImportRules *rules, const Mapping *mapping,
                         Error *error) {
    Binding binding = binding_of(mapping->name, mapping->field, NOT_FOUND);
    binding.mapping = mapping;
    binding.unit = mapping->unit;
    binding.constant = (Cell){mapping->source, CELL_TEXT};
    const Row heading = plan_heading(plan);
    if (!mapping->is_constant && mapping->source.length == 0)
        return true;
    if (!mapping->is_constant && !columns_resolve(&heading, &binding, error)) {
        if (error->kind == ERROR_DATA)
            plan_name_columns(plan, error);
        return false;
    }
    add_binding(plan, rules, binding);
    return true;
}

// A column that the user has given to one field is no candidate for another.
static void withdraw_mapped(ColumnPlan *plan, const ImportRules *rules) {
    const Row heading = plan_heading(plan);
    for (size_t i = 0; i < rules->mappings.count; i++) {
        Binding binding = binding_of(NO_TEXT, rules->mappings.items[i].field, NOT_FOUND);
        binding.mapping = &rules->mappings.items[i];
        Error ignored;
        if (!binding.field || binding.field->kind == FIELD_TEXT || binding.mapping->is_constant ||
            !columns_resolve(&heading, &binding, &ignored) || binding.test || binding.origin)
            continue;
        plan->matches.items[binding.column].field = NULL;
        if (binding.clock_column != NOT_FOUND)
            plan->matches.items[binding.clock_column].field = NULL;
        if (binding.ms_column != NOT_FOUND)
            plan->matches.items[binding.ms_column].field = NULL;
    }
}

// The columns that fit the field best. Its very name settles a label, but never a figure.
static void find_candidates(const ColumnPlan *plan, const Field *field, Indices *found) {
    MatchRank best = MATCH_NONE;
    for (size_t i = 0; i < plan->matches.count; i++) {
        const Match *match = &plan->matches.items[i];
        const MatchRank rank =
            match->rank == MATCH_EXACT && field->kind != FIELD_TEXT ? MATCH_SPELLED : match->rank;
        if (match->field != field || rank < best)
            continue;
        found->count = rank > best ? 0 : found->count;
        best = rank;
        ARRAY_PUSH(found, i);
    }
}

static bool is_date_and_clock(const ColumnPlan *plan, size_t date, size_t clock) {
    const Match *first = &plan->matches.items[date];
    const Match *second = &plan->matches.items[clock];
    return !first->says_clock && (first->says_date || first->rank == MATCH_EXACT) &&
           second->says_clock && !second->says_date;
}

// A plain "Time" belongs to the date just before it, as in Date Off, Time, Date On, Time. Where
// the start needs no such column, one after the end may be a duration.
static size_t clock_for(const ColumnPlan *plan, const Binding *binding) {
    const size_t next = binding->column + 1;
    const Binding *start = plan_binding(plan, "start");
    if (binding->field->presence != REQUIRED &&
        (!start || start->clock_column == NOT_FOUND || plan_uses(plan, next)))
        return NOT_FOUND;
    const Match match = next < plan->matches.count ? plan->matches.items[next] : (Match){0};
    if (match.rank == MATCH_BARE && match.says_clock && !match.says_date)
        return next;
    return binding->field->presence == REQUIRED ? bare_column(plan, false) : NOT_FOUND;
}

static bool pair_up(const ColumnPlan *plan, const Indices *found, Binding *binding) {
    const size_t *columns = found->items;
    const Match *first = &plan->matches.items[columns[0]];
    if (found->count == 1) {
        if (first->says_date && !first->says_clock)
            binding->clock_column = clock_for(plan, binding);
        return true;
    }
    const bool reversed = is_date_and_clock(plan, columns[1], columns[0]);
    binding->column = columns[reversed];
    binding->clock_column = columns[!reversed];
    return found->count == 2 && is_date_and_clock(plan, binding->column, binding->clock_column);
}

static bool ask_which(const ColumnPlan *plan, const Field *field, const Indices *found,
                      Error *error) {
    error_set(error, ERROR_DATA, "%s could be", field->name.bytes);
    for (size_t i = 0; i < found->count; i++)
        error_suffix(error, "%s \"%.*s\"",
                     !i                     ? ""
                     : i + 1 < found->count ? ","
                                            : " or",
                     TEXT_ARGS(plan->headings.items[found->items[i]].text));
    error_suffix(error, "; say which with --map %s=COLUMN",
                 is_duration_field(field) ? "duration" : field->name.bytes);
    return false;
}

static bool bind_found(ColumnPlan *plan, const ImportRules *rules, const Field *field,
                       const Indices *found, Error *error) {
    Binding binding = binding_of(field->name, field, found->items[0]);
    const bool is_unsure =
        plan->matches.items[binding.column].rank == MATCH_LOOSE || is_count_in_log(rules, field);
    binding.is_on_trial = field->presence != REQUIRED &&
                          (field->kind == FIELD_FLAG || field->kind == FIELD_CHOICE || is_unsure);
    if (field->presence != REQUIRED && is_unsure && found->count > 1)
        return true;
    if (field->kind == FIELD_TIME ? !pair_up(plan, found, &binding) : found->count > 1)
        return ask_which(plan, field, found, error);
    add_binding(plan, rules, binding);
    return true;
}

// An export's own duration is rounded, and would win over its end; so only `minutes` itself does,
// unless it may be what is left over from "Hours". And a column "Source" is not the file that a
// row came from.
static void withdraw_unwanted(ColumnPlan *plan, const ImportRules *rules, const Field *field) {
    const bool is_source =
        rules_write_source(rules) && word_in(field->name, "source source_line source_sheet");
    bool has_hours = false;
    for (size_t i = 0; i < plan->headings.count; i++)
        has_hours |=
            word_in(text_of(heading_whole(plan->headings.items[i].text).text), "hours hrs");
    for (size_t i = 0; i < plan->matches.count; i++) {
        Match *match = &plan->matches.items[i];
        const bool is_spare = is_duration_field(field) && plan_binding(plan, "end") &&
                              plan_binding(plan, "start") &&
                              plan_binding(plan, "start")->origin != FROM_END &&
                              (match->rank != MATCH_EXACT || has_hours);
        if (match->field == field && is_spare) {
            plan->spare_duration = i;
            plan->spare_durations++;
        }
        if (match->field == field && (is_spare || is_source))
            match->field = NULL;
    }
}

static bool will_have(const ColumnPlan *plan, const ImportRules *rules, const char *name) {
    const Field *field = schema_field(rules->type, text_of(name));
    const Mapping *mapping = import_rules_mapping(rules, field);
    for (size_t i = 0; !mapping && i < plan->matches.count; i++)
        if (plan->matches.items[i].field == field)
            return true;
    return mapping && mapping->source.length;
}

static bool start_can_follow(const ColumnPlan *plan, const ImportRules *rules, const Field *field) {
    return rules->type == &outage_type && text_is(field->name, "start") &&
           will_have(plan, rules, "end") && will_have(plan, rules, "minutes");
}

static void bind_unpivoted(ColumnPlan *plan, const ImportRules *rules, Text name, bool is_heading) {
    Binding binding = binding_of(name, schema_field(rules->type, name), NOT_FOUND);
    binding.origin = is_heading ? FROM_HEADING : FROM_COLUMN;
    binding.is_unpivoted = true;
    binding.unit = UNIT_MINUTES;
    add_binding(plan, rules, binding);
}

static bool bind_field(ColumnPlan *plan, const ImportRules *rules, const Field *field,
                       Error *error) {
    const Mapping *mapping = import_rules_mapping(rules, field);
    Indices found = {0};
    if (!plan->is_own)
        withdraw_unwanted(plan, rules, field);
    find_candidates(plan, field, &found);
    const bool bound = mapping ? bind_mapping(plan, rules, mapping, error)
                               : !found.count || bind_found(plan, rules, field, &found, error);
    ARRAY_FREE(&found);
    if (!bound || field->presence != REQUIRED || plan_binding(plan, field->name.bytes))
        return bound;
    if (start_can_follow(plan, rules, field)) {
        Binding binding = binding_of(field->name, field, NOT_FOUND);
        binding.origin = FROM_END;
        ARRAY_PUSH(&plan->bindings, binding);
        return true;
    }
    error_set(error, ERROR_DATA, "found no column for %s; name it with --map %s=COLUMN%s",
              field->name.bytes, field->name.bytes,
              text_is(field->name, "customers") ? ", or --set customers=1 if each row is one" : "");
    plan_name_columns(plan, error);
    return false;
}

static void list_taken_names(const ColumnPlan *plan, const ImportRules *rules, Names *taken) {
    names_add(taken, TEXT("type"));
    for (size_t i = 0; i < rules->type->field_count; i++)
        names_add(taken, rules->type->fields[i].name);
    for (size_t i = 0; i < rules->mappings.count; i++)
        names_add(taken, rules->mappings.items[i].name);
    for (size_t i = 0; i < plan->bindings.count; i++)
        names_add(taken, plan->bindings.items[i].name);
}

// A column keeps its heading as its name, with underscores after it if that is taken.
static void keep_column(ColumnPlan *plan, const ImportRules *rules, size_t column, Names *taken) {
    Buffer name = {0};
    buffer_append(&name, plan->headings.items[column].text);
    while (names_find(taken, buffer_text(&name)) != NOT_FOUND)
        buffer_push(&name, '_');
    names_add(taken, buffer_text(&name));
    add_binding(plan, rules,
                binding_of(arena_keep(&plan->arena, buffer_text(&name)), NULL, column));
    buffer_free(&name);
}

void plan_keep_column(ColumnPlan *plan, const ImportRules *rules, size_t column) {
    Names taken = {0};
    list_taken_names(plan, rules, &taken);
    keep_column(plan, rules, column, &taken);
    names_free(&taken);
}

static void keep_other_columns(ColumnPlan *plan, const ImportRules *rules) {
    Names taken = {0};
    list_taken_names(plan, rules, &taken);
    for (size_t i = 0; i < plan->headings.count; i++) {
        const Text heading = plan->headings.items[i].text;
        if (heading.length && !plan_uses(plan, i) &&
            !(plan->is_own && names_find(&taken, heading) != NOT_FOUND))
            keep_column(plan, rules, i, &taken);
    }
    names_free(&taken);
}

static bool reads_as_date(const ColumnPlan *plan, size_t column) {
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (binding->field && (binding->column == column || binding->date_column == column))
            return binding->field->kind == FIELD_DATE || binding->field->kind == FIELD_TIME;
    }
    return false;
}

static void find_date_parts(ColumnPlan *plan) {
    const Row heading = plan_heading(plan);
    plan->date_parts = date_parts_find(&heading);
    plan->date_parts.found &= reads_as_date(plan, plan->date_parts.whole);
}

static Match match_of(const ImportRules *rules, Text heading, bool is_own) {
    if (!is_own)
        return import_rules_match(rules, heading);
    const Field *field = schema_field(rules->type, heading);
    return (Match){field, field ? MATCH_EXACT : MATCH_NONE,
                   is_duration_field(field) ? UNIT_MINUTES : UNIT_NONE};
}

static bool bind_all(ColumnPlan *plan, const ImportRules *rules, const Text across[2],
                     Error *error) {
    for (size_t i = 0; i < rules->type->field_count; i++) {
        const Field *field = &rules->type->fields[i];
        if (text_equal(field->name, across[0]) || text_equal(field->name, across[1]))
            bind_unpivoted(plan, rules, field->name, text_equal(field->name, across[0]));
        else if (!bind_field(plan, rules, field, error))
            return false;
    }
    for (size_t i = 0; i < rules->mappings.count; i++)
        if (!rules->mappings.items[i].field &&
            !bind_mapping(plan, rules, &rules->mappings.items[i], error))
            return false;
    for (size_t i = 0; i < 2; i++)
        if (across[i].length && !schema_field(rules->type, across[i]))
            bind_unpivoted(plan, rules, across[i], i == 0);
    return true;
}

// Punctuation counts here, or "Status!" would be the column of Status!=Done.
static bool has_subject(const void *context, Text name) {
    const ColumnPlan *plan = context;
    for (size_t i = 0; i < plan->headings.count; i++)
        if (text_equal_ignoring_case(plan->headings.items[i].text, name))
            return true;
    return false;
}

// A field's name stands for its column, unless a column has that name.
static size_t subject_of(const ColumnPlan *plan, Text name) {
    const Row heading = plan_heading(plan);
    const size_t column = columns_find(&heading, name);
    for (size_t i = 0; column == NOT_FOUND && i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (!text_equal_ignoring_case(binding->name, name))
            continue;
        if (binding->is_unpivoted)
            return binding->origin == FROM_HEADING ? UNPIVOTED_HEADING : UNPIVOTED_CELL;
        return binding->test || binding->origin ? NOT_FOUND : binding->column;
    }
    return column;
}

static bool bind_condition(ColumnPlan *plan, const char *argument, Error *error) {
    Condition condition;
    if (!condition_parse(&condition, argument, (ConditionNames){has_subject, plan}, error)) {
        error_prefix(error, "--where \"%s\": ", argument);
        return false;
    }
    condition.subject = subject_of(plan, condition.name);
    ARRAY_PUSH(&plan->conditions, condition);
    if (condition.subject == AMBIGUOUS_COLUMN)
        return FAIL(error, ERROR_USAGE,
                    "--where: several columns are called \"%.*s\"; give its number, as in #3",
                    TEXT_ARGS(condition.name));
    if (condition.subject != NOT_FOUND)
        return true;
    error_set(error, ERROR_DATA, "--where: no column \"%.*s\"", TEXT_ARGS(condition.name));
    plan_name_columns(plan, error);
    return false;
}

bool plan_make(ColumnPlan *plan, const ImportRules *rules, const Row *heading, bool is_own,
               Error *error) {
    ColumnPlan fresh = {.spare_duration = NOT_FOUND, .is_own = is_own};
    for (size_t i = 0; i < heading->count; i++) {
        const Text text = arena_keep(&fresh.arena, heading->cells[i].text);
        ARRAY_PUSH(&fresh.headings, (Cell){text, CELL_TEXT});
        ARRAY_PUSH(&fresh.matches, match_of(rules, text, is_own));
        fresh.named_width = text.length ? i + 1 : fresh.named_width;
    }
    plan_free(plan); // only now, since the heading may be the old plan's
    *plan = fresh;
    withdraw_mapped(plan, rules);
    const Row own_heading = plan_heading(plan);
    const Text *across = unpivot_fields(rules, &own_heading);
    if (!bind_all(plan, rules, across, error))
        return false;
    for (size_t i = 0; i < rules->conditions.count; i++)
        if (!bind_condition(plan, rules->conditions.items[i], error))
            return false;
    find_date_parts(plan);
    for (size_t i = 0; across[0].length && i < plan->headings.count; i++)
        if (unpivot_takes(rules, across, plan->headings.items[i].text) && !plan_uses(plan, i) &&
            !plan_tests(plan, i))
            ARRAY_PUSH(&plan->unpivoted, i);
    if (across[0].length && !plan->unpivoted.count) {
        error_set(error, ERROR_DATA, "--unpivot: no column is left to give %.*s",
                  TEXT_ARGS(across[0]));
        plan_name_columns(plan, error);
        return false;
    }
    if (is_own || rules->all_columns || rules->type->takes_any_column)
        keep_other_columns(plan, rules);
    return true;
}

void plan_free(ColumnPlan *plan) {
    ARRAY_FREE(&plan->headings);
    ARRAY_FREE(&plan->matches);
    ARRAY_FREE(&plan->bindings);
    for (size_t i = 0; i < plan->conditions.count; i++)
        condition_free(&plan->conditions.items[i]);
    ARRAY_FREE(&plan->conditions);
    ARRAY_FREE(&plan->unpivoted);
    arena_free(&plan->arena);
    plan->named_width = 0;
}
