// What a column's heading says, whatever its case, spacing and punctuation.
#ifndef IMPORT_CELLS_HEADING_H
#define IMPORT_CELLS_HEADING_H

#include "import/cells/durations.h"
#include "import/cells/word_list.h"

// Each phrase is words run together: "Time Off (UTC)" is "timeoffutc".
typedef struct {
    Phrase whole;
    Phrase bare;    // without a remark in brackets that changes nothing, such as (count)
    Phrase event;   // without any remark, and without date, time and the like: "off"
    Phrase measure; // without its unit of time
    TimeUnit unit;
    bool says_date, says_clock, says_utc;
    bool says_zone; // another, such as EST
} Heading;

Heading heading_read(Text text);
// Its `whole` alone, which is much quicker.
Phrase heading_whole(Text text);

// Whether a cell under the heading gives a unit or a format, such as min, [kVA] or dd/mm/yyyy.
bool is_unit_label(Text text);

#endif
