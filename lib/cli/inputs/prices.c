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

void prices_note_misfit(Run *run, const Price *price, Text sector) {
    const Misfit misfit = price->misfit;
    if (fabs(misfit.share) > NOTABLE_MISFIT)
        run_tally(run, FINDING_PRICE_MISFIT,
                  "the price%s is a straight line, %.0f%% %s the damage function at %g minutes; "
                  "rel-cost --model damage prices by the function itself",
                  sector_phrase(sector).text, 100 * fabs(misfit.share),
                  misfit.share < 0 ? "below" : "above", misfit.minutes);
}
