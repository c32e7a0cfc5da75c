// What the user asks of rel-import, and the headings by which a record type's fields are known.
#ifndef IMPORT_MAPPING_RULES_H
#define IMPORT_MAPPING_RULES_H

#include <regex.h>

#include "core/base/names.h"
#include "core/calendar/zone.h"
#include "core/schema/schema.h"
#include "import/cells/datetime.h"
#include "import/cells/heading.h"
#include "import/mapping/recodes.h"

// One --map or --set.
typedef struct {
    Text name;
    const Field *field; // NULL for a name of the user's
    TimeUnit unit;      // for minutes, which may be asked for as hours or seconds
    Text source;        // the column; empty to leave the field out
    bool is_constant;   // `source` is the value
    regex_t *pattern;   // what follows a ~, if that is a regular expression
} Mapping;

// One --scale.
typedef struct {
    Text name;
    double factor;
} Scaling;

typedef enum { OPEN_IS_0 = 1, OPEN_IS_1 } OpenState;

// Field numbers by heading.
typedef struct {
    Names headings;
    Indices fields;
} Spellings;

// Starts zeroed; set the options, and call import_rules_start.
typedef struct {
    const RecordType *type;
    Zone *zone;
    DateOrder date_order;
    DecimalMark decimal;
    OpenState open_state;
    bool epoch_1904, all_columns, no_header, explains;
    TableHints hints;
    int year;                       // 0 if not given
    ARRAY(const char *) conditions; // of --where; they are read against each heading
    Recodes recodes;

    ARRAY(Mapping) mappings;
    ARRAY(Scaling) scalings;
    Text unpivoted[2]; // the fields that take a column's heading and its cell
    Spellings exact, spelled, events;
    bool needs_a_time; // or a date
} ImportRules;

void import_rules_start(ImportRules *rules, const RecordType *type);

// For rules that were only started.
void import_rules_free_spellings(ImportRules *rules);

// FIELD=COLUMN or FIELD=VALUE, which must outlive the rules. It replaces one for the same field.
MUST_CHECK bool import_rules_map(ImportRules *rules, const char *argument, bool is_constant,
                                 Error *error);

// The arguments of --where, --scale and --unpivot, which must outlive the rules. Give them after
// those of --map.
MUST_CHECK bool import_rules_where(ImportRules *rules, const char *argument, Error *error);
MUST_CHECK bool import_rules_scale(ImportRules *rules, const char *argument, Error *error);
MUST_CHECK bool import_rules_unpivot(ImportRules *rules, const char *argument, Error *error);

// Last of all: whether each field that is recoded or scaled can exist.
MUST_CHECK bool import_rules_check(const ImportRules *rules, Error *error);

// The factor of --scale for a field, or NaN.
double import_rules_factor(const ImportRules *rules, Text name);

// NULL if the user has said nothing of the field.
const Mapping *import_rules_mapping(const ImportRules *rules, const Field *field);

// How surely a heading names a field, the surest last.
typedef enum {
    MATCH_NONE,
    MATCH_BARE,    // only "Date" or "Time"
    MATCH_LOOSE,   // by its words, without a footnote's mark, or in another unit of measure
    MATCH_SEGMENT, // by the end of a dotted path, or in another unit of time
    MATCH_SPELLED,
    MATCH_EXACT,
} MatchRank;

typedef struct {
    const Field *field;
    MatchRank rank;
    TimeUnit unit;
    bool says_date, says_clock, says_utc;
} Match;

Match import_rules_match(const ImportRules *rules, Text heading);

// What a heading says, if all its words are those of a count of customers.
typedef struct {
    bool has_noun, is_plural, says_out, says_served;
} CountWords;

CountWords count_words(const Heading *heading);

// Whether it surely says hours, minutes or seconds.
bool spells_out_unit(const Heading *heading);

// The source of an adjustment is that of the outage that it names, and comes from a column.
static inline bool rules_write_source(const ImportRules *rules) {
    return schema_field(rules->type, TEXT("source")) && !text_is(rules->type->name, "adjustment");
}

static inline bool is_duration_field(const Field *field) {
    return field && text_is(field->name, "minutes");
}

#endif
