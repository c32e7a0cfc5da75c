#include "core/calendar/zone.h"

#include <dirent.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "core/base/buffer.h"
#include "core/base/memory.h"

enum { REMEMBERED_DAYS = 1 << 14, SECONDS_PER_DAY = 86400 };

// The offsets in one UTC day. No zone has changed its clocks twice in a day.
typedef struct {
    Date date;
    int32_t change_ms;
    int16_t before, after;
} ZoneDay;

typedef struct {
    char name[16];
    int32_t offset_minutes;
} ZoneAbbreviation;

struct Zone {
    char *name;
    char *setting; // for TZ; NULL for a fixed offset
    int32_t fixed_minutes;
    ZoneDay days[REMEMBERED_DAYS];

    // What it calls its time in January and in July of the year last asked about.
    int named_year;
    ZoneAbbreviation abbreviations[2];
};

// Appends a slash and the folder's entry of that name, in the case that the entry has.
static void append_entry(Buffer *setting, Text name) {
    DIR *folder = opendir(buffer_string(setting) + 1);
    buffer_push(setting, '/');
    const size_t start = setting->length;
    buffer_append(setting, name);
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (text_equal_ignoring_case(text_of(entry->d_name), name))
            memcpy(setting->bytes + start, entry->d_name, name.length);
    if (folder)
        closedir(folder);
}

// libc takes an unknown name for UTC and says nothing, so look for the zone's file first.
// The zones under right/ count leap seconds, which would shift every time.
static char *find_setting(const char *name) {
    if (name[0] == '/' || strstr(name, ".."))
        return NULL;
    const char *folder = getenv("TZDIR");
    Buffer setting = {0};
    buffer_printf(&setting, ":%s", folder && *folder == '/' ? folder : "/usr/share/zoneinfo");
    bool is_barred = false;
    for (Text rest = text_of(name), part; text_split(&rest, '/', &part);) {
        is_barred |= text_equal_ignoring_case(part, TEXT("right")) ||
                     text_equal_ignoring_case(part, TEXT("localtime"));
        append_entry(&setting, part);
    }
    char magic[4] = {0};
    FILE *file = is_barred ? NULL : fopen(buffer_string(&setting) + 1, "rb");
    const bool found = file && fread(magic, sizeof magic, 1, file) && !memcmp(magic, "TZif", 4);
    if (file)
        fclose(file);
    if (!found)
        buffer_free(&setting);
    return setting.bytes;
}

Zone *zone_open(const char *name, Error *error) {
    Time fixed = {0};
    const bool is_fixed = text_equal_ignoring_case(text_of(name), TEXT("UTC")) ||
                          time_parse_offset(text_of(name), &fixed);
    char *setting = is_fixed ? NULL : find_setting(name);
    if (!is_fixed && !setting) {
        error_set(error, ERROR_USAGE,
                  "no such zone in the tz database; give a name such as America/Chicago, "
                  "or an offset such as -06:00");
        return NULL;
    }
    Zone *zone = memory_zeroed(1, sizeof *zone);
    zone->name = text_copy(text_of(name));
    zone->setting = setting;
    zone->fixed_minutes = fixed.offset_minutes;
    for (size_t i = 0; i < REMEMBERED_DAYS; i++)
        zone->days[i].date = NO_DATE;
    return zone;
}

void zone_close(Zone *zone) {
    if (!zone)
        return;
    free(zone->name);
    free(zone->setting);
    free(zone);
}

// In whole minutes, which is all that RFC 3339 can write.
static int16_t libc_offset(int64_t second) {
    const time_t instant = (time_t)second;
    struct tm local;
    if (!localtime_r(&instant, &local))
        return 0;
    const Date date =
        date_from_civil((Civil){local.tm_year + 1900, local.tm_mon + 1, local.tm_mday});
    const int of_day = 3600 * local.tm_hour + 60 * local.tm_min + local.tm_sec;
    return (int16_t)lround((double)((int64_t)date * SECONDS_PER_DAY + of_day - second) / 60);
}

static void make_current(const Zone *zone) {
    const char *current = getenv("TZ");
    if ((!current || strcmp(current, zone->setting) != 0) && setenv("TZ", zone->setting, 1) != 0)
        memory_exhausted();
    tzset();
}

RARELY_CALLED static ZoneDay look_up_day(const Zone *zone, Date date) {
    if (!zone->setting)
        return (ZoneDay){date, 0, (int16_t)zone->fixed_minutes, (int16_t)zone->fixed_minutes};
    make_current(zone);
    const int64_t midnight = (int64_t)date * SECONDS_PER_DAY;
    int32_t early = 0;
    int32_t late = SECONDS_PER_DAY - 1;
    ZoneDay day = {date, 0, libc_offset(midnight), libc_offset(midnight + late)};
    while (day.before != day.after && late - early > 1) {
        const int32_t middle = (early + late) / 2;
        *(libc_offset(midnight + middle) == day.before ? &early : &late) = middle;
    }
    day.change_ms = late * MS_PER_SECOND;
    return day;
}

static inline int32_t offset_at(Zone *zone, int64_t instant) {
    const Date date = date_of_ms(instant);
    ZoneDay *day = &zone->days[(uint32_t)date % REMEMBERED_DAYS];
    if (day->date != date)
        *day = look_up_day(zone, date);
    return instant - (int64_t)date * MS_PER_DAY < day->change_ms ? day->before : day->after;
}

Time zone_time_at(Zone *zone, int64_t instant) {
    const int32_t offset = offset_at(zone, instant);
    return (Time){instant + (int64_t)offset * MS_PER_MINUTE, offset, TIME_LOCAL};
}

static ZoneAbbreviation abbreviation_on(Civil civil) {
    const time_t instant = (time_t)date_from_civil(civil) * SECONDS_PER_DAY;
    ZoneAbbreviation abbreviation = {.offset_minutes = libc_offset(instant)};
    struct tm local;
    if (!localtime_r(&instant, &local) ||
        !strftime(abbreviation.name, sizeof abbreviation.name, "%Z", &local))
        abbreviation.name[0] = '\0';
    return abbreviation;
}

bool zone_offset_named(Zone *zone, Text name, int year, int32_t *offset_minutes) {
    if (!zone->setting)
        return false;
    if (zone->named_year != year) {
        make_current(zone);
        zone->named_year = year;
        zone->abbreviations[0] = abbreviation_on((Civil){year, 1, 15});
        zone->abbreviations[1] = abbreviation_on((Civil){year, 7, 15});
    }
    for (size_t i = 0; i < COUNT_OF(zone->abbreviations); i++) {
        const Text own = text_of(zone->abbreviations[i].name);
        const bool is_australian = zone->abbreviations[i].offset_minutes >= 8 * 60 &&
                                   text_starts_with(own, TEXT("A")); // AEST was EST until 2014
        if (text_equal_ignoring_case(own, name) ||
            (is_australian && text_equal_ignoring_case(text_after(own, 1), name))) {
            *offset_minutes = zone->abbreviations[i].offset_minutes;
            return true;
        }
    }
    return false;
}

static bool is_shown(Zone *zone, Time time) {
    return offset_at(zone, time_instant(time)) == time.offset_minutes;
}

NOT_INLINE static bool place_any(Zone *zone, Time *time, const Time *not_before, Error *error) {
    if (time->kind != TIME_NAIVE) {
        const Time moved = zone_time_at(zone, time_instant(*time));
        if (!span_holds((Span){FIRST_DATE, LAST_DATE}, time_date(moved)))
            return FAIL(error, ERROR_ROW, "outside the years 1 to 9999 in %s", zone->name);
        *time = moved;
        return true;
    }
    const Time first = {time->wall_ms, offset_at(zone, time->wall_ms - MS_PER_DAY), TIME_LOCAL};
    const Time second = {time->wall_ms, offset_at(zone, time->wall_ms + MS_PER_DAY), TIME_LOCAL};
    if (first.offset_minutes == second.offset_minutes) {
        *time = first;
        return true;
    }
    const bool first_shown = is_shown(zone, first);
    const bool second_shown = is_shown(zone, second);
    if (!first_shown && !second_shown)
        return FAIL(error, ERROR_ROW,
                    "the clocks in %s skipped this time; if the log keeps standard time all "
                    "year, give --tz its offset, such as -06:00",
                    zone->name);
    const bool too_early = not_before && time_instant(first) < time_instant(*not_before);
    *time = first_shown && !(too_early && second_shown) ? first : second;
    return true;
}

// Most times have an offset, and fall on a day that has been looked up, far from the calendar's
// ends.
bool zone_place(Zone *zone, Time *time, const Time *not_before, Error *error) {
    const int64_t instant = time_instant(*time);
    const Date date = date_of_ms(instant);
    const ZoneDay *day = &zone->days[(uint32_t)date % REMEMBERED_DAYS];
    if (time->kind == TIME_NAIVE || day->date != date || day->before != day->after ||
        date <= FIRST_DATE || date >= LAST_DATE)
        return place_any(zone, time, not_before, error);
    *time = (Time){instant + (int64_t)day->after * MS_PER_MINUTE, day->after, TIME_LOCAL};
    return true;
}
