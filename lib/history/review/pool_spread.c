#include "history/review/pool_spread.h"

#include "core/stats/moments.h"

enum { LARGEST_COUNTED = 10000 };

FiveNumbers five_numbers_of(Doubles *values) {
    if (!values->count)
        return (FiveNumbers){NO_COUNT, NAN, NAN, NAN, NAN, NAN};
    doubles_sort(values);
    return (FiveNumbers){(Count)values->count,           values->items[0],
                         doubles_quantile(values, 0.25), doubles_quantile(values, 0.5),
                         doubles_quantile(values, 0.75), values->items[values->count - 1]};
}

size_t group_number(Names *keys, const Text *parts, size_t count) {
    Buffer key = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_append(&key, KEY_OF(parts[i].length));
        buffer_append(&key, parts[i]);
    }
    const size_t number = names_add(keys, buffer_text(&key));
    buffer_free(&key);
    return number;
}

static double figure_of(const Field *field, const void *record) {
    const void *at = field_of(field, record);
    if (!field_given(field, record))
        return NAN;
    if (field->kind == FIELD_FLAG)
        return *(const Flag *)at == FLAG_YES;
    return field->kind == FIELD_COUNT ? (double)*(const Count *)at : *(const double *)at;
}

static SpreadGroup *group_of(SpreadBook *book, Spread subject, const Field *field) {
    const Text key[] = {subject.of,
                        field->name,
                        subject.period,
                        subject.value,
                        subject.method,
                        KEY_OF(subject.index),
                        KEY_OF(subject.zeros),
                        KEY_OF(subject.rolling_months)};
    const size_t number = group_number(&book->keys, key, COUNT_OF(key));
    if (number == book->groups.count) {
        subject.field = field->name;
        subject.period = arena_keep(&book->texts, subject.period);
        subject.value = arena_keep(&book->texts, subject.value);
        subject.method = arena_keep(&book->texts, subject.method);
        ARRAY_PUSH(&book->groups, (SpreadGroup){subject, field->kind != FIELD_NUMBER});
    }
    return &book->groups.items[number];
}

void spread_book_add(SpreadBook *book, Spread subject, const RecordType *type, const void *record,
                     const char *fields) {
    subject.of = type->name;
    for (Text rest = text_of(fields), name; text_split(&rest, ' ', &name);) {
        const Field *field = schema_field(type, name);
        SpreadGroup *group = group_of(book, subject, field);
        const double figure = figure_of(field, record);
        if (known(figure))
            ARRAY_PUSH(&group->values, figure);
        else
            group->subject.missing++;
    }
}

Spread spread_close(SpreadGroup *group) {
    Spread spread = group->subject;
    spread.numbers = five_numbers_of(&group->values);
    spread.numbers.areas = (Count)group->values.count;
    spread.mean = moments_of(group->values.items, group->values.count).mean;
    if (group->is_counted && spread.numbers.min >= 0 && spread.numbers.max <= LARGEST_COUNTED) {
        ARRAY_EXTEND(&group->counts, (size_t)spread.numbers.max + 1);
        for (size_t i = 0; i < group->values.count; i++)
            group->counts.items[(size_t)group->values.items[i]]++;
        spread.counts = (NumberList){group->counts.items, group->counts.count};
    }
    return spread;
}
