// Targets, the verdicts under them, and how likely they are to catch a network that has got worse.
#include "show/report_parts/parts.h"

#include "money/regulation/records.h"

static const Verdict *verdict_on(Rows verdicts, Text period) {
    for (size_t i = 0; i < verdicts.count; i++)
        if (text_equal(row_text(verdicts, i, "period"), period))
            return verdicts.items[i];
    return NULL;
}

const char *verdicts_basis(Rows verdicts) {
    for (size_t i = 0; i < verdicts.count; i++)
        if (((const Verdict *)verdicts.items[i])->plain_total)
            return "";
    return ", on 365 normal days";
}

const char *verdict_in_words(Report *report, const Subject *subject, Text period) {
    const Verdict *verdict = verdict_on(subject_rows(report, subject, &verdict_type), period);
    if (!verdict)
        return NULL;
    if (verdict->compliant == FLAG_UNKNOWN)
        return SAY("There is no verdict on %s%s%.*s.", period.bytes,
                   verdict->reason.length ? ": " : "", TEXT_ARGS(verdict->reason));
    if (verdict->compliant == FLAG_YES)
        return SAY("%s complied: it was within its limits.", period.bytes);
    const bool over_saidi = verdict->saidi.compliant == FLAG_NO;
    const bool over_saifi = verdict->saifi.compliant == FLAG_NO;
    return SAY("%s did not comply: it was over %s%s.", period.bytes,
               over_saidi && over_saifi ? "both limits"
               : over_saidi             ? "the SAIDI limit"
               : over_saifi             ? "the SAIFI limit"
                                        : "a limit",
               verdict->breach == FLAG_YES  ? ", and that is a breach"
               : verdict->breach == FLAG_NO ? ", but under the scheme that is not a breach"
                                            : "");
}

// The limit of the target that holds in that year, by its name or as that year of an assessment.
// `assessed` is 0 for a year that cannot be one.
static double limit_in(Rows targets, const PeriodIndex *year, Count assessed, DailyIndex index) {
    const Target *holding = NULL;
    for (size_t i = 0; i < targets.count; i++) {
        const Target *target = targets.items[i];
        if (text_equal(target->period, year->period))
            return index == INDEX_SAIDI ? target->saidi.annual_limit : target->saifi.annual_limit;
        if (!target->period.length && assessed && target->assessment_year <= assessed &&
            year->covered.from >= target->from &&
            (!holding || target->assessment_year > holding->assessment_year))
            holding = target;
    }
    return !holding               ? NAN
           : index == INDEX_SAIDI ? holding->saidi.annual_limit
                                  : holding->saifi.annual_limit;
}

void add_limits(Report *report, Chart *chart, const Subject *subject, Rows years,
                DailyIndex index) {
    const Rows verdicts = subject_rows(report, subject, &verdict_type);
    const Rows targets = subject_rows(report, subject, &target_type);
    const Rows all = subject->indices[BY_YEAR];
    const size_t skipped = (size_t)(years.items - all.items);
    Layer *limits = chart_layer(chart, MARK_LEVELS, INK_BLACK, "Limit for normal days");
    Count assessed = 0;
    for (size_t i = 0; i < skipped + years.count; i++) {
        const PeriodIndex *year = all.items[i];
        const Verdict *verdict = verdict_on(verdicts, year->period);
        double limit = NAN;
        if (verdict && verdict->compliant != FLAG_UNKNOWN)
            limit =
                index == INDEX_SAIDI ? verdict->saidi.annual_limit : verdict->saifi.annual_limit;
        else if (!verdicts.count && year->complete && known(year->normal.saidi))
            limit = limit_in(targets, year, assessed + 1, index);
        else
            limit = limit_in(targets, year, 0, index);
        assessed = known(limit) ? assessed + 1 : 0;
        if (known(limit) && i >= skipped)
            layer_add(limits, (Point){(double)(i - skipped), limit});
    }
    if (limits->points.count && !rows_with(targets, "period"))
        chart->note = phrase_after(&report->words, chart->note,
                                   "A year is judged on 365 times its mean normal day, which can "
                                   "be a little more than its blue bar.");
}

static void write_verdict_chart(Report *report, Rows verdicts, DailyIndex index) {
    const bool is_saidi = index == INDEX_SAIDI;
    const char *field = is_saidi ? "saidi_annual" : "saifi_annual";
    if (!rows_with(verdicts, field))
        return;
    Chart chart = {.title = SAY("%s against its limit", is_saidi ? "SAIDI" : "SAIFI"),
                   .x.kind = AXIS_CATEGORIES,
                   .y.title = SAY("%s for each customer, in a year of normal days",
                                  is_saidi ? "Minutes" : "Interruptions")};
    Layer *bars[FLAG_YES + 1];
    bars[FLAG_YES] = chart_layer(&chart, MARK_BARS, INK_BLUE, "Within the limit");
    bars[FLAG_NO] = chart_layer(&chart, MARK_BARS, INK_RED, "Over the limit");
    bars[FLAG_UNKNOWN] = chart_layer(&chart, MARK_BARS, INK_PALE, "Not judged");
    Layer *limits = chart_layer(&chart, MARK_LEVELS, INK_BLACK, "Limit");
    for (size_t i = 0; i < verdicts.count; i++) {
        const Verdict *verdict = verdicts.items[i];
        const IndexVerdict *test = is_saidi ? &verdict->saidi : &verdict->saifi;
        const double x = chart_category(&chart, verdict->period.bytes);
        layer_add(
            bars[test->compliant],
            (Point){x, test->annual, .label = FIGURE(test->annual, decimals_for(verdicts, field))});
        layer_add(limits, (Point){x, test->annual_limit});
    }
    report_chart(report, is_saidi ? CHART_SAIDI : CHART_SAIFI, &chart);
}

// A row for each shift, and a column for each scheme under each test.
static void write_power_table(Report *report, Rows points, Rows schemes) {
    static const char *const tests[][2] = {{"power", "SAIDI alone, %"},
                                           {"joint_power", "joint test, %"}};
    const size_t test_count = rows_with(points, "joint_power") ? 2 : 1;
    HtmlTable table = {.is_folded = true};
    html_table_number_column(&table, "Shift", "daily SD");
    html_table_number_column(&table, "Rise in SAIDI", "%");
    for (size_t t = 0; t < test_count; t++)
        for (size_t s = 0; s < schemes.count; s++)
            html_table_number_column(&table,
                                     phrase_heading(&report->words, row_text(schemes, s, "scheme")),
                                     tests[t][1]);
    const size_t width = table.columns.count;
    Names shifts = {0};
    for (size_t i = 0; i < points.count; i++) {
        const Power *point = points.items[i];
        const size_t row = names_add(&shifts, KEY_OF(point->shift));
        if (row * width == table.cells.count) {
            html_table_cell(&table, FIGURE(point->shift, 2));
            html_table_cell(&table, FIGURE(point->shift_percent, 1));
            while (table.cells.count % width)
                html_table_cell(&table, NO_FIGURE);
        }
        for (size_t t = 0; t < test_count; t++)
            for (size_t s = 0; s < schemes.count; s++)
                if (((const Power *)schemes.items[s])->scheme == point->scheme)
                    table.cells.items[row * width + 2 + t * schemes.count + s] =
                        FIGURE(100 * row_number(points, i, tests[t][0]), 1);
    }
    names_free(&shifts);
    page_table(&report->page, &table);
}

static void write_power(Report *report, Rows points) {
    const bool in_percent = rows_with(points, "shift_percent") == points.count;
    const Rows schemes = rows_distinct(&report->store, points, "scheme");
    Chart chart = {
        .title = "The chance that a network which has got worse is found in breach",
        .note = rows_with(points, "joint_power")
                    ? "The curves are for SAIDI tested alone; the table has the joint test too."
                    : NULL,
        .x.title = in_percent ? "Rise in mean normal SAIDI, %"
                              : "Rise in the daily mean, in daily standard deviations",
        .y.title = "Chance of a breach, %"};
    for (size_t s = 0; s < schemes.count; s++) {
        const Text scheme = row_text(schemes, s, "scheme");
        const Rows rows = rows_ranked(
            &report->store, rows_where(&report->store, points, "scheme", scheme), "shift");
        Layer *curve = chart_curve(&chart, s, phrase_heading(&report->words, scheme));
        for (size_t i = rows.count; i-- > 0;) {
            const Power *point = rows.items[i];
            layer_add(curve, (Point){in_percent ? point->shift_percent : point->shift,
                                     100 * point->power});
        }
    }
    report_chart(report, CHART_POWER, &chart);
    write_power_table(report, points, schemes);
}

static void write_limits(Report *report, Rows targets) {
    const Target *first = targets.items[0];
    HtmlTable table = report_html_table(
        report, rows_first(targets, MOST_ROWS), targets.count,
        SAY("assessment_year scheme alpha rho z saidi_annual_limit saifi_annual_limit %s reason",
            first->networks > 1 ? "networks false_breaches_mean false_breaches_sd" : ""));
    table.title = "The limits, for 365 normal days";
    if (span_days(first->reference))
        html_table_remark(
            &table, &report->words,
            SAY("They rest on the days from %s.", phrase_span(&report->words, first->reference)));
    html_table_remark(
        &table, &report->words,
        "Year is that of the assessment; the last holds from then on. Alpha is the chance "
        "that a network which has not got worse is found in breach.");
    page_table(&report->page, &table);
}

static const char *against_limit(const PeriodIndex *year, double figure, double limit) {
    if (!known(figure) || !known(limit))
        return NO_FIGURE;
    return figure > limit ? "Over" : year->complete ? "Within" : "Within so far";
}

// Each year's normal totals beside its limits.
static void write_yearly_limits(Report *report, Rows targets, Rows years) {
    HtmlTable table = {.title = "Each year’s limits on its normal total"};
    html_table_text_column(&table, "Period");
    static const char *const headings[][3] = {{"Normal SAIDI", "SAIDI limit", "min"},
                                              {"Normal SAIFI", "SAIFI limit", NULL}};
    for (size_t j = 0; j < COUNT_OF(headings); j++) {
        html_table_number_column(&table, headings[j][0], headings[j][2]);
        html_table_number_column(&table, headings[j][1], headings[j][2]);
        html_table_text_column(&table, "Result");
    }
    for (size_t i = 0; i < targets.count; i++) {
        const Target *target = targets.items[i];
        const Rows found = rows_where(&report->store, years, "period", target->period);
        const PeriodIndex *year = found.count ? found.items[0] : NULL;
        const double figures[] = {year ? year->normal.saidi : NAN, year ? year->normal.saifi : NAN};
        const double limits[] = {target->saidi.annual_limit, target->saifi.annual_limit};
        html_table_cell(&table,
                        SAY("%s%s", target->period.bytes, year && !year->complete ? "*" : ""));
        table.note = year && !year->complete ? PARTIAL_NOTE : table.note;
        for (size_t j = 0; j < COUNT_OF(limits); j++) {
            html_table_cell(&table, FIGURE(figures[j], j ? 3 : 1));
            html_table_cell(&table, FIGURE(limits[j], j ? 3 : 1));
            html_table_cell(&table, year ? against_limit(year, figures[j], limits[j]) : NO_FIGURE);
        }
    }
    page_table(&report->page, &table);
}

void write_targets(Report *report, const Subject *subject) {
    const Rows verdicts = subject_rows(report, subject, &verdict_type);
    const Rows targets = subject_rows(report, subject, &target_type);
    const Rows powers = subject_rows(report, subject, &power_type);
    const Rows recent = rows_last(verdicts, MOST_PERIODS);
    page_section(&report->page, "Targets and verdicts");
    if (verdicts.count && !subject->indices[BY_YEAR].count) {
        page_paragraph(
            &report->page,
            verdict_in_words(report, subject, row_text(recent, recent.count - 1, "period")));
        write_verdict_chart(report, recent, INDEX_SAIDI);
        write_verdict_chart(report, recent, INDEX_SAIFI);
    }
    report_table(report, SAY("The verdicts%s", verdicts_basis(recent)), recent, verdicts.count,
                 "period scheme saidi_annual saidi_annual_limit saifi_annual saifi_annual_limit "
                 "compliant breach reason");
    const Rows by_assessment = rows_where(&report->store, targets, "period", TEXT(""));
    const Rows yearly = rows_last(rows_given(&report->store, targets, "period"), MOST_ROWS);
    if (yearly.count && !verdicts.count && subject->indices[BY_YEAR].count)
        write_yearly_limits(report, yearly, subject->indices[BY_YEAR]);
    else if (yearly.count)
        report_table(report, "Each year’s limits on its normal total", yearly, 0,
                     "period saidi_annual_limit saifi_annual_limit");
    if (by_assessment.count)
        write_limits(report, by_assessment);
    if (powers.count)
        write_power(report, powers);
}
