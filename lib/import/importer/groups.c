#include "import/importer/groups.h"

#include "history/outage/records.h"
#include "import/importer/doubts.h"

enum { MOST_CANDIDATES = 8 };

static bool may_name_group(const ColumnPlan *plan, size_t column) {
    const Heading heading = heading_read(plan->headings.items[column].text);
    return heading.whole.text[0] && !heading.says_date && !plan->matches.items[column].field &&
           !word_in(text_of(heading.whole.text),
                    "total sum month quarter period week fiscalyear financialyear fy notes comment "
                    "comments remark remarks source change growth");
}

bool group_survey_start(GroupSurvey *survey, const Converter *converter) {
    const ColumnPlan *plan = &converter->plan;
    if (converter->rules->type != &served_type || plan->is_own)
        return false;
    for (size_t i = 0; i < plan->named_width && survey->candidates.count < MOST_CANDIDATES; i++)
        if (!plan_uses(plan, i) && may_name_group(plan, i))
            ARRAY_PUSH(&survey->candidates, (GroupCandidate){i});
    return survey->candidates.count || plan->unpivoted.count;
}

static void append_cell(Buffer *key, const Row *row, size_t column) {
    buffer_append(key, row_cell(row, column)->text);
    buffer_push(key, '\0');
}

static bool has_count(const ColumnPlan *plan, const Row *row) {
    for (size_t i = 0; i < plan->unpivoted.count; i++)
        if (is_numeral(row_cell(row, plan->unpivoted.items[i])))
            return true;
    return is_numeral(row_cell(row, plan_binding(plan, "customers")->column));
}

void group_survey_see(GroupSurvey *survey, const Converter *converter, const Row *row) {
    const ColumnPlan *plan = &converter->plan;
    if (!has_count(plan, row))
        return;
    survey->rows++;
    survey->key.length = 0;
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (!binding->is_unpivoted && (!binding->field || binding->field->kind != FIELD_NUMBER))
            append_cell(&survey->key, row, binding->column);
    }
    if (plan->date_parts.found) {
        append_cell(&survey->key, row, plan->date_parts.year);
        append_cell(&survey->key, row, plan->date_parts.month);
    }
    names_add(&survey->keys, buffer_text(&survey->key));
    for (size_t i = 0, length = survey->key.length; i < survey->candidates.count; i++) {
        survey->key.length = length;
        append_cell(&survey->key, row, survey->candidates.items[i].column);
        names_add(&survey->candidates.items[i].keys, buffer_text(&survey->key));
    }
    const Text label = row_cell(row, 0)->text;
    if (plan->unpivoted.count && !survey->customers_label.length &&
        import_rules_match(converter->rules, label).field == plan_binding(plan, "customers")->field)
        buffer_append(&survey->customers_label, label);
}

bool group_survey_column(const GroupSurvey *survey, size_t *column, Error *error) {
    *column = NOT_FOUND;
    if (names_count(&survey->keys) == survey->rows)
        return true;
    if (survey->customers_label.length)
        return FAIL(error, ERROR_DATA,
                    "the years run across, but not every row counts customers; choose that row "
                    "with --where %s",
                    quoted_option("#1=", buffer_text(&survey->customers_label), "").text);
    for (size_t i = survey->candidates.count; i--;)
        if (names_count(&survey->candidates.items[i].keys) == survey->rows)
            *column = survey->candidates.items[i].column;
    return true;
}

void group_survey_clear(GroupSurvey *survey) {
    for (size_t i = 0; i < survey->candidates.count; i++)
        names_free(&survey->candidates.items[i].keys);
    ARRAY_FREE(&survey->candidates);
    names_free(&survey->keys);
    buffer_free(&survey->key);
    buffer_free(&survey->customers_label);
    survey->rows = 0;
}
