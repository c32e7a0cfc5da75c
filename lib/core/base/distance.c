#include "core/base/distance.h"

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return ascii_lower(a) == ascii_lower(b);
}

size_t typing_distance(Text a, Text b) {
    if (a.length > DISTANCE_LENGTH_MAX || b.length > DISTANCE_LENGTH_MAX)
        return DISTANCE_LENGTH_MAX;
    // between[i][j] is the distance from the first i bytes of a to the first j of b.
    size_t between[DISTANCE_LENGTH_MAX + 1][DISTANCE_LENGTH_MAX + 1] = {{0}};
    for (size_t i = 0; i <= a.length; i++)
        for (size_t j = 0; j <= b.length; j++) {
            if (!i || !j) {
                between[i][j] = i + j;
                continue;
            }
            between[i][j] =
                least(least(between[i - 1][j], between[i][j - 1]) + 1,
                      between[i - 1][j - 1] + !same_letter(a.bytes[i - 1], b.bytes[j - 1]));
            if (i > 1 && j > 1 && same_letter(a.bytes[i - 1], b.bytes[j - 2]) &&
                same_letter(a.bytes[i - 2], b.bytes[j - 1]))
                between[i][j] = least(between[i][j], between[i - 2][j - 2] + 1);
        }
    return between[a.length][b.length];
}
