#include "cli/inputs/prices.h"

PriceBook price_book;

bool prices_on_price(Run *run, const Record *record, Error *error) {
    (void)run;
    return price_book_add_price(&price_book, record->value, error);
}

bool prices_on_damage(Run *run, const Record *record, Error *error) {
    (void)run;
    return price_book_add_damage(&price_book, record->value, error);
}

bool prices_start(Run *run, Error *error) {
    (void)run;
    return known_or(price_book.load_factor, 1) <= 1 ||
           FAIL(error, ERROR_USAGE, "--load-factor is average over peak demand, so at most 1");
}

void prices_note_sector(Run *run, Text sector) {
    if (price_book_lacks_sector(&price_book, sector))
        run_tally(run, "general_price",
                  "sector %.*s has no figures of its own, so those without a sector are used",
                  TEXT_ARGS(sector));
}
