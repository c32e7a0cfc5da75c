#include "cli/model_inputs/economy.h"

enum { MOST_YEARS = 1000 };

static bool check_rate(const char *name, double rate, Error *error) {
    return fabs(rate) < 1 || FAIL(error, ERROR_USAGE,
                                  "--%s %g: must be a fraction, such as 0.05 for 5%%", name, rate);
}

bool economy_check_options(Economy economy, Error *error) {
    if (economy.years > MOST_YEARS)
        return FAIL(error, ERROR_USAGE, "--years may be at most %d", MOST_YEARS);
    return check_rate("interest", economy.interest, error) &&
           check_rate("growth", economy.growth, error);
}
