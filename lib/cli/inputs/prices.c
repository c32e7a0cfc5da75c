#include "cli/inputs/prices.h"

bool prices_on_price(Run *run, const Record *record, Error *error) {
    (void)run;
    return price_book_add_price(record->context, record->value, error);
}

bool prices_on_damage(Run *run, const Record *record, Error *error) {
    (void)run;
    return price_book_add_damage(record->context, record->value, error);
}

bool prices_check_options(const PriceBook *book, Error *error) {
    return known_or(book->load_factor, 1) <= 1 ||
           FAIL(error, ERROR_USAGE, "--load-factor is average over peak demand, so at most 1");
}

void prices_note_sector(Run *run, const PriceBook *book, Text sector) {
    if (price_book_lacks_sector(book, sector))
        run_tally(run, FINDING_GENERAL_PRICE,
                  "sector %.*s has no figures of its own, so those without a sector are used",
                  TEXT_ARGS(sector));
}
