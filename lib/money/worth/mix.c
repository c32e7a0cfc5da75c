#include "money/worth/mix.h"

#include "core/stats/moments.h"
#include "money/worth/records.h"

bool mix_add(Mix *mix, const MixPart *given, Error *error) {
    MixPart part = *given;
    if (part.sector.length == 0)
        return FAIL(error, ERROR_DATA, "this mix record has an empty sector");
    if (known(part.share) == (known(part.peak_kw) || known(part.mwh)))
        return FAIL(error, ERROR_DATA, "the mix%s needs either share, or peak_kw or mwh",
                    sector_phrase(part.sector).text);
    if (mix->parts.count && known(part.share) != known(mix->parts.items[0].share))
        return FAIL(error, ERROR_DATA,
                    "only some sectors of the mix have a share; give it for all or for none");
    part.load_factor = known_or(part.load_factor, part.mwh / (part.peak_kw * ANNUAL_MWH_PER_KW));
    if (part.load_factor > 1)
        return FAIL(error, ERROR_DATA,
                    "the load factor%s is %g, but average demand cannot be above the peak",
                    sector_phrase(part.sector).text, part.load_factor);
    const size_t number = names_add(&mix->sectors, part.sector);
    if (number < mix->parts.count)
        return FAIL(error, ERROR_DATA, "the mix%s is defined twice",
                    sector_phrase(part.sector).text);
    part.sector = names_key(&mix->sectors, number);
    part.load_factor = known_or(part.load_factor, mix->load_factor);
    ARRAY_PUSH(&mix->parts, part);
    return true;
}

static double weight_of(const Mix *mix, const MixPart *part) {
    const double mwh_per_peak_kw =
        known_or(part->load_factor * ANNUAL_MWH_PER_KW,
                 utilisation_hours(&mix->utilisation, part->sector) / 1000);
    if (known(part->share))
        return part->share;
    return mix->weighting == WEIGHT_PEAK ? known_or(part->peak_kw, part->mwh / mwh_per_peak_kw)
                                         : known_or(part->mwh, part->peak_kw * mwh_per_peak_kw);
}

// The sum of the sectors' average demands over the sum of their peaks.
static double whole_load_factor(const Mix *mix) {
    double average = 0, peak = 0;
    for (size_t i = 0; i < mix->parts.count; i++) {
        const MixPart *part = &mix->parts.items[i];
        const double weight = weight_of(mix, part);
        average += mix->weighting == WEIGHT_PEAK ? weight * part->load_factor : weight;
        peak += mix->weighting == WEIGHT_PEAK ? weight : weight / part->load_factor;
    }
    return average / peak;
}

double mix_load_factor(const Mix *mix, Text sector) {
    if (sector.length == 0 && mix->parts.count)
        return whole_load_factor(mix);
    const size_t number = sector.length ? names_find(&mix->sectors, sector) : NOT_FOUND;
    return number == NOT_FOUND ? mix->load_factor : mix->parts.items[number].load_factor;
}

// One sector's term in a composite.
typedef struct {
    const Curve *curve;
    double weight;
} Term;

typedef ARRAY(Term) Terms;

// The weights add up to 1, and also turn a function per average kW into one per peak kW.
static bool collect_terms(const Mix *mix, const PriceBook *const *books, InterruptionKind kind,
                          Terms *terms, Error *error) {
    double total = 0;
    for (size_t i = 0; i < mix->parts.count; i++)
        total += weight_of(mix, &mix->parts.items[i]);
    for (size_t i = 0; i < mix->parts.count; i++) {
        const MixPart *part = &mix->parts.items[i];
        const Curve *curve = price_book_own_curve(books[i], part->sector, kind);
        if (!curve)
            return FAIL(error, ERROR_DATA,
                        "sector %.*s is in the mix, but has no responses or damage%s%s",
                        TEXT_ARGS(part->sector), kind ? " of kind " : "",
                        kind ? interruption_kind_names[kind - 1] : " without a kind");
        double to_peak;
        if (!basis_change(curve->basis, BASIS_PEAK, part->load_factor, &to_peak, error)) {
            error_prefix(error, "sector %.*s in the mix: ", TEXT_ARGS(part->sector));
            return false;
        }
        ARRAY_PUSH(terms, (Term){curve, weight_of(mix, part) / total * to_peak});
    }
    return true;
}

typedef double CurveSide(const Curve *curve, double minutes);

// Its cost is NaN if that of a term is below 0.
static Damage composite_at(const Terms *terms, InterruptionKind kind, double minutes,
                           CurveSide *side) {
    Damage point = BLANK(Damage, damage_type);
    point.kind = kind;
    point.basis = BASIS_PEAK;
    point.minutes = minutes;
    point.per_kw = 0;
    for (const Term *term = terms->items; term < terms->items + terms->count; term++) {
        const double cost = side(term->curve, minutes);
        point.per_kw += cost >= 0 ? term->weight * cost : NAN;
        point.synthetic |= term->curve->synthetic;
    }
    return point;
}

// At every length at which one of the functions has a point; twice where one of them jumps.
static bool append_composite(const Terms *terms, InterruptionKind kind, Damages *points,
                             Error *error) {
    Doubles lengths = {0};
    for (size_t i = 0; i < terms->count; i++)
        for (size_t j = 0; j < terms->items[i].curve->points.count; j++)
            ARRAY_PUSH(&lengths, terms->items[i].curve->points.items[j].minutes);
    doubles_sort(&lengths);
    bool sound = true;
    for (size_t j = 0; j < lengths.count && sound; j++) {
        if (j && lengths.items[j] == lengths.items[j - 1])
            continue;
        const Damage before = composite_at(terms, kind, lengths.items[j], curve_just_before);
        const Damage point = composite_at(terms, kind, lengths.items[j], curve_at);
        if (before.per_kw != point.per_kw)
            ARRAY_PUSH(points, before);
        ARRAY_PUSH(points, point);
        sound = isfinite(before.per_kw) && isfinite(point.per_kw);
    }
    ARRAY_FREE(&lengths);
    return sound || FAIL(error, ERROR_DATA,
                         "a function of the mix leaves the range of costs by %.15g minutes; give "
                         "every sector a point there",
                         points->items[points->count - 1].minutes);
}

static bool has_kind(const Mix *mix, const PriceBook *const *books, InterruptionKind kind) {
    for (size_t i = 0; i < mix->parts.count; i++) {
        const Text sector = mix->parts.items[i].sector;
        const Curve *for_any = price_book_own_curve(books[i], sector, 0);
        if (kind ? price_book_own_curve(books[i], sector, kind) != for_any : for_any != NULL)
            return true;
    }
    return false;
}

bool mix_composite(const Mix *mix, const PriceBook *const *books, Damages *points, Error *error) {
    const size_t before = points->count;
    Terms terms = {0};
    bool done = true;
    for (InterruptionKind kind = 0; kind <= KIND_DELAYED && done; kind++) {
        terms.count = 0;
        if (has_kind(mix, books, kind))
            done = collect_terms(mix, books, kind, &terms, error) &&
                   append_composite(&terms, kind, points, error);
    }
    ARRAY_FREE(&terms);
    if (done && mix->parts.count && points->count == before)
        return FAIL(error, ERROR_DATA,
                    "no sector of the mix, such as %.*s, has responses or damage",
                    TEXT_ARGS(mix->parts.items[0].sector));
    return done;
}
