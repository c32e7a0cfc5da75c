#include "money/payment/schedule.h"

#include <stdio.h>
#include <utf8proc.h>

#include "core/base/memory.h"
#include "core/base/utf8.h"
#include "core/calendar/time.h"

// No known schedule pays over three times the annual charge, while 10 for 10% is an easy slip.
enum { GREATEST_SHARE = 5 };

const char *const pay_measure_names[] = {"hours", "total_hours", "interruptions", "momentaries",
                                         NULL};

SchedulePhrase schedule_phrase(Text name) {
    SchedulePhrase phrase = {"the schedule without a name"};
    const Text shown = utf8_cut(name, 80);
    if (name.length)
        snprintf(phrase.text, sizeof phrase.text, "schedule \"%.*s\"", TEXT_ARGS(shown));
    return phrase;
}

static double units_of(PayMeasure measure, double value) {
    return pay_measure_is_time(measure) ? rint(value * MS_PER_HOUR) : value;
}

bool payment_rule_check(const PaymentRule *rule, Error *error) {
    if (known(rule->over) == known(rule->at_least))
        return FAIL(error, ERROR_ROW, "a step needs one of over and at_least, and not both");
    if (known(rule->amount) == known(rule->share))
        return FAIL(error, ERROR_ROW, "a step needs one of amount and share, and not both");
    if (known(rule->every) != known(rule->add))
        return FAIL(error, ERROR_ROW, "every and add go together; give both or neither");
    if (units_of(rule->measure, rule->every) == 0)
        return FAIL(error, ERROR_ROW, "every is less than a millisecond");
    if (rule->share > GREATEST_SHARE || rule->period_cap_share > GREATEST_SHARE)
        return FAIL(error, ERROR_ROW,
                    "a share of %g times the charge is implausible; write 0.1 for 10%%",
                    fmax(rule->share, rule->period_cap_share));
    return !known(rule->share) || !(rule->add > GREATEST_SHARE) ||
           FAIL(error, ERROR_ROW,
                "add is %g, but in a step with a share it is a share too; write 0.1 for 10%%",
                rule->add);
}

static PayStep step_of(const PaymentRule *rule, PayMeasure measure) {
    PayStep step = {*rule, units_of(measure, known_or(rule->over, rule->at_least))};
    step.least = fmax(1, known(rule->over) ? floor(step.threshold) + 1 : ceil(step.threshold));
    step.rule.schedule = step.rule.note = NO_TEXT;
    step.rule.measure = measure;
    return step;
}

static bool agree_on_cap(double *cap, double stated, const char *name, Error *error) {
    if (islessgreater(*cap, stated))
        return FAIL(error, ERROR_DATA,
                    "%s is both %.15g and %.15g; it holds for the whole schedule, so give it once",
                    name, *cap, stated);
    *cap = known_or(*cap, stated);
    return true;
}

static int compare_steps(const void *a, const void *b) {
    return COMPARE(((const PayStep *)a)->least, ((const PayStep *)b)->least);
}

static bool check_steps(const PaySchedule *schedule, Error *error) {
    for (size_t i = 1; i < schedule->steps.count; i++) {
        const PayStep *lower = &schedule->steps.items[i - 1];
        const double threshold = known_or(lower->rule.over, lower->rule.at_least);
        if (lower->least == lower[1].least || lower->threshold == lower[1].threshold)
            return FAIL(error, ERROR_DATA,
                        "two steps begin at %g %s; drop one or, if both pay, name their schedules "
                        "apart",
                        threshold, pay_measure_names[schedule->measure - 1]);
        if (known(lower->rule.every))
            return FAIL(error, ERROR_DATA,
                        "the step at %g has every and add, which only the last step may have",
                        threshold);
    }
    return true;
}

static bool add_step(PaySchedule *schedule, const PaymentRule *rule, PayMeasure measure,
                     Error *error) {
    if (schedule->measure != measure)
        return FAIL(error, ERROR_DATA,
                    "some measure %s and others %s; give each measure a schedule name of its own",
                    pay_measure_names[schedule->measure - 1], pay_measure_names[measure - 1]);
    ARRAY_PUSH(&schedule->steps, step_of(rule, measure));
    ARRAY_SORT(&schedule->steps, compare_steps);
    schedule->needs_charge |= known(rule->share) || known(rule->period_cap_share);
    return agree_on_cap(&schedule->cap, rule->cap, "cap", error) &&
           agree_on_cap(&schedule->period_cap, rule->period_cap, "period_cap", error) &&
           agree_on_cap(&schedule->period_cap_share, rule->period_cap_share, "period_cap_share",
                        error) &&
           check_steps(schedule, error);
}

bool pay_schedules_add(PaySchedules *schedules, const PaymentRule *rule, Error *error) {
    const PayMeasure measure = rule->measure ? rule->measure : PAY_HOURS;
    const size_t number = names_add(&schedules->names, rule->schedule);
    const Text name = rule->schedule.length ? names_key(&schedules->names, number) : NO_TEXT;
    if (number == schedules->schedules.count)
        ARRAY_PUSH(
            &schedules->schedules,
            (PaySchedule){name, measure, .cap = NAN, .period_cap = NAN, .period_cap_share = NAN});
    if (add_step(&schedules->schedules.items[number], rule, measure, error))
        return true;
    error_prefix(error, "the steps of %s clash: ", schedule_phrase(name).text);
    return false;
}

const PayStep *pay_schedule_falling_step(const PaySchedule *schedule) {
    for (size_t i = 1; i < schedule->steps.count; i++) {
        const PayStep *step = &schedule->steps.items[i];
        if (step->rule.amount < step[-1].rule.amount || step->rule.share < step[-1].rule.share)
            return step;
    }
    return NULL;
}

// The caller frees it.
static char *letters_and_digits(Text name) {
    char *folded = (char *)utf8proc_NFKC_Casefold((const utf8proc_uint8_t *)name.bytes);
    if (!folded)
        memory_exhausted();
    char *to = folded;
    for (const char *from = folded; *from; from++)
        if (is_letter(*from) || is_digit(*from) || (unsigned char)*from > 127)
            *to++ = *from;
    *to = '\0';
    return folded;
}

static bool may_be_one_name(Text a, Text b) {
    if (!a.length || !b.length)
        return true;
    char *left = letters_and_digits(a);
    char *right = letters_and_digits(b);
    const bool are_alike = !strcmp(left, right);
    free(left);
    free(right);
    return are_alike;
}

const PaySchedule *pay_schedules_namesake(const PaySchedules *schedules, size_t position) {
    const PaySchedule *later = &schedules->schedules.items[position];
    for (const PaySchedule *one = schedules->schedules.items; one < later; one++)
        if (one->measure == later->measure && may_be_one_name(one->name, later->name))
            return one;
    return NULL;
}

double pay_step_amount(const PayStep *step, double units, double charge) {
    const PaymentRule *rule = &step->rule;
    double pay = known_or(rule->amount, rule->share);
    if (known(rule->every))
        pay += rule->add * floor((units - step->threshold) / units_of(rule->measure, rule->every));
    return money_rounded(fmax(known(rule->share) ? pay * charge : pay, rule->minimum));
}

double pay_schedule_period_cap(const PaySchedule *schedule, double charge) {
    return fmin(schedule->period_cap, money_rounded(schedule->period_cap_share * charge));
}
