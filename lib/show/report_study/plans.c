// Money at stake: plans compared over their life, and a regulator's rewards and penalties.
#include "show/report_parts/parts.h"

#include "model/planning/records.h"
#include "money/regulation/records.h"

static void write_plan_chart(Report *report, Rows plans) {
    static const struct {
        const char *field, *name;
        Ink ink;
    } parts[] = {{"investment", "Investment", INK_BLUE},
                 {"losses", "Losses", INK_SKY},
                 {"maintenance", "Maintenance", INK_BLACK},
                 {"operator_cost", "Repairs and lost sales", INK_PALE},
                 {"interruption_cost", "Customers’ interruptions", INK_ORANGE}};
    Chart chart = {.title = "The whole cost of each plan",
                   .x.kind = AXIS_CATEGORIES,
                   .y.title = "Present value, in the currency of the prices",
                   .sideways = true};
    for (size_t part = 0; part < COUNT_OF(parts); part++)
        chart_layer(&chart, MARK_BARS, parts[part].ink, parts[part].name);
    Layer *totals = chart_layer(&chart, MARK_BARS, INK_BLUE, NULL);
    for (size_t i = 0; i < plans.count; i++) {
        const double x = chart_category(&chart, row_text(plans, i, "id").bytes);
        double sum = 0;
        for (size_t part = 0; part < COUNT_OF(parts); part++) {
            const double cost = known_or(row_number(plans, i, parts[part].field), 0);
            if (cost != 0)
                layer_add(&chart.layers[part], (Point){x, sum + cost, sum});
            sum += cost;
        }
        const double total = row_number(plans, i, "total");
        layer_add(totals, (Point){x, total, sum != 0 ? total : 0,
                                  FIGURE(total, decimals_for(plans, "total"))});
    }
    report_chart(report, CHART_PLANS, &chart);
}

void write_plans(Report *report) {
    const Rows all = store_rows(&report->store, &lifecycle_type);
    if (!all.count)
        return;
    const Rows plans = rows_first(all, MOST_PERIODS);
    const Economy economy = ((const Lifecycle *)plans.items[0])->economy;
    page_section(&report->page, "The plans compared");
    if (economy.years != NO_COUNT && known(economy.interest + economy.growth))
        page_paragraph(&report->page,
                       SAY("Costs are present values over %s, at %g%% interest and %g%% growth of "
                           "the load a year.",
                           phrase_count(&report->words, economy.years, "year"),
                           100 * economy.interest, 100 * economy.growth));
    write_plan_chart(report, plans);
    HtmlTable table = report_html_table(report, plans, all.count,
                                        "id rank investment losses maintenance operator_cost "
                                        "interruption_cost total break_even");
    if (rows_with(plans, "break_even")) {
        table.columns.items[table.columns.count - 1].heading = "Break-even";
        html_table_remark(&table, &report->words,
                          "Break-even is the multiple of the customers’ costs at which a plan "
                          "costs as much as the one ranked first.");
    }
    page_table(&report->page, &table);
}

static void write_amounts(Report *report, Rows rows, const char *category, const char *title) {
    Chart chart = {.title = title,
                   .x.kind = AXIS_CATEGORIES,
                   .y.title = "Amount, in the currency of the scheme",
                   .sideways = true};
    Layer *rewards = chart_layer(&chart, MARK_BARS, INK_BLUE, "Reward");
    Layer *penalties = chart_layer(&chart, MARK_BARS, INK_RED, "Penalty");
    for (size_t i = 0; i < rows.count; i++) {
        const double amount = row_number(rows, i, "amount");
        layer_add(amount < 0 ? penalties : rewards,
                  (Point){chart_category(&chart, row_text(rows, i, category).bytes), amount,
                          .label = FIGURE(amount, decimals_for(rows, "amount"))});
    }
    report_chart(report, CHART_INCENTIVES, &chart);
}

// Of many, the largest rewards and the largest penalties.
static Rows both_ends(Report *report, Rows rows) {
    Rows ranked = rows_ranked(&report->store, rows, "amount");
    const size_t shown = 2 * (size_t)MOST_BARS;
    if (ranked.count > shown) {
        memmove(ranked.items + MOST_BARS, rows_last(ranked, MOST_BARS).items,
                MOST_BARS * sizeof *ranked.items);
        ranked.count = shown;
    }
    return ranked;
}

void write_incentives(Report *report) {
    RecordStore *store = &report->store;
    const Rows all = store_rows(store, &incentive_type);
    const Rows tariffs = store_rows(store, &tariff_type);
    page_section(&report->page, "Rewards and penalties");
    if (rows_distinct(store, all, "area").count > 1) {
        const Text last = row_text(all, all.count - 1, "period");
        const Rows year = rows_where(store, all, "period", last);
        const Rows ends = both_ends(report, year);
        write_amounts(report, ends, "area",
                      SAY("What each area earned or forfeited in %s%s", last.bytes,
                          ends.count < year.count ? ": the highest and the lowest" : ""));
    } else if (all.count) {
        write_amounts(report, rows_last(all, MOST_PERIODS), "period",
                      "What each year earned or forfeited");
    }
    HtmlTable table = report_html_table(report, rows_last(all, MOST_LISTED), all.count, NULL);
    table.is_folded = all.count > MOST_ROWS;
    page_table(&report->page, &table);
    report_table(report, tariff_type.view.title, rows_last(tariffs, MOST_ROWS), tariffs.count,
                 NULL);
}
