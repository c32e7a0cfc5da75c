// Numbers for people to read.
#ifndef SHOW_DISPLAY_NUMBERS_H
#define SHOW_DISPLAY_NUMBERS_H

#include "core/base/buffer.h"

// Rounded, with commas between thousands: 1,065.4. Exponent form from 1e15.
void figure_append(Buffer *out, double number, int decimals);

// The decimals that show a number to four significant digits, and at most eight.
int figure_decimals(double number);

// An export without momentary outages gives a MAIFI of 0, or nearly so if a few rows are short.
// That says nothing of the network.
#define LEAST_MAIFI_SHOWN 0.0005

#endif
