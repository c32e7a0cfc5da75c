// Labels, such as causes, that differ only in case or spacing. They count as different values,
// which is seldom meant.
#ifndef CLI_INPUTS_LABELS_H
#define CLI_INPUTS_LABELS_H

#include "cli/driver/filter.h"
#include "core/base/names.h"

// Whether they are equal once case and every kind of space are set aside.
bool labels_alike(Text a, Text b);

// The values of the fields by which a filter groups. Starts zeroed.
typedef struct {
    Names written, folded; // each key is a field and a value
    Indices first_written; // by folded key
    Buffer key;
} LabelBook;

// Counts a case towards a warning if the value is new, and alike to an earlier one of the field.
void labels_note(Run *run, LabelBook *book, Text field, Text value);

#endif
