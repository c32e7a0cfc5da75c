#include "money/worth/survey.h"

#include "core/base/memory.h"
#include "core/stats/moments.h"
#include "core/stats/random.h"
#include "money/worth/records.h"

// Answers to one question, by rising cost per kW.
typedef struct {
    const Answer *items;
    size_t count;
} Answers;

void utilisation_set(Utilisation *utilisation, Text sector, double hours) {
    const size_t number = names_add(&utilisation->sectors, sector);
    ARRAY_EXTEND(&utilisation->hours, number + 1);
    utilisation->hours.items[number] = hours;
}

double utilisation_hours(const Utilisation *utilisation, Text sector) {
    size_t number = names_find(&utilisation->sectors, sector);
    if (number == NOT_FOUND)
        number = names_find(&utilisation->sectors, TEXT(""));
    if (number != NOT_FOUND)
        return utilisation->hours.items[number];
    const bool farms = text_equal_ignoring_case(sector, TEXT("agriculture")) ||
                       text_equal_ignoring_case(sector, TEXT("agricultural"));
    return farms ? 3100 : 3000;
}

static double per_kw(const Answer *answer) {
    return answer->cost / answer->peak_kw;
}

bool survey_add(CustomerSurvey *survey, const Response *response, const Utilisation *utilisation,
                Error *error) {
    const double estimated =
        response->annual_kwh / utilisation_hours(utilisation, response->sector);
    Answer answer = {.kind = response->kind,
                     .minutes = response->minutes,
                     .cost = response->cost,
                     .peak_kw = known_or(response->peak_kw, estimated),
                     .synthetic = response->synthetic};
    if (!isfinite(per_kw(&answer)))
        return FAIL(error, ERROR_ROW, "the cost per kW is too large to hold");
    answer.sector = names_key(&survey->sectors, names_add(&survey->sectors, response->sector));
    answer.method =
        names_key(&survey->methods, survey_method_number(&survey->methods, response->method));
    ARRAY_PUSH(&survey->answers, answer);
    return true;
}

static int compare_questions(const Answer *a, const Answer *b) {
    if (a->method.bytes != b->method.bytes)
        return text_compare(a->method, b->method);
    if (a->sector.bytes != b->sector.bytes)
        return text_compare(a->sector, b->sector);
    return a->kind != b->kind ? COMPARE(a->kind, b->kind) : COMPARE(a->minutes, b->minutes);
}

static int compare_answers(const void *first, const void *second) {
    const Answer *a = first, *b = second;
    const int question = compare_questions(a, b);
    if (question)
        return question;
    return per_kw(a) != per_kw(b) ? COMPARE(per_kw(a), per_kw(b)) : COMPARE(a->peak_kw, b->peak_kw);
}

static Answers without_zeros(Answers sample) {
    while (sample.count && sample.items->cost == 0)
        sample = (Answers){sample.items + 1, sample.count - 1};
    return sample;
}

// Rounds down; the allowance is for shares such as 0.29, which a double holds a little short.
static Answers trimmed(Answers sample, double share) {
    size_t each_end = (size_t)((double)sample.count * share + 1e-9);
    if (2 * each_end >= sample.count)
        each_end = (sample.count - 1) / 2;
    return (Answers){sample.items + each_end, sample.count - 2 * each_end};
}

static double estimate(Answers sample, SurveyMethod method) {
    if (method == BY_MEDIAN)
        return per_kw(&sample.items[(sample.count - 1) / 2]) / 2 +
               per_kw(&sample.items[sample.count / 2]) / 2;
    double total = 0, weight = 0;
    for (const Answer *answer = sample.items; answer < sample.items + sample.count; answer++) {
        total += method == BY_AGGREGATE ? answer->cost : per_kw(answer);
        weight += method == BY_AGGREGATE ? answer->peak_kw : 1;
    }
    return total / weight;
}

// Draws with replacement. Counting the draws keeps the result in order without a sort.
static Answers resample(Answers sample, const gsl_rng *rng, size_t *draws, Answer *room) {
    for (size_t i = 0; i < sample.count; i++)
        draws[gsl_rng_uniform_int(rng, sample.count)]++;
    size_t count = 0;
    for (size_t i = 0; i < sample.count; i++)
        for (; draws[i]; draws[i]--)
            room[count++] = sample.items[i];
    return (Answers){room, count};
}

// The percentile bootstrap. Each resample is trimmed afresh, as the trimming is part of the
// estimate.
static void add_interval(Damage *point, Answers sample, const SurveyRules *rules) {
    Random random;
    const gsl_rng *rng = random_start(&random, (uint64_t)rules->seed, 0, 0);
    Doubles estimates = {0};
    size_t *draws = memory_zeroed(sample.count, sizeof *draws);
    Answer *room = memory_zeroed(sample.count, sizeof *room);
    for (Count i = 0; i < rules->resamples; i++) {
        const Answers drawn = trimmed(resample(sample, rng, draws, room), rules->trim);
        ARRAY_PUSH(&estimates, estimate(drawn, rules->method));
    }
    const ConfidenceInterval interval = percentile_interval(&estimates, rules->confidence);
    point->low = interval.low;
    point->high = interval.high;
    free(room);
    free(draws);
    ARRAY_FREE(&estimates);
}

static bool point_of(Answers all, const SurveyRules *rules, Damage *point, Error *error) {
    const Answer *first = all.items;
    const Answers stated = rules->drop_zeros ? without_zeros(all) : all;
    if (stated.count == 0)
        return FAIL(error, ERROR_DATA,
                    "every answer for %.15g minutes%s is 0, so --drop-zeros leaves none",
                    first->minutes, sector_phrase(first->sector).text);
    const Answers kept = trimmed(stated, rules->trim);
    *point = BLANK(Damage, damage_type);
    point->sector = first->sector;
    point->method = first->method.length ? first->method : NO_TEXT;
    point->kind = first->kind;
    point->minutes = first->minutes;
    point->per_kw = estimate(kept, rules->method);
    point->basis = BASIS_PEAK;
    point->responses = (Count)kept.count;
    if (rules->drop_zeros)
        point->zeros_removed = (Count)(all.count - stated.count);
    if (rules->trim > 0)
        point->trimmed = (Count)(stated.count - kept.count);
    for (size_t i = 0; i < all.count; i++)
        point->synthetic |= all.items[i].synthetic;
    if (rules->resamples > 0 && stated.count > 1)
        add_interval(point, stated, rules);
    return isfinite(point->per_kw) ||
           FAIL(error, ERROR_DATA, "the costs for %.15g minutes%s are too large to add up",
                first->minutes, sector_phrase(first->sector).text);
}

bool survey_points(CustomerSurvey *survey, const SurveyRules *rules, Damages *points,
                   Error *error) {
    ARRAY_SORT(&survey->answers, compare_answers);
    const Answer *answers = survey->answers.items;
    for (size_t start = 0, end = 0; start < survey->answers.count; start = end) {
        while (end < survey->answers.count && !compare_questions(&answers[start], &answers[end]))
            end++;
        Damage point;
        if (!point_of((Answers){answers + start, end - start}, rules, &point, error))
            return false;
        ARRAY_PUSH(points, point);
    }
    return true;
}
