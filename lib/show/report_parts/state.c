#include "show/report_parts/state.h"

const char *const chart_names[] = {
    "areas",      "saidi",    "saifi",          "year-to-date", "daily",
    "causes",     "feeders",  "breakdown",      "cost",         "histogram",
    "qq",         "two-step", "methods",        "power",        "sections",
    "zones",      "loads",    "damage",         "plans",        "incentives",
    "efficiency", "risk",     "blackout-sizes", "lines",        "cemi",
    "customer",   NULL};
_Static_assert(COUNT_OF(chart_names) == CHART_NAMES_END, "each ChartName has its name");
