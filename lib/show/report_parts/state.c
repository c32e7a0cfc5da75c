#include "show/report_parts/state.h"

#define AREA_RECORDS(type) extern const RecordType type;
#define STUDY_RECORDS(type) extern const RecordType type;
#include "show/report_parts/sections.def"

const char *const chart_names[] = {
#define CHART(constant, name) name,
#include "show/report_parts/sections.def"
    NULL};

const char *const section_names[] = {
#define SECTION(function, name, ...) name,
#include "show/report_parts/sections.def"
    NULL};

bool report_shows(const ReportRules *rules, SectionName section) {
    static const bool is_in_brief[SECTION_NAMES_END] = {
#define SECTION(function, name, in_brief) [SECTION_##function] = (in_brief),
#include "show/report_parts/sections.def"
    };
    bool has_choice = false;
    for (SectionName other = 1; other < SECTION_NAMES_END; other++)
        has_choice |= rules->is_chosen[other];
    return has_choice ? rules->is_chosen[section]
                      : !rules->is_brief || is_in_brief[section] ||
                            (rules->is_text && section == SECTION_findings);
}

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
