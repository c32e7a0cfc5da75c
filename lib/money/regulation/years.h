// The names of reporting years, as records and people's sheets give them.
#ifndef MONEY_REGULATION_YEARS_H
#define MONEY_REGULATION_YEARS_H

#include "core/calendar/period.h"

// The year in which "2022" or "2022-23" starts; 0 for any other period.
int period_year(Text period);

// "2022-23", made in `room`, for "2022/23", "2022-2023" and the like; any other text as it is.
Text period_respelled(Text period, PeriodLabel *room);

#endif
