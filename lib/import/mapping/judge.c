#include "import/mapping/judge.h"

#include "import/mapping/columns.h"
#include "import/mapping/unpivot.h"

bool is_value(const Cell *cell) {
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

static bool has_columns_needed(const ImportRules *rules, const Row *row, const Text across[2]) {
    const RecordType *type = rules->type;
    for (size_t i = 0; i < type->field_count; i++) {
        const Field *field = &type->fields[i];
        if (field->presence != REQUIRED || text_equal(field->name, across[0]) ||
            text_equal(field->name, across[1]) || has_column_for(rules, row, field))
            continue;
        if (!text_is(type->name, "outage") || !text_is(field->name, "start") ||
            !has_column_for(rules, row, schema_field(type, TEXT("end"))) ||
            !has_column_for(rules, row, schema_field(type, TEXT("minutes"))))
            return false;
    }
    return true;
}

static FitGrounds grounds_for(const ImportRules *rules, const Row *row, const Field *field) {
    const Mapping *mapping = import_rules_mapping(rules, field);
    if (mapping)
        return !mapping->is_constant && text_starts_with(mapping->source, TEXT("#"))
                   ? FITS_BY_NUMBER
                   : FITS_BY_NAME;
    for (size_t i = 0; i < row->count; i++) {
        const Match match = import_rules_match(rules, row->cells[i].text);
        if (match.field == field && match.rank != MATCH_LOOSE)
            return FITS_BY_NAME;
    }
    return FITS_LOOSELY;
}

static FitGrounds weakest_grounds(const ImportRules *rules, const Row *row) {
    FitGrounds weakest = FITS_BY_NAME;
    for (size_t i = 0; i < rules->type->field_count; i++) {
        const Field *field = &rules->type->fields[i];
        const FitGrounds own =
            field->presence == REQUIRED ? grounds_for(rules, row, field) : FITS_BY_NAME;
        weakest = own > weakest ? own : weakest;
    }
    return weakest;
}

// Columns to be unpivoted count as known, if there is other evidence that this is the heading.
static size_t known_across(const ImportRules *rules, const Row *row, const Text across[2],
                           Fitness fitness) {
    if (!across[0].length)
        return 0;
    return has_years_across(rules, row) ? 2 : fitness.known && fitness.words > 1;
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
    const Text *across = unpivot_fields(rules, row);
    fitness.known += known_across(rules, row, across, fitness);
    fitness.fits = fitness.fits && fitness.known >= 2 && has_columns_needed(rules, row, across);
    if (fitness.fits)
        fitness.grounds = weakest_grounds(rules, row);
    return fitness;
}
