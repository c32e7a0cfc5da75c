#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "core/json/number.h"

enum { EXACT_POWERS = 22, SAFE_DIGITS = 19, PARSED_LENGTH_MAX = 400 };

static const double powers_of_ten[EXACT_POWERS + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
};

static inline const char *gather_digits(const char *at, uint64_t *digits) {
    for (; is_digit(*at); at++)
        *digits = 10 * *digits + (uint64_t)(*at - '0');
    return at;
}

static const char *skip_exponent(const char *at) {
    at += 1 + (at[1] == '+' || at[1] == '-');
    uint64_t unused = 0;
    return is_digit(*at) ? gather_digits(at, &unused) : NULL;
}

const char *number_scan(const char *at, double *number) {
    const char *const start = at;
    const bool negative = *at == '-';
    at += negative;
    if (!is_digit(*at) || (*at == '0' && is_digit(at[1])))
        return NULL;
    uint64_t digits = 0;
    at = gather_digits(at, &digits);
    size_t decimals = 0;
    if (*at == '.') {
        const char *const fraction = at + 1;
        at = gather_digits(fraction, &digits);
        decimals = (size_t)(at - fraction);
        if (!decimals)
            return NULL;
    }
    if (*at == 'e' || *at == 'E') {
        at = skip_exponent(at);
    } else if (at - start <= SAFE_DIGITS && digits <= UINT64_C(1) << 53 && FLT_EVAL_METHOD == 0) {
        // Both operands are exact, so their quotient is correctly rounded (Clinger, 1990).
        const double size =
            decimals ? (double)(int64_t)digits / powers_of_ten[decimals] : (double)(int64_t)digits;
        *number = negative ? -size : size;
        return at;
    }
    if (!at)
        return NULL;
    *number = strtod(start, NULL); // no program calls setlocale, so the point is a point
    return isfinite(*number) ? at : NULL;
}

bool number_parse(Text text, double *number) {
    char copy[PARSED_LENGTH_MAX + 1];
    if (text.length == 0 || text.length > PARSED_LENGTH_MAX)
        return false;
    memcpy(copy, text.bytes, text.length);
    copy[text.length] = '\0';
    if (number_scan(copy, number) == copy + text.length)
        return true;
    char *end = NULL;
    *number = strtod(copy, &end);
    return strspn(copy, "0123456789+-.eE") == text.length && !*end && isfinite(*number);
}
