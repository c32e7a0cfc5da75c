#ifndef SHOW_REPORT_STUDY_TREE_H
#define SHOW_REPORT_STUDY_TREE_H

#include "show/report_parts/parts.h"

// Draws the distribution network in the records, if there is one.
void write_tree(Report *report);

#endif
