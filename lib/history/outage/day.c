#include "history/outage/day.h"

#include <stdio.h>

#include "core/base/utf8.h"

const char *const med_treatment_names[] = {"exclude", "cap", NULL};

// No text in a record holds a NUL.
Text share_label(Buffer *room, Text by, Text value) {
    room->length = 0;
    buffer_append(room, by);
    buffer_push(room, '\0');
    buffer_append(room, value);
    return buffer_text(room);
}

void share_label_split(Text label, Text *by, Text *value) {
    text_split(&label, '\0', by);
    *value = label;
}

// A table may have the index rounded to `step`, and served rounded too.
static bool reconcile(double *index, double *sum, double served, double step) {
    if (!known(*sum)) {
        *sum = *index * served;
        return true;
    }
    const double exact = *sum / served;
    if (fabs(*index - exact) > step / 2 + exact / 100)
        return false;
    *index = exact;
    return true;
}

static bool check_normal(double normal, double whole, const char *name, Error *error) {
    return !known(normal) || normal <= whole * (1 + 1e-9) ||
           FAIL(error, ERROR_ROW, "%s_normal is a part of %s, which is %s", name, name,
                known(whole) ? "smaller" : "not given");
}

bool day_complete(Day *day, Error *error) {
    const double served = day->base[BASE_CUSTOMERS];
    if (!known(day->saidi) && !known(day->sum[SUM_CMI]))
        return FAIL(error, ERROR_ROW, "this day record has neither saidi nor cmi");
    if (known(served) && !reconcile(&day->saidi, &day->sum[SUM_CMI], served, 0.1))
        return FAIL(error, ERROR_ROW,
                    "saidi is %g, but cmi / served is %g minutes; drop one of them", day->saidi,
                    day->sum[SUM_CMI] / served);
    if (known(served) && !reconcile(&day->saifi, &day->sum[SUM_CI], served, 0.01))
        return FAIL(error, ERROR_ROW, "saifi is %g, but ci / served is %g; drop one of them",
                    day->saifi, day->sum[SUM_CI] / served);
    return check_normal(day->ci_normal, day->sum[SUM_CI], "ci", error) &&
           check_normal(day->cmi_normal, day->sum[SUM_CMI], "cmi", error);
}

SumSet day_stated_sums(const Day *day) {
    SumSet stated = 0;
    for (SumKind kind = 0; kind < SUM_KINDS; kind++)
        stated |= known(day->sum[kind]) ? SUM_BIT(kind) : 0;
    return stated;
}

static bool has_sustained(const Day *day) {
    return day->sum[SUM_CI] > 0 || day->sum[SUM_CMI] > 0 || day->saidi > 0 || day->saifi > 0;
}

static bool has_momentary(const Day *day) {
    return day->sum[SUM_MOMENTARY_CI] > 0 || day->sum[SUM_MOMENTARY_EVENT_CI] > 0;
}

bool day_is_quiet(const Day *day) {
    return !has_sustained(day) && !has_momentary(day);
}

double day_sum(const Day *day, SumKind kind) {
    if (known(day->sum[kind]))
        return day->sum[kind];
    if (SUM_BIT(kind) & SUM_BITS(SUM_PLANNED_CI, SUM_MOMENTARY_EVENT_CI))
        return 0;
    if (kind == SUM_FAST_MWH || kind == SUM_DELAYED_MWH)
        return has_momentary(day) ? NAN : 0;
    return has_sustained(day) || (kind == SUM_COST && has_momentary(day)) ? NAN : 0;
}

double day_unplanned(const Day *day, DailyIndex index) {
    const bool minutes = index == INDEX_SAIDI;
    const double planned = day_sum(day, minutes ? SUM_PLANNED_CMI : SUM_PLANNED_CI);
    if (planned == 0)
        return day_index(day, index);
    const double rest = day->sum[minutes ? SUM_CMI : SUM_CI] - planned;
    return rest < 0 ? 0 : rest / day->base[BASE_CUSTOMERS];
}

AreaPhrase area_phrase(Text area) {
    AreaPhrase phrase = {""};
    const Text shown = utf8_cut(area, 80);
    if (area.length)
        snprintf(phrase.text, sizeof phrase.text, " in area %.*s", TEXT_ARGS(shown));
    return phrase;
}
