// The sums of one day in one area, and its shares.
#ifndef HISTORY_OUTAGE_DAY_H
#define HISTORY_OUTAGE_DAY_H

#include "core/base/buffer.h"
#include "core/base/quantity.h"
#include "core/calendar/date.h"

// What there is to interrupt: the denominators of the indices.
typedef enum {
    BASE_CUSTOMERS,
#define BASE(constant, ...) BASE_##constant,
#include "history/outage/sums.def"
    BASE_KINDS
} BaseKind;

// The numerators. Each count is followed by its minutes, where it has any.
typedef enum {
    SUM_CI,
    SUM_CMI,
#define SUM(constant, ...) SUM_##constant,
#define WEIGHT(constant, field, about, minutes, ...) SUM_##constant, SUM_##minutes,
#include "history/outage/sums.def"
    SUM_KINDS
} SumKind;

typedef uint32_t SumSet;
_Static_assert(SUM_KINDS < 8 * sizeof(SumSet),
               "a SumSet has a bit for each kind, and one to spare");
#define SUM_BIT(kind) ((SumSet)1 << (kind))
#define SUM_BITS(first, last) (SUM_BIT((last) + 1) - SUM_BIT(first))

// Which daily index a threshold or a figure is about.
typedef enum { INDEX_SAIDI = 1, INDEX_SAIFI } DailyIndex;

// What the normal figures do with major events.
typedef enum { MEDS_EXCLUDE = 1, MEDS_CAP } MedTreatment;
extern const char *const med_treatment_names[]; // NULL-terminated

typedef struct {
    Date date;
    Flag med, med_saifi, has_mv;
    bool sustained_inclusive, synthetic, med_unplanned, saifi_unfitted;
    Text area;
    Count revision;
    double saidi, saifi, t_med, t_med_saifi, sustained_minutes;
    double ci_normal, cmi_normal; // where only a part of the day is a major event
    MedTreatment meds;            // how those two were made
    double base[BASE_KINDS];
    double sum[SUM_KINDS];
} Day;

typedef struct {
    Date date;
    Text area, by, value;
    Count revision;
    double ci, cmi, served, cost;
} Share;

// A share's by and value as one key, made in `room`; and back.
Text share_label(Buffer *room, Text by, Text value);
void share_label_split(Text label, Text *by, Text *value);

// With customers served, fills in cmi from SAIDI or SAIDI from cmi, and likewise ci and SAIFI.
// Fails if the two disagree by more than rounding, or if the day has neither.
MUST_CHECK bool day_complete(Day *day, Error *error);

// The sums that the day states.
SumSet day_stated_sums(const Day *day);

// A sum that the day leaves out is 0 if nothing happened that could have added to it, or if it
// counts only outages that are marked (planned, say). Otherwise it is unknown: NaN.
double day_sum(const Day *day, SumKind kind);

bool day_is_quiet(const Day *day);

// Such a day's tags are only a description: they do not decide what is normal.
static inline bool day_has_own_normal(const Day *day) {
    return known(day->ci_normal) || known(day->cmi_normal);
}

static inline double day_index(const Day *day, DailyIndex index) {
    return index == INDEX_SAIDI ? day->saidi : day->saifi;
}

// The part of the index that is not planned. NaN if some is, and customers served are unknown.
double day_unplanned(const Day *day, DailyIndex index);

// For messages: " in area North", or nothing.
typedef struct {
    char text[96];
} AreaPhrase;
AreaPhrase area_phrase(Text area);

#endif
