// Schedules of payments to customers for long or repeated outages.
//
// With x the measure and t the threshold of the highest step that x reaches, a customer is owed
//     min(cap, max(minimum, u (pay + add floor((x - t) / every))))
// where pay is the step's amount and u is 1, or pay is its share and u the customer's charge.
#ifndef MONEY_PAYMENT_SCHEDULE_H
#define MONEY_PAYMENT_SCHEDULE_H

#include "core/base/error.h"
#include "core/base/names.h"
#include "core/base/quantity.h"

typedef enum { PAY_HOURS = 1, PAY_TOTAL_HOURS, PAY_INTERRUPTIONS, PAY_MOMENTARIES } PayMeasure;
extern const char *const pay_measure_names[]; // NULL-terminated

// One step of a schedule.
typedef struct {
    Text schedule, note;
    PayMeasure measure;
    double over, at_least, amount, share, minimum, every, add;
    double cap, period_cap, period_cap_share;
} PaymentRule;

// Checks that its fields go together.
MUST_CHECK bool payment_rule_check(const PaymentRule *rule, Error *error);

// Hours are counted in whole milliseconds, so that thresholds are met exactly.
typedef struct {
    PaymentRule rule; // without its texts
    double threshold; // in the measure's units
    double least;     // the fewest units that reach it
} PayStep;

typedef struct {
    Text name;
    PayMeasure measure;
    ARRAY(PayStep) steps; // from the lowest
    double cap, period_cap, period_cap_share;
    bool needs_charge;
} PaySchedule;

// Starts zeroed.
typedef struct {
    Names names;
    ARRAY(PaySchedule) schedules;
} PaySchedules;

// The rule is checked. Fails if it clashes with the other steps of its schedule.
MUST_CHECK bool pay_schedules_add(PaySchedules *schedules, const PaymentRule *rule, Error *error);

// The first step that pays less than the one below it; NULL if there is none.
const PayStep *pay_schedule_falling_step(const PaySchedule *schedule);

// An earlier schedule of the same measure that this one may be meant to continue: one of the two
// has no name, or the names differ only in case, spacing, punctuation or Unicode form. Or NULL.
const PaySchedule *pay_schedules_namesake(const PaySchedules *schedules, size_t position);

// The highest step that so many milliseconds or interruptions reach; NULL if none.
static inline const PayStep *pay_schedule_step(const PaySchedule *schedule, double units) {
    size_t reached = 0;
    while (reached < schedule->steps.count && units >= schedule->steps.items[reached].least)
        reached++;
    return reached ? &schedule->steps.items[reached - 1] : NULL;
}

// What that step pays each customer, before any cap.
double pay_step_amount(const PayStep *step, double units, double charge);

// The most for one customer's period; NaN if there is no such cap.
double pay_schedule_period_cap(const PaySchedule *schedule, double charge);

// To a millionth, so that 0.1 x 1234.5 is 123.45.
static inline double money_rounded(double amount) {
    return amount < 1e9 ? rint(amount * 1e6) / 1e6 : amount;
}

// For messages: schedule "storm", or else: the schedule without a name.
typedef struct {
    char text[96];
} SchedulePhrase;
SchedulePhrase schedule_phrase(Text name);

static inline bool pay_measure_is_time(PayMeasure measure) {
    return measure != PAY_INTERRUPTIONS && measure != PAY_MOMENTARIES;
}

#endif
