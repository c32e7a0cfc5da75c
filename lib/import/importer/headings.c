#include "import/importer/headings.h"

#include "import/mapping/judge.h"

static Text joined_text(JoinedHeading *joined, Text upper, Text lower) {
    Buffer both = {0};
    if (!text_equal(upper, lower))
        buffer_printf(&both, "%s ", phrase_of(upper).text);
    buffer_append(&both, lower);
    const Text text = arena_keep(&joined->arena, text_trim(buffer_text(&both)));
    buffer_free(&both);
    return text;
}

static bool fits(const JoinedHeading *joined, const ImportRules *rules, const Row *lower) {
    const Row heading = joined_heading_row(joined, lower);
    return plan_judge(rules, &heading).fits;
}

static size_t wider(const Row *upper, const Row *lower) {
    return upper->count > lower->count ? upper->count : lower->count;
}

bool heading_join(JoinedHeading *joined, const ImportRules *rules, const Row *upper,
                  const Row *lower) {
    Text above = TEXT("");
    size_t groups = 0;
    joined->cells.count = 0;
    joined->doubted = NOT_FOUND;
    for (size_t i = 0; i < wider(upper, lower); i++) {
        const Text below = row_cell(lower, i)->text;
        const Text own = row_cell(upper, i)->text;
        groups += own.length > 0;
        above = own.length || !below.length ? own : above;
        const Text both = joined_text(joined, above, below);
        const Match alone = import_rules_match(rules, below);
        const bool stands_alone =
            !import_rules_match(rules, both).field && alone.field && !alone.unit;
        ARRAY_PUSH(&joined->cells, (Cell){stands_alone ? below : both, CELL_TEXT});
    }
    return groups > 1 && fits(joined, rules, lower);
}

static bool has_column(const ImportRules *rules, const Row *row, const Field *field) {
    for (size_t i = 0; i < row->count; i++)
        if (import_rules_match(rules, row->cells[i].text).field == field)
            return true;
    return false;
}

// A bare "Date" or "Time" may belong to any time, and a bare "Customers" to any count.
static bool changes_field(const ImportRules *rules, const Row *lower, Text below, Text both) {
    const Match alone = import_rules_match(rules, below);
    const Match match = import_rules_match(rules, both);
    if (!match.field || match.rank == MATCH_BARE)
        return false;
    return alone.field ? match.field != alone.field || alone.rank == MATCH_BARE
                       : !has_column(rules, lower, match.field);
}

bool heading_refine(JoinedHeading *joined, const ImportRules *rules, const Row *upper,
                    const Row *lower) {
    Text above = TEXT("");
    bool is_changed = false;
    size_t from = 0;
    joined->cells.count = 0;
    joined->doubted = NOT_FOUND;
    for (size_t i = 0; i < wider(upper, lower); i++) {
        const Text below = row_cell(lower, i)->text;
        const Text own = row_cell(upper, i)->text;
        from = own.length ? i : from;
        above = own.length || !below.length ? own : above;
        const Text both = joined_text(joined, above, below);
        const bool changes = above.length && changes_field(rules, lower, below, both);
        const bool is_sure = own.length || import_rules_match(rules, below).rank == MATCH_BARE;
        if (changes && !is_sure && from > 0) {
            joined->doubted = i;
            joined->doubted_reading = both;
        }
        is_changed |= changes && is_sure;
        ARRAY_PUSH(&joined->cells, (Cell){changes && is_sure ? both : below, CELL_TEXT});
    }
    while (joined->cells.count > lower->count &&
           !joined->cells.items[joined->cells.count - 1].text.length)
        joined->cells.count--;
    return is_changed && fits(joined, rules, lower);
}

bool may_continue_heading(const ColumnPlan *plan, const Row *row) {
    bool has_time = false;
    for (size_t i = 0; i < row->count; i++) {
        const Cell *cell = &row->cells[i];
        const Field *field = i < plan->matches.count ? plan->matches.items[i].field : NULL;
        const bool is_time = field && (field->kind == FIELD_TIME || field->kind == FIELD_DATE);
        has_time |= is_time;
        if (cell->text.length &&
            (is_value(cell) || (is_time && !text_equal(cell->text, plan->headings.items[i].text))))
            return false;
    }
    return has_time;
}

void heading_merge_units(ColumnPlan *plan, const ImportRules *rules, const Row *units) {
    Buffer merged = {0};
    Text above = NO_TEXT;
    ARRAY_EXTEND(&plan->headings, units->count);
    for (size_t i = 0; i < units->count; i++) {
        Text *heading = &plan->headings.items[i].text;
        const Heading label = heading_read(units->cells[i].text);
        const bool is_part = label.says_date != label.says_clock && !label.event.text[0];
        above = heading->length || !is_part ? *heading : above;
        const Match match = import_rules_match(rules, above);
        const bool is_time = match.field && match.field->kind == FIELD_TIME;
        const bool adds_unit = (label.unit && !is_time && match.field && !match.unit) ||
                               (label.says_utc && is_time) ||
                               (!is_time && (!match.field || match.field->kind == FIELD_NUMBER) &&
                                is_unit_of_measure(units->cells[i].text));
        merged.length = 0;
        buffer_append(&merged, above);
        if (adds_unit || (is_part && is_time && !match.says_date && !match.says_clock))
            buffer_printf(&merged, " %.*s", TEXT_ARGS(units->cells[i].text));
        *heading = arena_keep(&plan->arena, buffer_text(&merged));
    }
    buffer_free(&merged);
}

void joined_heading_free(JoinedHeading *joined) {
    ARRAY_FREE(&joined->cells);
    arena_free(&joined->arena);
}
