// How well a row would do as the heading.
#ifndef IMPORT_MAPPING_JUDGE_H
#define IMPORT_MAPPING_JUDGE_H

#include "import/mapping/rules.h"

Fitness plan_judge(const ImportRules *rules, const Row *row);

// Whether it is a number, a date or a time.
bool is_value(const Cell *cell);

#endif
