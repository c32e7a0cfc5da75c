#include "show/report_parts/state.h"

#define AREA_RECORDS(type) extern const RecordType type;
#define STUDY_RECORDS(type) extern const RecordType type;
#include "show/report_parts/sections.def"

const char *const chart_names[] = {
#define CHART(constant, name) name,
#include "show/report_parts/sections.def"
    NULL};

bool is_about_history(const RecordType *type) {
    bool is_listed = false;
#define AREA_RECORDS(listed) is_listed |= type == &(listed);
#include "show/report_parts/sections.def"
    return is_listed;
}

bool is_drawn_on(const RecordType *type) {
    bool is_listed = is_about_history(type);
#define STUDY_RECORDS(listed) is_listed |= type == &(listed);
#include "show/report_parts/sections.def"
    return is_listed;
}
