#include "history/indices/normal.h"

// Truncation or censoring (Thomson 2.4).
static double part_kept(Flag med, double value, double threshold, MedTreatment treatment) {
    if (med != FLAG_YES)
        return med == FLAG_NO ? 1 : NAN;
    if (treatment == MEDS_EXCLUDE)
        return 0;
    return value <= threshold ? 1 : threshold / value;
}

// The sums do not say which outages were taken out, so a weight on planned outages is known only
// if it bears on all of the day or none of it, or if they were kept whole.
static NormalPart own_part(const Day *day, DailyIndex index, Flag med, double weight,
                           double planned_share) {
    const double whole = day->sum[index == INDEX_SAIDI ? SUM_CMI : SUM_CI];
    const double normal = index == INDEX_SAIDI ? day->cmi_normal : day->ci_normal;
    const double kept = whole == 0 && known(normal) ? 1 : normal / whole;
    const double discount = weight == 1 ? 0 : (1 - weight) * planned_share;
    const bool is_uneven = kept > 0 && kept < 1;
    NormalPart part = {kept, 1 - discount, kept * (1 - discount), .is_uneven = is_uneven};
    if (day->med_unplanned)
        part.kept_weighted = kept < discount ? 0 : kept - discount;
    else if (is_uneven && discount > 0 && planned_share < 1)
        part.kept_weighted = NAN;
    const double kept_whole = day->med_unplanned ? planned_share : 0;
    part.is_left_out = med == FLAG_YES && day->meds != MEDS_CAP && kept <= kept_whole + 1e-12;
    return part;
}

NormalPart normal_part(const Series *series, const Day *day, DailyIndex index,
                       const Normalising *rules) {
    const bool by_saifi =
        index == INDEX_SAIFI && series->has_saifi_tags && rules->saifi_meds != SAIFI_MEDS_SAIDI;
    const Flag med = by_saifi ? day->med_saifi : day->med;
    const double whole = day_index(day, index);
    const double unplanned = day_unplanned(day, index);
    const double kept =
        part_kept(med, day->med_unplanned ? unplanned : whole,
                  index == INDEX_SAIDI ? day->t_med : day->t_med_saifi, rules->meds);
    const double weight = known_or(rules->planned_weight, 1);
    const double planned_share = whole > 0 ? 1 - unplanned / whole : 0;
    if (day_has_own_normal(day))
        return own_part(day, index, med, weight, planned_share);
    const double weighted = weight == 1 ? 1 : 1 - (1 - weight) * planned_share;
    const bool is_left_out = med == FLAG_YES && rules->meds == MEDS_EXCLUDE;
    if (!day->med_unplanned || kept == 1)
        return (NormalPart){kept, weighted, kept * weighted, is_left_out};
    const double rest = kept * (1 - planned_share);
    return (NormalPart){rest + planned_share, weighted, rest + weight * planned_share, is_left_out,
                        planned_share > 0 && planned_share < 1};
}

bool normal_hides_planned(const Day *day, const Normalising *rules) {
    if (!day_has_own_normal(day))
        return false;
    const NormalPart minutes = normal_part(&(Series){0}, day, INDEX_SAIDI, rules);
    const NormalPart counts = normal_part(&(Series){0}, day, INDEX_SAIFI, rules);
    return (known(minutes.kept) && !known(minutes.kept_weighted)) ||
           (known(counts.kept) && !known(counts.kept_weighted));
}
