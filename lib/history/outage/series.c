#include "history/outage/series.h"

#include "history/outage/records.h"

// Most of a Day is blank, so it is kept as a mask and the words that differ from a blank one.
enum { DAY_WORDS = (sizeof(Day) + sizeof(uint64_t) - 1) / sizeof(uint64_t) };
_Static_assert(DAY_WORDS <= 64, "the mask has a bit for each word of a Day");

typedef union {
    Day day;
    uint64_t words[DAY_WORDS];
} DayWords;

static const DayWords *blank_words(void) {
    static DayWords blank;
    if (blank.day.date != NO_DATE)
        blank.day = BLANK(Day, day_type);
    return &blank;
}

static void pack(Series *series, const Day *day) {
    const DayWords *blank = blank_words();
    DayWords given = *blank;
    given.day = *day;
    given.day.area = NO_TEXT;
    const size_t start = series->packed.count;
    ARRAY_PUSH(&series->packed, 0);
    for (size_t i = 0; i < DAY_WORDS; i++)
        if (given.words[i] != blank->words[i]) {
            ARRAY_PUSH(&series->packed, given.words[i]);
            series->packed.items[start] |= UINT64_C(1) << i;
        }
    *date_map_at(&series->starts, day->date) = (uint32_t)start + 1;
}

bool series_day(const Series *series, Date date, Day *day) {
    const uint32_t start = date_map_get(&series->starts, date);
    if (!start)
        return false;
    const uint64_t *word = &series->packed.items[start - 1];
    DayWords found = *blank_words();
    uint64_t mask = *word++;
    for (size_t i = 0; mask; i++, mask >>= 1)
        if (mask & 1)
            found.words[i] = *word++;
    *day = found.day;
    day->area = series->area;
    return true;
}

int32_t series_count(const Series *series, Span span) {
    const Span shared = span_overlap(span, series->span);
    int32_t count = 0;
    for (Date date = shared.from; date <= shared.to; date++)
        count += date_map_get(&series->starts, date) != 0;
    return count;
}

static Series *series_for(History *history, Text area) {
    const size_t number = names_add(&history->areas, area);
    if (number == history->series.count)
        ARRAY_PUSH(&history->series,
                   (Series){.area = area.length ? names_key(&history->areas, number) : NO_TEXT,
                            .span = NO_SPAN});
    return &history->series.items[number];
}

bool history_add(History *history, const Day *day, Error *error) {
    Series *series = series_for(history, day->area);
    Day before;
    if (!series_day(series, day->date, &before))
        series->day_count++;
    else if (before.revision == day->revision || before.revision == NO_COUNT ||
             day->revision == NO_COUNT)
        return FAIL(error, ERROR_DATA,
                    "%s%s is given twice; if these are parts of one day, rel-daily adds them up",
                    date_string(day->date).text, area_phrase(day->area).text);
    else if (before.revision > day->revision)
        return true;
    span_include(&series->span, day->date);
    series->stated |= day_stated_sums(day);
    series->has_saifi_tags |= day->med_saifi != FLAG_UNKNOWN || day->saifi_unfitted;
    series->is_synthetic |= day->synthetic;
    series->lacks_saifi |= !known(day->saifi);
    pack(series, day);
    return true;
}

const Series *history_find(const History *history, Text area) {
    const size_t number = names_find(&history->areas, area);
    return number == NOT_FOUND ? NULL : &history->series.items[number];
}
