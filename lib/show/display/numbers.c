#include "show/display/numbers.h"

#include <math.h>
#include <stdio.h>

enum { SIGNIFICANT_DIGITS = 4, MOST_DECIMALS = 8 };

void figure_append(Buffer *out, double number, int decimals) {
    if (!(fabs(number) < 1e15)) {
        buffer_printf(out, "%.3e", number);
        return;
    }
    char digits[64];
    snprintf(digits, sizeof digits, "%.*f", decimals, fabs(number));
    if (number < 0 && digits[strspn(digits, "0.")])
        buffer_push(out, '-');
    const size_t whole = strcspn(digits, ".");
    for (size_t i = 0; digits[i]; i++) {
        if (i > 0 && i < whole && (whole - i) % 3 == 0)
            buffer_push(out, ',');
        buffer_push(out, digits[i]);
    }
}

int figure_decimals(double number) {
    if (number == 0 || !isfinite(number))
        return 0;
    const int decimals = SIGNIFICANT_DIGITS - 1 - (int)floor(log10(fabs(number)));
    return decimals < 0 ? 0 : decimals > MOST_DECIMALS ? MOST_DECIMALS : decimals;
}
