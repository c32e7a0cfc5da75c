#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/base/quantity.h"
#include "core/calendar/digits.h"
#include "core/json/number.h"

// digits x 10^exponent
typedef struct {
    uint64_t digits;
    int exponent;
} Decimal;

static int digit_count(uint64_t number) {
    int count = 1;
    for (; number >= 10000; number /= 10000)
        count += 4;
    return count + (number >= 10) + (number >= 100) + (number >= 1000);
}

static inline char *write_digits(char *to, uint64_t number, int count) {
    int at = count;
    for (; at >= 2; at -= 2, number /= 100) {
        write_two_digits(to + at - 2, (unsigned)(number % 100));
    }
    if (at)
        to[0] = (char)('0' + number);
    return to + count;
}

char *integer_format(char *to, int64_t integer) {
    if (integer < 0)
        *to++ = '-';
    const uint64_t size = integer < 0 ? 0 - (uint64_t)integer : (uint64_t)integer;
    return write_digits(to, size, digit_count(size));
}

static char *write_with_point(char *to, uint64_t digits, int count, int before_point) {
    char *const end = write_digits(to + 1, digits, count);
    memmove(to, to + 1, (size_t)before_point);
    to[before_point] = '.';
    return before_point < count ? end : end - 1;
}

// Plain from 1e-6 up to 1e18, where a reader with 64-bit integers still takes it.
static char *lay_out(char *to, Decimal decimal) {
    const int count = digit_count(decimal.digits);
    const int point = count + decimal.exponent;
    if (point < -5 || point > 18) {
        to = write_with_point(to, decimal.digits, count, 1);
        *to++ = 'e';
        return integer_format(to, point - 1);
    }
    if (point <= 0) {
        *to++ = '0';
        *to++ = '.';
        return write_digits(to, decimal.digits, count - point);
    }
    if (point < count)
        return write_with_point(to, decimal.digits, count, point);
    return write_digits(write_digits(to, decimal.digits, count), 0, decimal.exponent);
}

static bool reads_back(Decimal decimal, double size) {
    char text[NUMBER_LENGTH_MAX];
    snprintf(text, sizeof text, "%llue%d", (unsigned long long)decimal.digits, decimal.exponent);
    return strtod(text, NULL) == size;
}

static Decimal shortest_by_trial(double size) {
    for (int decimals = 0;; decimals++) {
        char text[NUMBER_LENGTH_MAX];
        snprintf(text, sizeof text, "%.*e", decimals, size);
        Decimal decimal = {0, 0};
        const char *at = text;
        for (; *at != 'e'; at++)
            if (is_digit(*at))
                decimal.digits = 10 * decimal.digits + (uint64_t)(*at - '0');
        decimal.exponent = (int)strtol(at + 1, NULL, 10) - decimals;
        if (reads_back(decimal, size))
            return decimal;
        decimal.digits++; // above a power of two the doubles lie twice as far apart as below it
        if (reads_back(decimal, size))
            return decimal;
    }
}

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 Wide;

static Wide power_of_five(int exponent) {
    static const uint64_t small[] = {1, 5, 25, 125, 625, 3125, 15625, 78125};
    static const uint64_t large[] = {1, 390625, 152587890625, 59604644775390625};
    return (Wide)small[exponent % 8] * large[exponent / 8];
}

// Scales the interval that rounds to `size` by a power of ten, exactly, to 17 or 18 digits. Then
// drops digits for as long as a whole number is left inside, and takes the one nearest to `size`.
static Decimal shortest(double size) {
    if (size < 1e-13 || size >= 1e15) // the products would not fit 128 bits
        return shortest_by_trial(size);
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    const uint64_t fraction = bits & ((UINT64_C(1) << 52) - 1);
    const int binary_exponent = (int)(bits >> 52) - 1023;
    const int scale = 16 - (int)floor(binary_exponent * 0.30102999566398120); // log10(2)
    const int shift = 54 - binary_exponent - scale;
    const Wide five = power_of_five(scale);
    const Wide centre = five * (fraction | UINT64_C(1) << 52) * 4;
    const unsigned open = fraction & 1; // a tie rounds to the even neighbour
    uint64_t low = (uint64_t)((centre - (fraction ? 2 : 1) * five + open - 1) >> shift) + 1;
    uint64_t high = (uint64_t)((centre + 2 * five - open) >> shift);

    Decimal decimal = {0, -scale};
    uint64_t dropped = 1;
    for (; high / 10 >= (low + 9) / 10; decimal.exponent++, dropped *= 10) {
        high /= 10;
        low = (low + 9) / 10;
    }
    decimal.digits = (uint64_t)(centre >> shift) / dropped;
    const Wide midpoint = (Wide)((2 * decimal.digits + 1) * dropped) << (shift - 1);
    decimal.digits += centre > midpoint || (centre == midpoint && decimal.digits % 2);
    decimal.digits = decimal.digits < low ? low : decimal.digits > high ? high : decimal.digits;
    return decimal;
}
#else
#define shortest shortest_by_trial
#endif

static inline char *format_with(char *to, double number, Decimal (*find)(double)) {
    if (is_integer(number))
        return integer_format(to, (int64_t)number);
    if (number < 0)
        *to++ = '-';
    return lay_out(to, find(fabs(number)));
}

char *number_format(char *to, double number) {
    return format_with(to, number, shortest);
}

char *number_format_portable(char *to, double number) {
    return format_with(to, number, shortest_by_trial);
}

NumberString number_string(double number) {
    if (!isfinite(number))
        return (NumberString){"undefined"};
    NumberString string;
    *number_format(string.text, number) = '\0';
    return string;
}
