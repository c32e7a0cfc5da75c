// Cuts a ranked table to the largest rows of each group, such as a year's causes.
#ifndef SHOW_TABLE_RANKING_H
#define SHOW_TABLE_RANKING_H

#include "core/base/names.h"
#include "core/json/object.h"
#include "core/schema/schema.h"

typedef struct {
    double rank;
    Count arrival;
    char *line;
} RankedRow;

typedef ARRAY(RankedRow) RankedRows;

typedef struct {
    RankedRows largest; // by the view's rank, the largest first
    RankedRows leaders; // by measure: the row in which it is largest, if any
    size_t earlier;     // the group of the period before, or NOT_FOUND
} RankedGroup;

typedef struct {
    size_t group;
    double rank;
} LastRank;

// Starts zeroed but for the first three members.
typedef struct {
    const View *view;
    Count top;
    bool keeps_leaders; // also the row that is worst by another measure, or that rose most
    Names group_names, series_names, value_names;
    ARRAY(RankedGroup) groups;
    Indices latest_groups;      // by series: the groups without their period
    ARRAY(LastRank) last_ranks; // by series and value
    Count rows;
    Buffer key;
} Ranking;

void ranking_add(Ranking *ranking, const Object *record);

// After the last row: adds the leaders to the end of each group's `largest`, and returns how many
// were not there already.
Count ranking_close(Ranking *ranking);

#endif
