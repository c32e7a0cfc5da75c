// Finds the column, such as Region, that tells apart counts of customers served for one date.
#ifndef IMPORT_IMPORTER_GROUPS_H
#define IMPORT_IMPORTER_GROUPS_H

#include "import/conversion/convert.h"

typedef struct {
    size_t column;
    Names keys; // each row's date and group, with this column's cell
} GroupCandidate;

// Starts zeroed.
typedef struct {
    ARRAY(GroupCandidate) candidates;
    Names keys;
    size_t rows;
    Buffer key;
    Buffer customers_label; // a first cell such as "Customers", where the years run across
} GroupSurvey;

// False if the table is of another type, or has no column that could name a group.
bool group_survey_start(GroupSurvey *survey, const Converter *converter);
void group_survey_see(GroupSurvey *survey, const Converter *converter, const Row *row);

// The column is NOT_FOUND if the rows need none, or no one column is enough.
MUST_CHECK bool group_survey_column(const GroupSurvey *survey, size_t *column, Error *error);
void group_survey_clear(GroupSurvey *survey);

#endif
