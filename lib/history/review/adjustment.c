#include "history/review/adjustment.h"

bool adjustment_check(const Adjustment *adjustment, Error *error) {
    const bool has_line = adjustment->source_line != NO_COUNT;
    if (!adjustment->id.length && !(has_line && adjustment->source.length))
        return FAIL(error, ERROR_ROW, "an adjustment needs an id, or a source and a source_line");
    if (!text_trim(adjustment->reason).length)
        return FAIL(error, ERROR_ROW, "an adjustment needs a reason");
    if (adjustment->action == ADJUST_SET &&
        (!adjustment->field.length || !adjustment->value.length))
        return FAIL(error, ERROR_ROW, "set needs a field and a value");
    if (adjustment->action == ADJUST_EXCLUDE &&
        (adjustment->field.length || adjustment->value.length))
        return FAIL(error, ERROR_ROW, "exclude takes no field or value; did you mean set?");
    return true;
}

static bool names_file(Text name, Text path) {
    if (path.length <= name.length)
        return text_equal(name, path);
    const size_t folders = path.length - name.length;
    return path.bytes[folders - 1] == '/' && text_equal(name, text_after(path, folders));
}

bool adjustment_matches(const Adjustment *adjustment, const Outage *outage) {
    const bool has_line = adjustment->source_line != NO_COUNT;
    return (!adjustment->id.length || text_equal(adjustment->id, outage->id)) &&
           (!has_line || adjustment->source_line == outage->source_line) &&
           (!has_line || !adjustment->source.length ||
            names_file(adjustment->source, outage->source)) &&
           (!adjustment->source_sheet.length ||
            text_equal(adjustment->source_sheet, outage->source_sheet));
}

// By `minutes` or `end`; NaN if it has neither.
static double stated_minutes(const Outage *outage) {
    if (!known(outage->minutes) && !time_given(outage->end))
        return NAN;
    return known_or(outage->minutes, outage_duration_ms(outage) / MS_PER_MINUTE);
}

bool outage_has_own_cmi(const Outage *outage) {
    const double plain = outage->customers * stated_minutes(outage);
    return fabs(outage->cmi - plain) > outage->customers + plain / 100;
}

bool outage_rework(Outage *outage, const Outage *original, FieldsSet set, Zone *zone,
                   Error *error) {
    const bool ends_moved = (set.start || set.end) && time_given(outage->end);
    Outage timed = *outage;
    timed.cmi = NAN;
    if (ends_moved && !set.minutes)
        timed.minutes = NAN;
    if ((zone && !outage_place(&timed, zone, error)) || !outage_check(&timed, error))
        return false;
    const double minutes = stated_minutes(&timed);
    if (known(outage->minutes))
        outage->minutes = minutes;
    if (!known(outage->cmi) || set.cmi)
        return outage_check(outage, error);
    if (ends_moved || set.minutes || (set.customers && original->customers == 0))
        outage->cmi = known_or(outage->customers * minutes, 0);
    else if (set.customers)
        outage->cmi = original->cmi * outage->customers / original->customers;
    return true;
}
