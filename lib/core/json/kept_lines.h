// Lines that one Object has scanned, kept in little room so that another Object can hold each in
// turn without scanning it again. That lets one thread scan ahead of another.
#ifndef CORE_JSON_KEPT_LINES_H
#define CORE_JSON_KEPT_LINES_H

#include "core/json/object.h"

typedef struct {
    uint32_t at; // of its JSON, in the line
    uint32_t length : 28, kind : 3, is_unescaped : 1;
    double number;
} KeptValue;

typedef struct {
    Text text;
    uint32_t members; // 0 if the scanner declined the line
    bool has_keys;    // if not, they are those of the line before
} KeptLine;

// Starts zeroed. The lines' bytes must stay where they are for as long as it is used.
typedef struct {
    ARRAY(KeptLine) lines;
    ARRAY(KeptValue) values;
    ARRAY(Text) texts; // keys and unescaped strings, in the order of their use
    Buffer unescaped;
    uint64_t shape;
    size_t next_value, next_text;
} KeptLines;

// Forgets all lines, and makes room for some that are `bytes` long in all.
void kept_lines_restart(KeptLines *kept, size_t bytes);

// Keeps the line that the object has just scanned. The object's texts are moved to where they last
// until the next restart.
void kept_lines_add(KeptLines *kept, Object *object);
void kept_lines_add_declined(KeptLines *kept, Text line);

// Leaves the object as object_read would. Call it for each line that has members, in order, with
// the same object. That object may read other lines only in place of the declined ones.
void kept_lines_restore(KeptLines *kept, const KeptLine *line, Object *object);
void kept_lines_free(KeptLines *kept);

#endif
