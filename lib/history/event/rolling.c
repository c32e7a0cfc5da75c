// Judges the slots of each area, and makes the days' normal sums.
#include <gsl/gsl_statistics_double.h>

#include "core/stats/moments.h"
#include "history/event/slots_internal.h"

enum { MOST_SLOTS = 100000000 }; // of one area; only a mistyped year comes near it

// A window that equals the boundary but for rounding is not over it.
static const double ROUNDING = 1e-12;

// One area's slots by one measure, from the first midnight of the days.
typedef struct {
    SlotMeasure measure;
    double boundary;
    Doubles values;
    Doubles windows; // each ends with the slot of the same position
    ARRAY(bool) is_major;
} SlotSeries;

typedef struct {
    RollingSlots *slots;
    DaySums *day_sums;
    RollingVisitor visitor;
    Span span;
    SlotSeries series[2];
    size_t series_count;
    ARRAY(WindowBoundary) boundaries;
    ARRAY(MajorWindow) windows;
} SlotJudge;

static void fill_values(const SlotJudge *judge, const SlotArea *area, Text name,
                        SlotSeries *series) {
    double *value = series->values.items;
    for (Date date = judge->span.from; date <= judge->span.to; date++) {
        const bool is_active = date_map_get(&area->blocks, date);
        const double served = is_active ? day_sums_served(judge->day_sums, name, date) : NAN;
        for (size_t i = 0; i < judge->slots->per_day; i++) {
            const Slot *slot = is_active ? rolling_slot_at(judge->slots, area, date, i) : NULL;
            *value++ = !slot                           ? 0
                       : series->measure == SLOT_COUNT ? slot->count
                       : series->measure == SLOT_SAIDI ? sum_value(slot->cmi) / served
                                                       : sum_value(slot->ci) / served;
        }
    }
}

// A Sum gives back exactly what was put in, so equal windows are equal wherever they lie.
static void sum_windows(SlotSeries *series, size_t per_window) {
    const double *values = series->values.items;
    Sum sum = {0};
    for (size_t i = 0; i < series->values.count; i++) {
        if (values[i] != 0)
            sum_add(&sum, values[i]);
        if (i >= per_window && values[i - per_window] != 0)
            sum_add(&sum, -values[i - per_window]);
        series->windows.items[i] = sum_value(sum);
    }
}

static double kth_highest(const double *windows, size_t count, size_t rank) {
    Doubles copy = {0};
    for (size_t i = 0; i < count; i++)
        if (windows[i] > 0)
            ARRAY_PUSH(&copy, windows[i]);
    const double value =
        rank <= copy.count ? gsl_stats_select(copy.items, 1, copy.count, copy.count - rank) : 0;
    ARRAY_FREE(&copy);
    return value;
}

static bool fit(const SlotJudge *judge, const SlotSeries *series, WindowBoundary *boundary,
                Error *error) {
    const RollingSlots *slots = judge->slots;
    const BoundaryRule rule = slots->rules.rule;
    boundary->fitted_on = span_overlap(slots->rules.reference, judge->span);
    const size_t length = (size_t)span_days(boundary->fitted_on) * slots->per_day;
    const size_t count = length < slots->per_window ? 0 : length - slots->per_window + 1;
    const double needed = rule == BOUNDARY_RANK ? boundary->k : rule == BOUNDARY_SD ? 2 : 1;
    if ((double)count < needed)
        return FAIL(error, ERROR_DATA,
                    "the reference period holds %zu windows of the input, which runs from %s to "
                    "%s, but the boundary needs %.0f",
                    count, date_string(judge->span.from).text, date_string(judge->span.to).text,
                    needed);
    const double *windows = series->windows.items + slots->per_window - 1 +
                            (size_t)(boundary->fitted_on.from - judge->span.from) * slots->per_day;
    boundary->windows = (Count)count;
    if (rule == BOUNDARY_RANK) {
        boundary->value = kth_highest(windows, count, (size_t)boundary->k);
        return true;
    }
    const Moments moments = moments_of(windows, count);
    boundary->value =
        rule == BOUNDARY_SD ? moments.mean + boundary->k * moments.sd : boundary->k * moments.mean;
    return true;
}

static bool set_boundary(SlotJudge *judge, Text area, size_t position, Error *error) {
    const RollingRules *rules = &judge->slots->rules;
    SlotSeries *series = &judge->series[position];
    WindowBoundary boundary = {.area = area,
                               .measure = series->measure,
                               .rule = rules->rule,
                               .meds = rules->meds,
                               .value = rules->given[position],
                               .k = rules->k,
                               .hours = rules->hours,
                               .slot_minutes = rules->slot_minutes,
                               .windows = NO_COUNT,
                               .fitted_on = NO_SPAN,
                               .unplanned = rules->unplanned,
                               .synthetic = judge->slots->synthetic};
    if (rules->rule != BOUNDARY_GIVEN && !fit(judge, series, &boundary, error))
        return false;
    series->boundary = boundary.value;
    ARRAY_PUSH(&judge->boundaries, boundary);
    return true;
}

// Only whole windows are judged, unless the days are shorter than one.
static void mark_major(SlotSeries *series, size_t per_window) {
    const size_t count = series->values.count;
    const size_t first_whole = (per_window < count ? per_window : count) - 1;
    size_t left = 0;
    for (size_t i = count; i-- > 0;) {
        if (i >= first_whole && series->windows.items[i] > series->boundary * (1 + ROUNDING))
            left = per_window;
        series->is_major.items[i] = left > 0;
        left -= left > 0;
    }
}

// The factor on a slot in the normal figures.
static double part_kept(const RollingSlots *slots, const SlotSeries *series, size_t at) {
    if (!series->is_major.items[at])
        return 1;
    if (slots->rules.meds == MEDS_EXCLUDE)
        return 0;
    const double cap = series->boundary / (double)slots->per_window;
    return series->values.items[at] <= cap ? 1 : cap / series->values.items[at];
}

static Time slot_start(const SlotJudge *judge, size_t at) {
    return time_plus(time_at_midnight(judge->span.from),
                     (int64_t)at * judge->slots->rules.slot_minutes * MS_PER_MINUTE);
}

static void list_runs(SlotJudge *judge, Text area, const SlotSeries *series) {
    for (size_t first = 0, end = 0; first < series->values.count; first = ++end) {
        Sum before = {0};
        Sum after = {0};
        double highest = 0;
        for (; end < series->values.count && series->is_major.items[end]; end++) {
            sum_add(&before, series->values.items[end]);
            sum_add(&after, series->values.items[end] * part_kept(judge->slots, series, end));
            highest = fmax(highest, series->windows.items[end]);
        }
        if (end > first)
            ARRAY_PUSH(&judge->windows,
                       (MajorWindow){area, series->measure, slot_start(judge, first),
                                     slot_start(judge, end), (Count)(end - first), series->boundary,
                                     highest, sum_value(before), sum_value(after),
                                     judge->slots->synthetic});
    }
}

// Minutes follow the first measure, and customers the last.
static void treat_day(SlotJudge *judge, SlotArea *area, Date date) {
    RollingSlots *slots = judge->slots;
    const SlotSeries *minutes = &judge->series[0];
    const SlotSeries *customers = &judge->series[judge->series_count - 1];
    TreatedDay day = {0};
    for (size_t i = 0; i < slots->per_day; i++) {
        const Slot *slot = rolling_slot_at(slots, area, date, i);
        if (!slot)
            continue;
        const size_t at = (size_t)(date - judge->span.from) * slots->per_day + i;
        const double kept = part_kept(slots, minutes, at);
        sum_add(&day.cmi, sum_value(slot->cmi) * kept);
        sum_add(&day.ci, sum_value(slot->ci) * part_kept(slots, customers, at));
        day.is_major[0] |= minutes->is_major.items[at];
        day.is_major[1] |= customers->is_major.items[at];
        day.is_reduced |= kept < 1;
    }
    if (day.is_major[0] || day.is_major[1]) {
        ARRAY_PUSH(&slots->treated, day);
        *date_map_at(&area->treated, date) = (uint32_t)slots->treated.count;
    }
}

static bool judge_area(SlotJudge *judge, Text name, Error *error) {
    SlotArea *area = rolling_slots_area(judge->slots, name);
    rolling_slots_settle(judge->slots, area);
    for (size_t i = 0; i < judge->series_count; i++) {
        SlotSeries *series = &judge->series[i];
        fill_values(judge, area, name, series);
        sum_windows(series, judge->slots->per_window);
        if (!set_boundary(judge, name, i, error))
            return false;
        area->boundary[i] = series->boundary;
        mark_major(series, judge->slots->per_window);
        list_runs(judge, name, series);
    }
    for (Date date = judge->span.from; date <= judge->span.to; date++)
        if (date_map_get(&area->blocks, date))
            treat_day(judge, area, date);
    return true;
}

// A cap on SAIDI does not say what is left of SAIFI, nor the other way round.
static void set_normal_sums(Day *day, const TreatedDay *treated, const RollingRules *rules) {
    const bool keeps_planned = rules->unplanned;
    day->ci_normal = fmin(day->sum[SUM_CI], sum_value(treated->ci) +
                                                (keeps_planned ? day_sum(day, SUM_PLANNED_CI) : 0));
    day->cmi_normal =
        fmin(day->sum[SUM_CMI],
             sum_value(treated->cmi) + (keeps_planned ? day_sum(day, SUM_PLANNED_CMI) : 0));
    if (rules->meds != MEDS_CAP || !treated->is_reduced)
        return;
    if (rules->measure == SLOT_SAIDI)
        day->ci_normal = NAN;
    if (rules->measure == SLOT_SAIFI)
        day->cmi_normal = NAN;
}

static void visit_day(void *context, const Day *summed) {
    const SlotJudge *judge = context;
    const RollingRules *rules = &judge->slots->rules;
    const SlotArea *area = rolling_slots_area(judge->slots, summed->area);
    const uint32_t number = date_map_get(&area->treated, summed->date);
    const TreatedDay *treated = number ? &judge->slots->treated.items[number - 1] : NULL;
    Day day = *summed;
    day.ci_normal = day.sum[SUM_CI];
    day.cmi_normal = day.sum[SUM_CMI];
    if (treated)
        set_normal_sums(&day, treated, rules);
    day.meds = rules->meds;
    day.med_unplanned = rules->unplanned;
    day.med = flag_of(treated && treated->is_major[0]);
    if (judge->series[0].measure == SLOT_SAIDI)
        day.t_med = area->boundary[0];
    if (judge->series[judge->series_count - 1].measure == SLOT_SAIFI) {
        day.med_saifi = flag_of(treated && treated->is_major[1]);
        day.t_med_saifi = area->boundary[judge->series_count - 1];
    }
    judge->visitor.day(judge->visitor.context, &day);
}

static bool judge_areas(SlotJudge *judge, Error *error) {
    const size_t count = (size_t)span_days(judge->span) * judge->slots->per_day;
    if (count == 0)
        return true;
    if (count > MOST_SLOTS)
        return FAIL(error, ERROR_DATA,
                    "the outages run from %s to %s, which is too many slots; look for a mistyped "
                    "year, or give --from and --to",
                    date_string(judge->span.from).text, date_string(judge->span.to).text);
    for (size_t i = 0; i < judge->series_count; i++) {
        ARRAY_EXTEND(&judge->series[i].values, count);
        ARRAY_EXTEND(&judge->series[i].windows, count);
        ARRAY_EXTEND(&judge->series[i].is_major, count);
    }
    for (size_t i = 0; i < day_sums_area_count(judge->day_sums); i++)
        if (!judge_area(judge, day_sums_area_name(judge->day_sums, i), error))
            return false;
    return true;
}

bool rolling_slots_visit(RollingSlots *slots, DaySums *day_sums, RollingVisitor visitor,
                         Error *error) {
    const bool both = slots->rules.measure == SLOT_BOTH;
    SlotJudge judge = {slots,
                       day_sums,
                       visitor,
                       day_sums_span(day_sums),
                       {{both ? SLOT_SAIDI : slots->rules.measure}, {SLOT_SAIFI}},
                       both ? 2 : 1};
    const bool judged = judge_areas(&judge, error);
    for (size_t i = 0; judged && i < judge.boundaries.count; i++)
        visitor.boundary(visitor.context, &judge.boundaries.items[i]);
    if (judged)
        day_sums_visit(day_sums, (DayVisitor){visit_day, NULL, &judge});
    for (size_t i = 0; judged && i < judge.windows.count; i++)
        visitor.window(visitor.context, &judge.windows.items[i]);
    for (size_t i = 0; i < judge.series_count; i++) {
        ARRAY_FREE(&judge.series[i].values);
        ARRAY_FREE(&judge.series[i].windows);
        ARRAY_FREE(&judge.series[i].is_major);
    }
    ARRAY_FREE(&judge.boundaries);
    ARRAY_FREE(&judge.windows);
    return judged;
}
