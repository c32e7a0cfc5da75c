// Dates, numbers and durations as people write them.
#include "check.h"
#include "import/cells/datetime.h"
#include "import/cells/durations.h"

static Error error;

#define CELL(string) (&(Cell){text_of(string), CELL_TEXT})

static void times_in_their_many_forms(void) {
    static const char *const forms[][2] = {
        {"13/05/2024 17:55", "2024-05-13T17:55:00"},
        {"5/13/24 5:55 p.m.", "2024-05-13T17:55:00"},
        {"5/13/2024 12:05:09 AM", "2024-05-13T00:05:09"},
        {"5/13/2024, 12:05\xE2\x80\xAFPM", "2024-05-13T12:05:00"},
        {"13.5.2024 17.55.30", "2024-05-13T17:55:30"},
        {"13.05.2024 17:55 Uhr", "2024-05-13T17:55:00"},
        {"2024/5/3 7:05", "2024-05-03T07:05:00"},
        {"2024-05-13 24:00", "2024-05-14T00:00:00"},
        {"2024-05-13 17:55:00,25", "2024-05-13T17:55:00.250"},
        {"2024-05-13 17:55:00:025", "2024-05-13T17:55:00.025"},
        {"2024-05-13 17:55:00 +0200", "2024-05-13T17:55:00+02:00"},
        {"2024-05-13 17:55:00 UTC", "2024-05-13T17:55:00Z"},
        {"2024-05-13 17:55 EDT", "2024-05-13T17:55:00-04:00"},
        {"Mon, 13 May 2024 17:55:00 GMT-0700", "2024-05-13T17:55:00-07:00"},
        {"Mon May 13 17:55:00 2024", "2024-05-13T17:55:00"},
        {"May 3rd, 2024 at 5 pm", "2024-05-03T17:00:00"},
        {"Sept 3 2024 Noon", "2024-09-03T12:00:00"},
        {"3-Dec-99 Midnight", "1999-12-03T00:00:00"},
        {"03MAY2024:17:55:00", "2024-05-03T17:55:00"},
        {"3 févr. 2024 17h55", "2024-02-03T17:55:00"},
        {"3. März 2024 1755", "2024-03-03T17:55:00"},
        {"17:55 13/05/2024", "2024-05-13T17:55:00"},
        {"20240513T175500Z", "2024-05-13T17:55:00Z"},
        {"20240513175500", "2024-05-13T17:55:00"},
        {"45425.746527778", "2024-05-13T17:55:00"},
        {"45425,75", "2024-05-13T18:00:00"},
        {"1715622900", "2024-05-13T17:55:00Z"},
        {"1715622900250", "2024-05-13T17:55:00.250Z"},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Moment moment;
        const Parse result =
            moment_parse(CELL(forms[i][0]), false, &(DateStyle){0}, &moment, &error);
        CHECK_STRING(result == PARSE_DONE ? time_string(moment.time).text : forms[i][0],
                     forms[i][1]);
    }
}

static void what_is_not_a_time_is_refused(void) {
    static const char *const forms[] = {"31/02/2024 10:00",
                                        "13/13/2024",
                                        "2024-05-13 25:00",
                                        "2024-05-13 13:00 am",
                                        "2024-05-13 24:01",
                                        "13/05",
                                        "13/05/224",
                                        "Idle line",
                                        "prior to 10/26 event",
                                        "1899-12-31 10:00",
                                        "2201-01-01 00:00",
                                        "90",
                                        "-1",
                                        "2024-05-13 17:55 IST",
                                        "3 jui 2024",
                                        "2024-05-13 10:00 11:00",
                                        "2024-05-13 10"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Moment moment;
        if (!CHECK(moment_parse(CELL(forms[i]), false, &(DateStyle){0}, &moment, &error) ==
                   PARSE_FAILED))
            printf("# %s\n", forms[i]);
    }
}

static void the_order_of_a_date_is_never_guessed(void) {
    DateStyle style = {0};
    Moment moment;
    CHECK(moment_parse(CELL("05/04/2024"), false, &style, &moment, &error) == PARSE_UNDECIDED);
    CHECK(moment_parse(CELL("04/04/2024"), false, &style, &moment, &error) == PARSE_DONE);
    CHECK(moment_parse(CELL("04/13/2024"), false, &style, &moment, &error) == PARSE_DONE);
    CHECK(moment_parse(CELL("05/04/2024"), false, &style, &moment, &error) == PARSE_DONE);
    CHECK_STRING(time_string(moment.time).text, "2024-05-04T00:00:00");
    CHECK(moment_parse(CELL("13/04/2024"), false, &style, &moment, &error) == PARSE_FAILED &&
          error.kind == ERROR_DATA);
    CHECK(moment_parse(CELL("24-05-13"), false, &(DateStyle){0}, &moment, &error) ==
          PARSE_UNDECIDED);
}

static double number_in(const char *text, bool is_whole, NumberStyle *style) {
    double number = NAN;
    return numeral_parse(CELL(text), is_whole, style, &number, &error) == PARSE_DONE ? number : NAN;
}

static void numbers_in_their_many_forms(void) {
    static const struct {
        const char *text;
        double number;
    } forms[] = {{"1,250.5", 1250.5},
                 {"1.250,5", 1250.5},
                 {"1\xC2\xA0"
                  "250,5",
                  1250.5},
                 {"1'250.5", 1250.5},
                 {"1,250,000", 1250000},
                 {"1.250.000", 1250000},
                 {"12,50,000", 1250000},
                 {"12,5", 12.5},
                 {"0,125", 0.125},
                 {"1250,125", 1250.125},
                 {"1,25E+03", 1250},
                 {"-$1,250.50", -1250.5},
                 {"12,50 €", 12.5},
                 {".5", 0.5},
                 {"007", 7},
                 {"１２．５", 12.5}};
    static const char *const refused[] = {"1,25,0", "12 34", "1.2.3", "about 12",  "12%", "0x10",
                                          "inf",    "1e999", "10-20", "1,250.5.0", "-"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        CHECK_NEAR(number_in(forms[i].text, false, &(NumberStyle){0}), forms[i].number, 0);
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        CHECK(!is_numeral(CELL(refused[i])));
}

static void a_decimal_mark_is_the_columns(void) {
    NumberStyle style = {0};
    CHECK(isnan(number_in("1,250", false, &style)));
    CHECK(number_in("2,5", false, &style) == 2.5);
    CHECK(number_in("1,250", false, &style) == 1.25);
    CHECK(isnan(number_in("2.5", false, &style)) && error.kind == ERROR_DATA);
    CHECK(number_in("1,250", true, &(NumberStyle){0}) == 1250);
    CHECK(number_in("1.250", true, &(NumberStyle){0}) == 1250);
    CHECK(isnan(number_in("12.000", true, &(NumberStyle){0})));
}

static double minutes_in(const char *text, TimeUnit unit) {
    double minutes = NAN;
    return duration_parse(CELL(text), unit, &(NumberStyle){0}, &minutes, &error) == PARSE_DONE
               ? minutes
               : NAN;
}

static void durations_in_their_many_forms(void) {
    static const char *const forms[] = {
        "26:15:00", "1.02:15:00", "1:02:15:00", "1 day, 2:15:00", "1 days,2 hrs,15 min",
        "26h15m",   "26,25 h",    "P1DT2H15M",  "PT1575M",        "94500 s",
        "1d 02:15"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        CHECK_NEAR(minutes_in(forms[i], UNIT_NONE), 1575, 0);
    CHECK(minutes_in("1.1", UNIT_HOURS) == 66 && minutes_in("1:30", UNIT_HOURS) == 90 &&
          minutes_in("1:30", UNIT_SECONDS) == 1.5);
    static const char *const refused[] = {"90",        "1:30", "P1M",       "1:75:00",
                                          "2 min 1 h", "soon", "1,250 min", "-1:00:00"};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        CHECK(isnan(minutes_in(refused[i], UNIT_NONE)));
}

int main(void) {
    RUN(times_in_their_many_forms);
    RUN(what_is_not_a_time_is_refused);
    RUN(the_order_of_a_date_is_never_guessed);
    RUN(numbers_in_their_many_forms);
    RUN(a_decimal_mark_is_the_columns);
    RUN(durations_in_their_many_forms);
    return failed_tests > 0;
}
