#include "import/mapping/mapping.h"

#include "core/base/buffer.h"
#include "import/mapping/columns.h"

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
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (binding->column == column || binding->clock_column == column ||
            binding->date_column == column)
            return true;
    }
    return false;
}

void plan_name_columns(const ColumnPlan *plan, Error *error) {
    error_suffix(error, "; the columns are");
    for (size_t i = 0; i < plan->named_width; i++)
        error_suffix(error, "%s \"%.*s\"", i ? "," : "", TEXT_ARGS(plan->headings.items[i].text));
}

static Row heading_of(const ColumnPlan *plan) {
    return (Row){.cells = plan->headings.items, .count = plan->headings.count};
}

static Binding binding_of(Text name, const Field *field, size_t column) {
    return (Binding){name, field, .column = column, .clock_column = NOT_FOUND,
                     .date_column = NOT_FOUND};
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

static void add_binding(ColumnPlan *plan, Binding binding) {
    const Field *field = binding.field;
    binding.is_duration = is_duration_field(field);
    binding.is_whole = field && (field->kind == FIELD_COUNT || field->range >= RANGE_INTEGER);
    if (binding.column != NOT_FOUND) {
        const Match *match = &plan->matches.items[binding.column];
        binding.unit = binding.unit ? binding.unit : match->unit;
        binding.is_duration |= is_in_other_unit(field, plan->headings.items[binding.column].text);
        binding.says_utc = match->says_utc || (binding.clock_column != NOT_FOUND &&
                                               plan->matches.items[binding.clock_column].says_utc);
    }
    if (binding.field && binding.field->kind == FIELD_TIME && binding.clock_column == NOT_FOUND)
        binding.date_column = bare_column(plan, true);
    ARRAY_PUSH(&plan->bindings, binding);
}

static bool bind_mapping(ColumnPlan *plan, const Mapping *mapping, Error *error) {
    Binding binding = binding_of(mapping->name, mapping->field, NOT_FOUND);
    binding.mapping = mapping;
    binding.unit = mapping->unit;
    binding.constant = (Cell){mapping->source, CELL_TEXT};
    const Row heading = heading_of(plan);
    if (!mapping->is_constant && mapping->source.length == 0)
        return true;
    if (!mapping->is_constant && !columns_resolve(&heading, &binding, error)) {
        if (error->kind == ERROR_DATA)
            plan_name_columns(plan, error);
        return false;
    }
    add_binding(plan, binding);
    return true;
}

// A column that the user has given to one field is no candidate for another.
static void withdraw_mapped(ColumnPlan *plan, const ImportRules *rules) {
    const Row heading = heading_of(plan);
    for (size_t i = 0; i < rules->mappings.count; i++) {
        Binding binding = binding_of(NO_TEXT, rules->mappings.items[i].field, NOT_FOUND);
        binding.mapping = &rules->mappings.items[i];
        Error ignored;
        if (!binding.field || binding.field->kind == FIELD_TEXT || binding.mapping->is_constant ||
            !columns_resolve(&heading, &binding, &ignored) || binding.test)
            continue;
        plan->matches.items[binding.column].field = NULL;
        if (binding.clock_column != NOT_FOUND)
            plan->matches.items[binding.clock_column].field = NULL;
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
    const Match *match = next < plan->matches.count ? &plan->matches.items[next] : NULL;
    if (match && match->rank == MATCH_BARE && match->says_clock && !match->says_date)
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

static bool bind_found(ColumnPlan *plan, const Field *field, const Indices *found, Error *error) {
    Binding binding = binding_of(field->name, field, found->items[0]);
    binding.is_on_trial =
        field->presence != REQUIRED && (field->kind == FIELD_FLAG || field->kind == FIELD_CHOICE);
    if (field->kind == FIELD_TIME ? !pair_up(plan, found, &binding) : found->count > 1)
        return ask_which(plan, field, found, error);
    add_binding(plan, binding);
    return true;
}

// An export's own duration is rounded, and would win over its end; so only `minutes` itself does,
// unless it may be what is left over from "Hours". And a column "Source" is not the file that a
// row came from.
static void withdraw_unwanted(ColumnPlan *plan, const Field *field) {
    bool has_hours = false;
    for (size_t i = 0; i < plan->headings.count; i++)
        has_hours |=
            word_in(text_of(heading_read(plan->headings.items[i].text).whole.text), "hours hrs");
    for (size_t i = 0; i < plan->matches.count; i++) {
        Match *match = &plan->matches.items[i];
        const bool is_spare = is_duration_field(field) && plan_binding(plan, "end") &&
                              (match->rank != MATCH_EXACT || has_hours);
        if (match->field == field && is_spare)
            plan->spare_duration = i;
        if (match->field == field && (is_spare || text_is(field->name, "source")))
            match->field = NULL;
    }
}

static bool bind_field(ColumnPlan *plan, const ImportRules *rules, const Field *field, bool is_own,
                       Error *error) {
    const Mapping *mapping = import_rules_mapping(rules, field);
    Indices found = {0};
    if (!is_own)
        withdraw_unwanted(plan, field);
    find_candidates(plan, field, &found);
    const bool bound = mapping ? bind_mapping(plan, mapping, error)
                               : !found.count || bind_found(plan, field, &found, error);
    ARRAY_FREE(&found);
    if (!bound || field->presence != REQUIRED || plan_binding(plan, field->name.bytes))
        return bound;
    error_set(error, ERROR_DATA, "found no column for %s; name it with --map %s=COLUMN%s",
              field->name.bytes, field->name.bytes,
              text_is(field->name, "customers") ? ", or --set customers=1 if each row is one" : "");
    plan_name_columns(plan, error);
    return false;
}

// A column keeps its heading as its name, with underscores after it if that is taken.
static void keep_other_columns(ColumnPlan *plan, const ImportRules *rules, bool is_own) {
    Names taken = {0};
    names_add(&taken, TEXT("type"));
    for (size_t i = 0; i < rules->type->field_count; i++)
        names_add(&taken, rules->type->fields[i].name);
    for (size_t i = 0; i < rules->mappings.count; i++)
        names_add(&taken, rules->mappings.items[i].name);
    Buffer name = {0};
    for (size_t i = 0; i < plan->headings.count; i++) {
        const Text heading = plan->headings.items[i].text;
        if (!heading.length || plan_uses(plan, i) ||
            (is_own && names_find(&taken, heading) != NOT_FOUND))
            continue;
        name.length = 0;
        for (buffer_append(&name, heading); names_find(&taken, buffer_text(&name)) != NOT_FOUND;)
            buffer_push(&name, '_');
        names_add(&taken, buffer_text(&name));
        add_binding(plan, binding_of(arena_keep(&plan->arena, buffer_text(&name)), NULL, i));
    }
    buffer_free(&name);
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
    const Row heading = heading_of(plan);
    plan->date_parts = date_parts_find(&heading);
    plan->date_parts.found &= reads_as_date(plan, plan->date_parts.day);
}

static Match match_of(const ImportRules *rules, Text heading, bool is_own) {
    if (!is_own)
        return import_rules_match(rules, heading);
    const Field *field = schema_field(rules->type, heading);
    return (Match){field, field ? MATCH_EXACT : MATCH_NONE,
                   is_duration_field(field) ? UNIT_MINUTES : UNIT_NONE};
}

bool plan_make(ColumnPlan *plan, const ImportRules *rules, const Row *heading, bool is_own,
               Error *error) {
    ColumnPlan fresh = {.spare_duration = NOT_FOUND};
    for (size_t i = 0; i < heading->count; i++) {
        const Text text = arena_keep(&fresh.arena, heading->cells[i].text);
        ARRAY_PUSH(&fresh.headings, (Cell){text, CELL_TEXT});
        ARRAY_PUSH(&fresh.matches, match_of(rules, text, is_own));
        fresh.named_width = text.length ? i + 1 : fresh.named_width;
    }
    plan_free(plan); // only now, since the heading may be the old plan's
    *plan = fresh;
    withdraw_mapped(plan, rules);
    for (size_t i = 0; i < rules->type->field_count; i++)
        if (!bind_field(plan, rules, &rules->type->fields[i], is_own, error))
            return false;
    for (size_t i = 0; i < rules->mappings.count; i++)
        if (!rules->mappings.items[i].field &&
            !bind_mapping(plan, &rules->mappings.items[i], error))
            return false;
    find_date_parts(plan);
    if (is_own || rules->all_columns || rules->type->takes_any_column)
        keep_other_columns(plan, rules, is_own);
    return true;
}

void plan_free(ColumnPlan *plan) {
    ARRAY_FREE(&plan->headings);
    ARRAY_FREE(&plan->matches);
    ARRAY_FREE(&plan->bindings);
    arena_free(&plan->arena);
    plan->named_width = 0;
}

static bool is_value(const Cell *cell) {
    DateStyle style = {0};
    Moment moment;
    Error ignored;
    return cell->kind != CELL_TEXT || is_numeral(cell) ||
           moment_parse(cell, false, &style, &moment, &ignored) != PARSE_FAILED;
}

static bool has_column_for(const ImportRules *rules, const Row *row, const Field *field) {
    for (size_t i = 0; i < row->count; i++)
        if (import_rules_match(rules, row->cells[i].text).field == field)
            return true;
    return import_rules_mapping(rules, field) != NULL;
}

// One known word is not enough, since a title may be "Date:" beside a date.
Fitness plan_judge(const ImportRules *rules, const Row *row) {
    Fitness fitness = {.fits = true};
    for (size_t i = 0; i < row->count; i++)
        if (row->cells[i].text.length && !is_value(&row->cells[i])) {
            fitness.words++;
            fitness.known += import_rules_match(rules, row->cells[i].text).field != NULL;
        }
    for (size_t i = 0; i < rules->mappings.count; i++) {
        Binding binding = binding_of(NO_TEXT, rules->mappings.items[i].field, NOT_FOUND);
        binding.mapping = &rules->mappings.items[i];
        Error failure;
        if (binding.mapping->is_constant || !binding.mapping->source.length ||
            binding.mapping->source.bytes[0] == '#')
            continue;
        const bool found = columns_resolve(row, &binding, &failure) || failure.kind != ERROR_DATA;
        fitness.known +=
            found && (binding.column == NOT_FOUND ||
                      !import_rules_match(rules, row->cells[binding.column].text).field);
        fitness.fits &= found;
    }
    fitness.fits &= fitness.known >= 2;
    for (size_t i = 0; i < rules->type->field_count && fitness.fits; i++)
        if (rules->type->fields[i].presence == REQUIRED)
            fitness.fits = has_column_for(rules, row, &rules->type->fields[i]);
    return fitness;
}
