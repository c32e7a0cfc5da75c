// What the filters that price interruptions have in common.
#ifndef CLI_INPUTS_PRICES_H
#define CLI_INPUTS_PRICES_H

#include "cli/driver/filter.h"
#include "money/worth/price_book.h"
#include "money/worth/records.h"

// The program's one book, which the rows below fill.
extern PriceBook price_book;

// clang-format off
// Rows of an option table.
#define PRICE_OPTIONS                                                                              \
    {OPTION("model", price_book.model), "MODEL",                                                   \
     "how to price; without it, combined if there are prices and else damage",                     \
     .choices = cost_model_names},                                                                 \
    {OPTION("load-factor", price_book.load_factor), "X",                                           \
     "average over peak demand, where the one is known and the other is needed",                   \
     .range = RANGE_POSITIVE},                                                                     \
    {OPTION("kw-per-customer", price_book.kw_per_customer), "KW",                                  \
     "each customer's average demand, where no demand is given", .range = RANGE_POSITIVE}

// Rows of a table of inputs.
#define PRICE_INPUTS                                                                               \
    {&price_type, prices_on_price, SUMMED, .is_parameter = true},                                  \
    {&damage_type, prices_on_damage, SUMMED, .is_parameter = true}
// clang-format on

Handler prices_on_price, prices_on_damage;

// Checks the options; call it from `start`.
Step prices_start;

// Counts a sector towards a warning if others have figures of their own and it has none.
void prices_note_sector(Run *run, Text sector);

#endif
