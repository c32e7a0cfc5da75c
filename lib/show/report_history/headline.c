// What a manager asks first: this year against the same dates last year and against the target,
// where it will end, and any doubt that could change the answer.
#include "show/report_parts/same_dates.h"

#include "history/indices/records.h"
#include "history/review/records.h"

static void write_coverage(Report *report, const PeriodIndex *index) {
    Arena *words = &report->words;
    if (!span_days(index->covered))
        return;
    const char *served =
        known(index->served) ? SAY(", for %s customers", FIGURE(index->served, 0)) : "";
    const Count days = index->days == NO_COUNT ? span_days(index->covered) : index->days;
    const char *partial = index->complete ? ""
                                          : SAY(" That is %s, only part of the period.",
                                                phrase_count(words, days, "day"));
    page_paragraph(&report->page, SAY("The figures%s cover %s%s.%s",
                                      report->rules.is_text ? area_phrase(index->area).text : "",
                                      phrase_span(words, index->covered), served, partial));
}

// What the tiles are set against. `index` is NULL where nothing compares like with like.
typedef struct {
    const PeriodIndex *index;
    const char *when;
} EarlierFigures;

static EarlierFigures earlier_figures(Report *report, const Subject *subject, PeriodIndex *room) {
    const PeriodIndex *current = subject->current, *before = subject->before;
    if (current->complete && before && before->complete)
        return (EarlierFigures){before, SAY("in %s", before->period.bytes)};
    if (subject->series && cadence_of(current) != BY_WHOLE_SPAN &&
        current->days == span_days(current->covered) &&
        subject_year_before(subject, current->covered, room))
        return (EarlierFigures){room, "on the same dates a year before"};
    return (EarlierFigures){0};
}

static void write_tile(Report *report, const PeriodIndex *index, EarlierFigures earlier,
                       const char *name, const char *field) {
    const void *both[] = {index, earlier.index};
    const Rows rows = {&index_type, both, earlier.index ? 2 : 1};
    if (!known(row_number(rows, 0, field)))
        return;
    const Field *declared = rows_field(rows, text_of(field));
    const int decimals = declared->kind == FIELD_COUNT ? 0 : decimals_for(rows, field);
    Tile tile = {name, FIGURE(row_number(rows, 0, field), decimals), declared->unit};
    if (earlier.index && known(row_number(rows, 1, field)))
        tile.beneath = SAY("%s %s", FIGURE(row_number(rows, 1, field), decimals), earlier.when);
    page_tile(&report->page, tile);
}

static const char *normal_words(const PeriodIndex *index) {
    return index && index->meds == MEDS_CAP ? "with major event days capped"
                                            : "without major event days";
}

static void write_tiles(Report *report, const PeriodIndex *index, EarlierFigures earlier) {
    write_tile(report, index, earlier, "SAIDI, all days", "saidi");
    write_tile(report, index, earlier, "SAIFI, all days", "saifi");
    write_tile(report, index, earlier, "CAIDI, all days", "caidi");
    write_tile(report, index, earlier, "ASAI, all days", "asai");
    const char *normal = index->meds == MEDS_CAP ? "MEDs capped" : "without MEDs";
    write_tile(report, index, earlier, SAY("SAIDI, %s", normal), "saidi_normal");
    write_tile(report, index, earlier, SAY("SAIFI, %s", normal), "saifi_normal");
    write_tile(report, index, earlier, SAY("CAIDI, %s", normal), "caidi_normal");
    write_tile(report, index, earlier, "Major event days", "med_days");
}

// "367.5 minutes, 50% more than the 245.8"; NULL if either is unknown.
static const char *change_in_words(Report *report, double now, double before) {
    if (!known(now) || !known(before))
        return NULL;
    const double percent = 100 * (ratio(now, before) - 1);
    return SAY("%s minutes, %s %s", FIGURE(now, 1),
               !(fabs(percent) >= 0.5) ? "against"
                                       : SAY("%s%% %s than the", FIGURE(fabs(percent), 0),
                                             percent > 0 ? "more" : "less"),
               FIGURE(before, 1));
}

static void write_comparison(Report *report, const PeriodIndex *index, EarlierFigures earlier) {
    if (!earlier.index)
        return;
    const char *all = change_in_words(report, index->all.saidi, earlier.index->all.saidi);
    const char *normal = change_in_words(report, index->normal.saidi, earlier.index->normal.saidi);
    if (all)
        page_paragraph(
            &report->page,
            SAY("SAIDI is %s %s.%s", all, earlier.when,
                normal ? SAY(" Counted %s, it is %s.", normal_words(index), normal) : ""));
}

static const char *target_in_words(Report *report, const Outlook *outlook, int decimals) {
    const char *limit = FIGURE(outlook->limit, decimals);
    if (!known(outlook->limit))
        return "";
    if (outlook->so_far > outlook->limit)
        return SAY(" It is over the target of %s already.", limit);
    if (!known(outlook->expected) || !known(outlook->chance_over))
        return SAY(" That is %s%% of the target of %s.",
                   FIGURE(100 * ratio(outlook->so_far, outlook->limit), 0), limit);
    const double percent = 100 * outlook->chance_over;
    return SAY(" The chance that it ends over the target of %s is %s%%.", limit,
               percent < 1    ? "under 1"
               : percent > 99 ? "over 99"
                              : FIGURE(percent, 0));
}

static void write_outlook(Report *report, const Subject *subject, ReviewIndex index) {
    const Outlook outlook = subject_outlook(report, subject, index);
    const bool is_saidi = review_is_minutes(index);
    const int decimals = is_saidi ? 1 : 3;
    if (!known(outlook.so_far) ||
        (!known(outlook.limit) && (!is_saidi || !known(outlook.expected))))
        return;
    const char *name = SAY("%s %s", is_saidi ? "SAIDI" : "SAIFI", normal_words(subject->current));
    const char *figure =
        known(outlook.expected)
            ? SAY("%s is expected to end %s at %s, and between %s and %s with a chance of %s%%.",
                  name, outlook.period.bytes, FIGURE(outlook.expected, decimals),
                  FIGURE(outlook.lower, decimals), FIGURE(outlook.upper, decimals),
                  FIGURE(100 * known_or(outlook.level, 0.8), 0))
            : SAY("%s stands at %s in %s.", name, FIGURE(outlook.so_far, decimals),
                  outlook.period.bytes);
    page_paragraph(&report->page, SAY("%s%s", figure, target_in_words(report, &outlook, decimals)));
}

static void write_what_is_missing(Report *report, const Subject *subject) {
    if (!subject->current && subject->series)
        page_aside(&report->page, "The records hold days but no indices. To add the yearly "
                                  "figures, end the pipeline with rel-index --keep | rel-report.");
    if (subject->current && !subject->series)
        page_aside(&report->page,
                   "The records hold no days, so there is no year to date, daily chart or list of "
                   "major event days. To add them, end the pipeline with rel-index --keep | "
                   "rel-report.");
}

static void write_figures(Report *report, const Subject *subject) {
    const PeriodIndex *index = subject->current;
    PeriodIndex room;
    const EarlierFigures earlier = earlier_figures(report, subject, &room);
    write_coverage(report, index);
    write_tiles(report, index, earlier);
    write_comparison(report, index, earlier);
    if (known_or(index->planned_weight, 1) != 1)
        page_paragraph(&report->page,
                       SAY("Planned outages count at a weight of %g.", index->planned_weight));
    const char *verdict = verdict_in_words(report, subject, index->period);
    const bool is_judged = verdict && index->complete;
    if (subject->series && !is_judged) {
        write_outlook(report, subject, REVIEW_SAIDI_NORMAL);
        write_outlook(report, subject, REVIEW_SAIFI_NORMAL);
    }
    if (verdict && (is_judged || !subject->series))
        page_paragraph(&report->page, verdict);
    write_cautions(report);
}

void write_headline(Report *report, const Subject *subject) {
    const PeriodIndex *index = subject->current;
    page_section(&report->page,
                 index && cadence_of(index) != BY_WHOLE_SPAN
                     ? SAY("%s at a glance",
                           phrase_heading(&report->words, text_of(period_name(report, index))))
                     : "At a glance");
    if (index)
        write_figures(report, subject);
    write_what_is_missing(report, subject);
    if (!subject->series)
        report_table(report, outlook_type.view.title,
                     rows_last(subject_rows(report, subject, &outlook_type), MOST_ROWS), 0, NULL);
}
