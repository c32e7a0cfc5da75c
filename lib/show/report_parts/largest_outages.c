#include "show/report_parts/largest_outages.h"

static Text key_of(LargestOutages *book, Text area, Date date) {
    book->key.length = 0;
    buffer_append(&book->key, KEY_OF(date));
    buffer_append(&book->key, area);
    return buffer_text(&book->key);
}

// Ties go by id and then by start, so that the order of the input makes no difference.
static bool is_larger(const Outage *outage, double cmi, const LargeOutage *other) {
    const int by_id = text_compare(outage->id, text_of(other->id));
    return cmi != other->cmi ? cmi > other->cmi
           : by_id           ? by_id < 0
                             : time_instant(outage->start) < time_instant(other->start);
}

void largest_outages_add(LargestOutages *book, Text area, const Outage *outage) {
    if (outage_is_open(outage))
        return;
    const size_t number = names_add(&book->keys, key_of(book, area, time_date(outage->start)));
    ARRAY_EXTEND(&book->days, number + 1);
    DayOfOutages *day = &book->days.items[number];
    const double cmi = outage_weighted_minutes(outage, outage->customers);
    day->count++;
    day->cmi += cmi;
    size_t at = day->kept;
    while (at && is_larger(outage, cmi, &day->largest[at - 1]))
        at--;
    if (at == LARGEST_OF_A_DAY)
        return;
    if (day->kept == LARGEST_OF_A_DAY) {
        const LargeOutage *last = &day->largest[--day->kept];
        free(last->id);
        free(last->cause);
        free(last->feeder);
    }
    memmove(&day->largest[at + 1], &day->largest[at], (day->kept++ - at) * sizeof *day->largest);
    day->largest[at] = (LargeOutage){text_copy(outage->id),
                                     text_copy(outage->cause),
                                     text_copy(outage->feeder),
                                     outage->start,
                                     outage_duration_ms(outage) / MS_PER_MINUTE,
                                     outage->customers,
                                     cmi};
}

const DayOfOutages *largest_outages_of(LargestOutages *book, Text area, Date date) {
    const size_t number = names_find(&book->keys, key_of(book, area, date));
    return number == NOT_FOUND ? NULL : &book->days.items[number];
}
