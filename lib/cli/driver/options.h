// An option is declared once. The parser, --help, the manual and the completion follow from that.
#ifndef CLI_DRIVER_OPTIONS_H
#define CLI_DRIVER_OPTIONS_H

#include "core/base/array.h"
#include "core/base/quantity.h"
#include "core/calendar/period.h"
#include "core/calendar/zone.h"

typedef ARRAY(const char *) Arguments;

typedef enum {
    OPTION_SWITCH,
    OPTION_STRING,
    OPTION_STRINGS, // may be repeated; of any other, the last one given holds
    OPTION_NUMBER,
    OPTION_COUNT,
    OPTION_CHOICE, // an enum whose values 1, 2, ... are named by `choices` or `choice`
    OPTION_DATE,
    OPTION_TIME,
    OPTION_YEAR_START,
    OPTION_ZONE,
} OptionKind;

// A table of options ends with {0}. One that is neither given nor has a fallback leaves its
// target "not given": false, NULL, empty, NaN, NO_COUNT, 0, NO_DATE.
typedef struct {
    const char *name; // without the dashes
    OptionKind kind;
    void *target;
    const char *argument; // its name in the help, such as FILE; NULL for a switch
    const char *help;     // a phrase without a full stop
    const char *fallback; // the default, as a user would type it
    Range range;
    const char *const *choices;             // NULL-terminated
    const char *(*choice)(size_t position); // the names in some other table; NULL past the last
    char letter;
} Option;

// clang-format off
#define OPTION_KIND_OF(variable) _Generic((variable),                                              \
    bool: OPTION_SWITCH, const char *: OPTION_STRING, Arguments: OPTION_STRINGS,                   \
    double: OPTION_NUMBER, Count: OPTION_COUNT, unsigned: OPTION_CHOICE, Date: OPTION_DATE,        \
    Time: OPTION_TIME, YearStart: OPTION_YEAR_START, Zone *: OPTION_ZONE)
// clang-format on

// Opens an Option: {OPTION("served", settings.served), "N", "customers served"}.
// Its kind follows from the variable's type.
#define OPTION(name, variable) name, OPTION_KIND_OF(variable), .target = &(variable)

// clang-format off
#define YEAR_START_OPTION(start)                                                                   \
    {OPTION("year-start", start), "MM-DD", "the first day of the reporting year", "01-01"}
// clang-format on

typedef struct {
    const Option *option;
    const char *argument;
} Given;

typedef struct {
    Arguments operands;
    ARRAY(Given) given;
} CommandLine;

// `tables` ends with NULL. Names are never abbreviated, so a new option cannot break a script.
MUST_CHECK bool options_parse(const Option *const *tables, int argc, char *const *argv,
                              CommandLine *line, Error *error);

// NULL if the table has no such option.
const Option *options_find(const Option *table, Text name);

// Sets the target from text that must outlive it; NULL for a switch.
MUST_CHECK bool option_apply(const Option *option, const char *argument, Error *error);

// NULL past the last, or if the option takes no fixed names.
const char *option_choice(const Option *option, size_t position);

#endif
