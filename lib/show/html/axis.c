#include "show/html/axis.h"

#include <math.h>
#include <stdio.h>

#include "core/calendar/date.h"
#include "show/display/numbers.h"
#include "show/display/phrase.h"

// Values beyond these are drawn at them, so that no difference or ratio overflows.
static const double LARGEST = 1e100, SMALLEST = 1e-100;

static double bounded(const Scale *scale, double value) {
    return fmin(fmax(value, scale->kind == AXIS_LOG ? SMALLEST : -LARGEST), LARGEST);
}

bool scale_can_show(const Scale *scale, double value) {
    return !isnan(value) && (scale->kind != AXIS_LOG || value > 0);
}

void scale_include(Scale *scale, double value) {
    if (!scale_can_show(scale, value))
        return;
    value = bounded(scale, value);
    scale->low = scale->has_range ? fmin(scale->low, value) : value;
    scale->high = scale->has_range ? fmax(scale->high, value) : value;
    scale->has_range = true;
}

static Tick *add_tick(Scale *scale, double value) {
    ARRAY_PUSH(&scale->ticks, (Tick){.value = value});
    return &scale->ticks.items[scale->ticks.count - 1];
}

// `step` is the least difference that the label must show.
static void add_number_tick(Scale *scale, double value, double step) {
    const int decimals = (int)fmax(0, ceil(-log10(step) - 1e-9));
    const bool in_millions = step >= 1e6 && step < 1e12;
    Buffer label = {0};
    if (value != 0 && (decimals > 6 || fabs(value) >= 1e13))
        buffer_printf(&label, "%g", value);
    else
        figure_append(&label, in_millions ? value / 1e6 : value, decimals > 6 ? 0 : decimals);
    Tick *tick = add_tick(scale, value);
    snprintf(tick->label, sizeof tick->label, "%s%s", buffer_string(&label),
             in_millions && value != 0 && fabs(value) < 1e13 ? " M" : "");
    buffer_free(&label);
}

// The least of 1, 2, 5, 10, 20, ... (and their tenths) that is at least that.
static double round_step(double least) {
    const double power = pow(10, floor(log10(least)));
    const double digit = least / power;
    return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

static void choose_linear(Scale *scale, int wanted) {
    if (scale->kind == AXIS_AMOUNT)
        scale_include(scale, 0);
    const double size = fmax(fabs(scale->low), fabs(scale->high));
    if (scale->high - scale->low <= fmax(1e-9 * size, SMALLEST))
        scale->high = scale->low + (size > SMALLEST ? size : 1);
    const double step = round_step((scale->high - scale->low) / wanted);
    const double first = floor(scale->low / step + 1e-9);
    const int steps = (int)(ceil(scale->high / step - 1e-9) - first);
    for (int i = 0; i <= steps; i++)
        add_number_tick(scale, (first + i) * step, step);
    scale->low = first * step;
    scale->high = (first + steps) * step;
}

// Ticks at powers of ten, and over a short range at twice and five times them too.
static void choose_log(Scale *scale, int wanted) {
    static const double digits[] = {1, 2, 5};
    scale->low = 1 / round_step(1 / scale->low);
    scale->high = round_step(fmax(scale->high, 2.5 * scale->low));
    const double decades = log10(scale->high / scale->low);
    const size_t digit_count = decades * 3 <= wanted + 1 || decades < 2.2 ? 3 : 1;
    const int stride = (int)ceil(decades / (wanted + 2));
    for (int power = (int)floor(log10(scale->low)); power <= log10(scale->high) + 1e-9; power++)
        for (size_t i = 0; i < digit_count && power % stride == 0; i++) {
            const double value = digits[i] * pow(10, power);
            if (value >= scale->low * 0.999 && value <= scale->high * 1.001)
                add_number_tick(scale, value, pow(10, power));
        }
}

static void choose_days(Scale *scale, int wanted) {
    const Date step = (Date)ceil((scale->high - scale->low + 1) / wanted);
    for (Date date = (Date)scale->low; date <= (Date)scale->high; date += step) {
        const Civil civil = date_to_civil(date);
        Tick *tick = add_tick(scale, date);
        snprintf(tick->label, sizeof tick->label, "%d %.3s", civil.day, month_name(civil.month));
    }
}

static int month_stride(double months, int wanted) {
    static const int strides[] = {1, 2, 3, 6};
    for (size_t i = 0; i < COUNT_OF(strides); i++)
        if (months / strides[i] <= wanted && months < 36)
            return strides[i];
    return 12 * (int)round_step(fmax(1, months / 12 / wanted * 1.2));
}

static void choose_dates(Scale *scale, int wanted) {
    scale->high = fmin(fmax(scale->high, scale->low + 1), LAST_DATE);
    scale->low = fmin(scale->low, scale->high - 1);
    if (scale->high - scale->low < 62) {
        choose_days(scale, wanted);
        return;
    }
    const int stride = month_stride((scale->high - scale->low) / 30.5, wanted * 3 / 2);
    const Civil first = date_to_civil((Date)scale->low);
    const Civil last = date_to_civil((Date)scale->high);
    for (int month = 12 * first.year + first.month - (first.day == 1);
         month < 12 * last.year + last.month; month++) {
        if (month % stride)
            continue;
        const Civil civil = {month / 12, month % 12 + 1, 1};
        Tick *tick = add_tick(scale, date_from_civil(civil));
        if (civil.month == 1 && scale->kind == AXIS_DATES)
            snprintf(tick->label, sizeof tick->label, "%d", civil.year);
        else
            snprintf(tick->label, sizeof tick->label, "%.3s", month_name(civil.month));
    }
}

void scale_choose_ticks(Scale *scale, int wanted) {
    if (!scale->has_range)
        scale_include(scale, 1);
    if (scale->kind == AXIS_LOG)
        choose_log(scale, wanted);
    else if (scale->kind == AXIS_DATES || scale->kind == AXIS_MONTHS)
        choose_dates(scale, wanted);
    else if (scale->kind != AXIS_CATEGORIES)
        choose_linear(scale, wanted);
}

double scale_place(const Scale *scale, double value) {
    value = bounded(scale, value);
    const double part = scale->kind == AXIS_LOG
                            ? log(value / scale->low) / log(scale->high / scale->low)
                            : (value - scale->low) / (scale->high - scale->low);
    return scale->start + fmin(fmax(part, 0), 1) * (scale->end - scale->start);
}
