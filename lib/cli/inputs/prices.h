// What the filters that price interruptions have in common.
#ifndef CLI_INPUTS_PRICES_H
#define CLI_INPUTS_PRICES_H

#include "cli/driver/filter.h"
#include "money/worth/price_book.h"
#include "money/worth/records.h"

// clang-format off
// Rows of an option table.
#define PRICE_OPTIONS(book)                                                                        \
    {OPTION("model", (book).model)    , "MODEL",                                                   \
     "how to price; without it, combined if there are prices and else damage",                     \
     .choices = cost_model_names},                                                                 \
    {OPTION("survey-method", (book).survey_method), "NAME",                                        \
     "where a sector has figures from several, the method whose figures to take"},                 \
    {OPTION("load-factor", (book).load_factor), "X",                                               \
     "average over peak demand, where the one is known and the other is needed",                   \
     .range = RANGE_POSITIVE},                                                                     \
    {OPTION("kw-per-customer", (book).kw_per_customer), "KW",                                      \
     "each customer's average demand, where no demand is given", .range = RANGE_POSITIVE}

// Rows of a table of inputs.
#define PRICE_INPUTS(book)                                                                         \
    {&price_type, prices_on_price, SUMMED, .is_parameter = true, .context = &(book)},              \
    {&damage_type, prices_on_damage, SUMMED, .is_parameter = true, .context = &(book)}
// clang-format on

// Each adds to the PriceBook that is its row's context.
Handler prices_on_price, prices_on_damage;

// Checks the options; call it from `start`.
MUST_CHECK bool prices_check_options(const PriceBook *book, Error *error);

// Counts a price towards a warning if its line is far from the function that it was fitted to.
void prices_note_misfit(Run *run, const Price *price, Text sector);

// Counts a sector towards a warning if others have figures of their own and it has none.
void prices_note_sector(Run *run, const PriceBook *book, Text sector);

#endif
