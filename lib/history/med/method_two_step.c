// Fumagalli's criterion 2 (equations 3 and 4): the gate is mean + 1 sd of daily CAIDI unless it is
// given, and T is mean + k sd of the days above the gate.
#include "history/med/method.h"

// CAIDI is a quotient, so days of one restoration time can differ in their last digits.
#define ROUNDING 1e-12

static void fit_gate(const Readings *days, GateRule rule, Threshold *threshold) {
    Doubles caidis = {0};
    for (size_t i = 0; i < days->count; i++)
        if (days->items[i].caidi > 0)
            ARRAY_PUSH(&caidis, days->items[i].caidi);
    const Moments caidi = moments_of(caidis.items, caidis.count);
    threshold->caidi_days = (Count)caidis.count;
    threshold->caidi_mean = caidi.mean;
    threshold->caidi_sd = caidi.sd;
    threshold->gate_k = rule.is_given ? rule.k : 1;
    if (!known(threshold->gate_k))
        threshold->caidi_gate = rule.minutes;
    else if (caidi.sd > ROUNDING * caidi.mean)
        threshold->caidi_gate = caidi.mean + threshold->gate_k * caidi.sd;
    ARRAY_FREE(&caidis);
}

void two_step_fit(const Sample *sample, const FitOptions *options, Threshold *threshold) {
    const Readings *days = sample->days;
    fit_gate(days, options->gate, threshold);
    Doubles gated = {0};
    for (size_t i = 0; i < days->count; i++)
        if (days->items[i].caidi > threshold->caidi_gate)
            ARRAY_PUSH(&gated, days->items[i].value);
    const Moments passed = moments_of(gated.items, gated.count);
    threshold->gated_days = (Count)gated.count;
    threshold->mean = passed.mean;
    threshold->sd = passed.sd;
    if (gated.count == 0)
        threshold->reason = TEXT("no day passes the CAIDI gate");
    else if (gated.count == 1)
        threshold->reason = TEXT("only one day passes the CAIDI gate");
    else if (passed.sd == 0)
        threshold->reason = TEXT("the days that pass the CAIDI gate are all equal");
    else
        threshold->value = passed.mean + options->k * passed.sd;
    ARRAY_FREE(&gated);
}
