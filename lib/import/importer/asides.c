// Which rows of a table's body are left out as not being data, and on what evidence.
#include "history/outage/records.h"
#include "import/importer/internal.h"
#include "import/importer/non_data.h"

// A last row that is cut may have lost the very cells that are read.
bool leave_out_empty(Importer *importer, const Row *row) {
    const ColumnPlan *plan = &importer->converter.plan;
    const bool is_cut = row->is_unended && row->count < plan->named_width;
    if (is_cut || plan->unpivoted.count ? !is_blank_row(row) : !is_filler_row(plan, row))
        return false;
    if (!filled_cells(row))
        return true;
    if (has_content(row) && !is_totals_row(row))
        importer_tally(importer, FINDING_ROWS_NOT_READ,
                       "rows that are empty in every column that is read, but not in others, are "
                       "left out");
    leave_as_not_data(importer, "filler");
    return true;
}

// The steps of a schedule do not add up, and the schedule may well be called "total".
static bool may_have_totals(const Importer *importer) {
    return !is_keyed(importer) && !text_is(importer->rules->type->name, "payment_rule");
}

static bool leave_as_total(Importer *importer, bool warns) {
    if (warns)
        importer_tally(importer, FINDING_TOTALS_ROW,
                       "rows labelled with a word such as Total are left out");
    subtotals_end_group(&importer->subtotals);
    leave_as_not_data(importer, "total");
    return true;
}

static bool sums_customers_above(Importer *importer, const Row *row) {
    const Binding *customers = plan_binding(&importer->converter.plan, "customers");
    double figure;
    Error ignored;
    return importer->rules->type != &outage_type ||
           (numeral_parse(row_cell(row, customers->column), true, &(NumberStyle){0}, &figure,
                          &ignored) == PARSE_DONE
                ? subtotals_accept(&importer->subtotals, figure)
                : !row_cell(row, customers->column)->text.length);
}

// "Total loss of supply" may be a cause, and "Total Energy" a firm. So a longer label needs more
// evidence: that the row has no date or, in a table without dates, that it lacks a cell.
bool leave_out_unreadable(Importer *importer, const Row *row, bool has_failed_on_empty) {
    const ColumnPlan *plan = &importer->converter.plan;
    const bool is_dated = importer->rules->needs_a_time;
    if (is_keyed(importer) || (!may_have_totals(importer) && !is_remark_row(plan, row)))
        return false;
    if (is_just_total(row))
        return leave_as_total(importer, !is_dated || !is_undated(plan, row));
    if ((is_totals_row(row) || ends_in_total(row)) &&
        (is_dated ? is_undated(plan, row) : has_failed_on_empty))
        return leave_as_total(importer, !is_dated || !sums_customers_above(importer, row));
    const bool is_remark = is_remark_row(plan, row);
    if (!is_remark && !is_undated_summary(plan, row) && !(is_dated && is_month_row(row)))
        return false;
    if (is_remark)
        importer_tally(importer, FINDING_REMARK_ROW, "rows that hold only a remark are left out");
    leave_as_not_data(importer, is_remark ? "remark" : filled_cells(row) == 1 ? "title" : "total");
    return true;
}

static double figure_of(const Converter *converter, size_t binding) {
    const Field *field = converter->plan.bindings.items[binding].field;
    return !field                        ? converter->extras.items[binding]
           : field->kind == FIELD_NUMBER ? *(const double *)field_of(field, converter->value)
                                         : NAN;
}

// Rates and means do not add up, so a third of the figures is enough.
static bool sums_figures_above(const Importer *importer) {
    size_t figures = 0;
    size_t sums = 0;
    for (size_t i = 0; i < importer->converter.plan.bindings.count; i++) {
        const double figure = figure_of(&importer->converter, i);
        figures += known(figure);
        sums += known(figure) && subtotals_has_sum(&importer->subtotals, i, figure);
    }
    return sums && 3 * sums >= figures;
}

// A total has no name, kind or the like besides its label.
static bool has_other_labels(const Converter *converter, const Row *row) {
    size_t labels = 0;
    for (size_t i = 0; i < converter->plan.bindings.count; i++) {
        const Binding *binding = &converter->plan.bindings.items[i];
        labels += binding->field && row_cell(row, binding->column)->text.length &&
                  (binding->field->kind == FIELD_TEXT || binding->field->kind == FIELD_CHOICE);
    }
    return labels > 1;
}

// Customers served may be a single row, and their total is the whole system's count.
static bool leave_out_undated_total(Importer *importer, const Row *row) {
    const bool is_only_count = importer->rules->type == &served_type && !importer->rows_written;
    const bool is_labelled = !is_only_count && (is_totals_row(row) || ends_in_total(row));
    if (is_labelled && ((is_just_total(row) && !has_other_labels(&importer->converter, row)) ||
                        sums_figures_above(importer)))
        return leave_as_total(importer, true);
    if (is_labelled)
        importer_tally(importer, FINDING_TOTAL_COUNTED,
                       "rows labelled with a word such as Total are read, since their figures are "
                       "not the sums of the rows above; if they are totals, leave them out with "
                       "--where");
    for (size_t i = 0; i < importer->converter.plan.bindings.count; i++)
        subtotals_add_figure(&importer->subtotals, i,
                             known_or(figure_of(&importer->converter, i), 0));
    return false;
}

// A report may give a total its group's first start and last end.
bool leave_out_total(Importer *importer, const Row *row) {
    if (!may_have_totals(importer))
        return false;
    if (!importer->rules->needs_a_time)
        return leave_out_undated_total(importer, row);
    const bool is_certain = is_just_total(row);
    if (importer->rules->type != &outage_type || (!is_certain && !mentions_total(row)))
        return is_certain && leave_as_total(importer, true);
    const Outage *outage = importer->converter.value;
    if (subtotals_accept(&importer->subtotals, outage->customers) || is_certain)
        return leave_as_total(importer, true);
    importer_tally(
        importer, FINDING_TOTAL_COUNTED,
        "rows labelled with a word such as Total count as outages, since their customers "
        "are not the sum of the rows above; delete them if they are totals");
    return false;
}

bool leave_out_total_across(Importer *importer, const Row *row) {
    const bool has_rows_above = importer->rows_written || importer->held.count;
    return !is_keyed(importer) && has_rows_above && (is_just_total(row) || ends_in_total(row)) &&
           leave_as_total(importer, true);
}
