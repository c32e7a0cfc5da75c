// Dates and zones against libc, and reporting periods.
#include <stdlib.h>
#include <time.h>

#include "check.h"
#include "core/calendar/period.h"
#include "core/calendar/zone.h"

static Error error;

static Date date(const char *text) {
    Date parsed = NO_DATE;
    CHECK(date_parse(text_of(text), &parsed, &error));
    return parsed;
}

static void dates_agree_with_gmtime(void) {
    for (Date day = FIRST_DATE; day <= LAST_DATE; day += abs(day) < 50000 ? 1 : 13) {
        const time_t noon = (time_t)day * 86400 + 43200;
        struct tm wanted;
        gmtime_r(&noon, &wanted);
        const Civil civil = date_to_civil(day);
        CHECK(civil.year == wanted.tm_year + 1900 && civil.month == wanted.tm_mon + 1 &&
              civil.day == wanted.tm_mday);
        CHECK(date_weekday(day) == (wanted.tm_wday + 6) % 7);
        CHECK(date(date_string(day).text) == day);
    }
}

static void times_are_read_strictly(void) {
    static const char *const same[][2] = {
        {"2024-02-29 08:05", "2024-02-29T08:05:00"},
        {"1969-12-31t23:59:59.5z", "1969-12-31T23:59:59.500Z"},
        {"2024-01-31T08:05:00.123456+0530", "2024-01-31T08:05:00.123+05:30"},
        {"2024-01-31T08:05-03", "2024-01-31T08:05:00-03:00"},
        {"2024-01-31T08:05:00-00:00", "2024-01-31T08:05:00Z"},
        {"2016-12-31T23:59:60Z", "2016-12-31T23:59:59Z"},
    };
    static const char *const refused[] = {"2023-02-29T08:05:00",
                                          "1900-02-29T08:05:00",
                                          "2024-13-01T08:05:00",
                                          "0000-01-01T08:05:00",
                                          "2024-01-31T24:00:00",
                                          "2024-01-31T08:60:00",
                                          "2024-01-31T08:05:60",
                                          "2024-01-31T08:05:0",
                                          "2024-01-31T08:05:00.",
                                          "2024-01-31T08:05:00+5",
                                          "2024-01-31T08:05:00 Z",
                                          "2024/01/31T08:05:00",
                                          "2024-01-31",
                                          "2024-01-3:T08:05:00",
                                          "2024-01-31T08;05:00"};
    Time time;
    for (size_t i = 0; i < COUNT_OF(same); i++)
        if (CHECK(time_parse(text_of(same[i][0]), &time, &error)))
            CHECK_STRING(time_string(time).text, same[i][1]);
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        CHECK(!time_parse(text_of(refused[i]), &time, &error));
}

// The reader and the writer remember the last month and offset, so these mostly stay, and then
// jump.
static void times_in_a_row_agree_with_strftime(void) {
    static const char *const offsets[] = {"", "Z", "-08:00", "+08:00", "+05:30", "+00:00"};
    static const int minutes[] = {0, 0, -480, 480, 330, 0};
    for (int64_t i = 0; i < 200000; i++) {
        const time_t second = (time_t)(i % 1000 * 9973 + i / 1000 * 25000003 - 1000000000);
        const size_t offset = (size_t)i / 7 % COUNT_OF(offsets);
        struct tm civil;
        char text[40];
        const size_t length =
            strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S", gmtime_r(&second, &civil));
        snprintf(text + length, sizeof text - length, "%s", offsets[offset]);
        Time time;
        CHECK(time_parse(text_of(text), &time, &error) &&
              time.wall_ms == (int64_t)second * MS_PER_SECOND &&
              time.offset_minutes == minutes[offset]);
        CHECK_STRING(time_string(time).text, text);
    }
}

static void faults_are_found_in_the_month_of_the_time_before(void) {
    static const char *const refused[] = {"2023-02-29T08:05:00+01:00", "2023-02-00T08:05:00+01:00",
                                          "2023-02-1xT08:05:00+01:00", "2023-02-28x08:05:00+01:00",
                                          "2023-02-28T24:05:00+01:00", "2023-02-28T08:60:00+01:00",
                                          "2023-02-28T08:05:60+01:00", "2023-02-28T08:05:00*01:00",
                                          "2023-02-28T08:05:00+01:60", "2023-02-28T08:05:00X"};
    Time time;
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        CHECK(time_parse(TEXT("2023-02-28T08:05:00+01:00"), &time, &error) &&
              !time_parse(text_of(refused[i]), &time, &error));
}

// Each instant gets libc's clock, and that clock leads back to it, or to the hour's first pass.
static void check_zone(const char *name) {
    Zone *zone = zone_open(name, &error);
    for (time_t second = 1293840000; zone && second < 1356998400; second += 1799) { // 2011 and 2012
        const Time local = zone_time_at(zone, (int64_t)second * MS_PER_SECOND);
        struct tm wanted;
        char clock[32];
        strftime(clock, sizeof clock, "%Y-%m-%dT%H:%M:%S", localtime_r(&second, &wanted));
        Time naive = {local.wall_ms, 0, TIME_NAIVE};
        CHECK_STRING(time_string(naive).text, clock);
        CHECK(zone_place(zone, &naive, &local, &error) &&
              time_instant(naive) == time_instant(local));
        Time utc = {(int64_t)second * MS_PER_SECOND, 0, TIME_ZULU};
        CHECK(zone_place(zone, &utc, NULL, &error) && utc.wall_ms == local.wall_ms &&
              utc.offset_minutes == local.offset_minutes);
    }
    CHECK(zone && strstr(getenv("TZ"), name));
    zone_close(zone);
}

static void zones_agree_with_localtime(void) {
    check_zone("America/Vancouver");
    check_zone("America/Sao_Paulo");   // changed at midnight
    check_zone("Australia/Lord_Howe"); // by half an hour
    check_zone("Pacific/Apia");        // skipped 30 December 2011
    CHECK(!zone_open("Mars/Olympus", &error) && !zone_open("America", &error) &&
          !zone_open("../../etc/passwd", &error));
}

static void every_date_is_in_its_reporting_month(void) {
    static const YearStart starts[] = {{1, 1}, {7, 1}, {4, 6}, {1, 31}};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        for (Date day = date("2023-01-01"); day < date("2025-01-01"); day++) {
            const Month month = reporting_month(starts[i], day);
            CHECK(span_holds(months_span(starts[i], month, month), day));
        }
    const YearStart july = {7, 1};
    const Month month = reporting_month(july, date("2024-02-29"));
    CHECK_STRING(period_label(july, PERIOD_YEAR, month).text, "2023-24");
    CHECK_STRING(period_label(july, PERIOD_QUARTER, month).text, "2023-24-Q3");
    CHECK_STRING(period_label(july, PERIOD_MONTH, month).text, "2024-02");
    CHECK(span_days(years_span(july, 2023, 2023)) == 366);
}

int main(void) {
    RUN(dates_agree_with_gmtime);
    RUN(times_are_read_strictly);
    RUN(times_in_a_row_agree_with_strftime);
    RUN(faults_are_found_in_the_month_of_the_time_before);
    RUN(zones_agree_with_localtime);
    RUN(every_date_is_in_its_reporting_month);
    return failed_tests > 0;
}
