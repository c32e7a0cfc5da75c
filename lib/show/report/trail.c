// For an auditor: the corrections that were made, and what became of every row.
#include "show/report_parts/parts.h"

#include "history/review/records.h"

void write_corrections(Report *report) {
    const Rows changes = store_rows(&report->store, &change_type);
    page_section(&report->page, "Corrections");
    report_table(report, NULL, changes, changes.count,
                 "id source source_line action field was value rows cmi_change reason by");
}

static void write_lines(Report *report, const Reconciliation *trail) {
    HtmlTable table = {0};
    html_table_text_column(&table, "");
    html_table_number_column(&table, "Rows", NULL);
    html_table_number_column(&table, "Customers", NULL);
    html_table_number_column(&table, "Customer-minutes", NULL);
    for (size_t i = 0; i < trail->lines.count; i++) {
        const ReconciledLine *line = &trail->lines.items[i];
        html_table_cell(&table, SAY("%s%s", line->is_part ? "\u2003" : "", line->label));
        const double figures[] = {line->rows, line->ci, line->cmi};
        for (size_t j = 0; j < COUNT_OF(figures); j++)
            html_table_cell(&table, known(figures[j]) ? FIGURE(figures[j], 0) : "");
    }
    page_table(&report->page, &table);
}

static void write_commands(Report *report, const Reconciliation *trail) {
    HtmlTable commands = {.title = "The commands"}, files = {.title = "The files that they read"};
    html_table_text_column(&commands, "Command");
    html_table_text_column(&commands, "Version");
    html_table_text_column(&files, "File");
    html_table_number_column(&files, "Bytes", NULL);
    html_table_text_column(&files, "SHA-256");
    for (size_t i = 0; i < trail->steps.count; i++) {
        const ReconciledStep *step = &trail->steps.items[i];
        html_table_cell(&commands, step->command);
        html_table_cell(&commands, step->version ? step->version : NO_FIGURE);
        for (size_t j = 0; j < step->files.count; j++) {
            const ReconciledFile *file = &step->files.items[j];
            html_table_cell(&files, file->name);
            html_table_cell(&files, FIGURE(file->bytes, 0));
            html_table_cell(&files, file->sha256 ? file->sha256 : NO_FIGURE);
        }
    }
    page_table(&report->page, &commands);
    page_table(&report->page, &files);
}

void write_reconciliation(Report *report) {
    const Reconciliation *trail = &report->trail;
    page_section(&report->page, "From the rows to the indices");
    if (trail->verdict)
        page_paragraph(&report->page, trail->verdict);
    write_lines(report, trail);
    write_commands(report, trail);
}
