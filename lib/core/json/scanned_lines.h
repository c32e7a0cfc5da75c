// A block of lines, scanned all at once. That lets one thread scan ahead of another.
#ifndef CORE_JSON_SCANNED_LINES_H
#define CORE_JSON_SCANNED_LINES_H

#include "core/json/object.h"

typedef struct {
    Text text;
    uint64_t shape;
    uint32_t first, count; // of its members; none if the scanner declined the line
} ScannedLine;

// Starts zeroed.
typedef struct {
    ARRAY(ScannedLine) lines;
    ARRAY(Member) members;
    Object scanner;
} ScannedLines;

// Takes all that is in the window, which must have ended. What is found lasts until the next call,
// if the window's bytes do.
void scanned_lines_take(ScannedLines *scanned, Window *block);
void scanned_lines_free(ScannedLines *scanned);

// Makes `view` look as object_read would leave it. It owns nothing, so it is not to be read into.
static inline void scanned_lines_view(const ScannedLines *scanned, const ScannedLine *line,
                                      Object *view) {
    view->line = line->text;
    view->shape = line->shape;
    view->members.items = scanned->members.items + line->first;
    view->members.count = line->count;
}

#endif
