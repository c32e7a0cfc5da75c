// Dates, numbers, durations and headings, one on each line.
#include "core/json/number.h"
#include "fuzz.h"
#include "import/cells/datetime.h"
#include "import/cells/heading.h"

static void try_moment(const Cell *cell, bool expects_clock, DateStyle *style) {
    Moment moment;
    Time again;
    Error error;
    if (moment_parse(cell, expects_clock, style, &moment, &error) != PARSE_DONE)
        return;
    REQUIRE(time_parse(text_of(time_string(moment.time).text), &again, &error));
    REQUIRE(again.wall_ms == moment.time.wall_ms &&
            again.offset_minutes == moment.time.offset_minutes);
}

static void try_number(const Cell *cell, bool is_whole, NumberStyle *style) {
    double number;
    Error error;
    if (numeral_parse(cell, is_whole, style, &number, &error) == PARSE_DONE)
        REQUIRE(strtod(number_string(number).text, NULL) == number);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    DateStyle dates = {0};
    NumberStyle numbers = {0};
    Text rest = {(const char *)data, size};
    unsigned line = 0;
    for (Cell cell = {0}; text_split(&rest, '\n', &cell.text); line++) {
        double minutes;
        Error error;
        try_moment(&cell, line % 2, &dates);
        try_number(&cell, line % 3 == 0, &numbers);
        if (duration_parse(&cell, line % (UNIT_DAYS + 1), &(NumberStyle){0}, &minutes, &error) ==
            PARSE_DONE)
            REQUIRE(!isnan(minutes));
        REQUIRE(strlen(heading_read(cell.text).whole.text) <= PHRASE_LENGTH);
        is_unit_label(cell.text);
    }
    return 0;
}
