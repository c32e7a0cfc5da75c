#include "model/grid/elimination.h"

#include "core/base/array.h"
#include "core/base/memory.h"

// L or U, in compressed columns.
typedef struct {
    int *start, *row;
    double *values;
} Triangle;

typedef struct {
    int level;        // above that of every column which must be eliminated first
    int upper, lower; // entries in U and L
    int bus;
} FactorColumn;

static Triangle triangle_new(size_t columns, size_t entries) {
    return (Triangle){memory_zeroed(columns + 1, sizeof(int)), memory_zeroed(entries, sizeof(int)),
                      memory_zeroed(entries, sizeof(double))};
}

static void triangle_free(Triangle *triangle) {
    free(triangle->start);
    free(triangle->row);
    free(triangle->values);
}

// FactorColumn k waits for the columns that have a row in U's column k.
static int level_of(const FactorColumn *earlier, const Triangle *upper, int k) {
    int level = 0;
    for (int i = upper->start[k]; i < upper->start[k + 1]; i++)
        if (upper->row[i] < k && earlier[upper->row[i]].level >= level)
            level = earlier[upper->row[i]].level + 1;
    return level;
}

static int by_level_and_shape(const void *a, const void *b) {
    const FactorColumn *x = a, *y = b;
    if (x->level != y->level)
        return COMPARE(x->level, y->level);
    if (x->upper != y->upper)
        return COMPARE(x->upper, y->upper);
    return x->lower != y->lower ? COMPARE(x->lower, y->lower) : COMPARE(x->bus, y->bus);
}

int *elimination_order_by_shape(klu_symbolic *symbolic, klu_numeric *numeric, klu_common *common) {
    const size_t count = (size_t)symbolic->n;
    Triangle lower = triangle_new(count, (size_t)numeric->lnz);
    Triangle upper = triangle_new(count, (size_t)numeric->unz);
    klu_extract(numeric, symbolic, lower.start, lower.row, lower.values, upper.start, upper.row,
                upper.values, NULL, NULL, NULL, NULL, NULL, NULL, NULL, common);
    FactorColumn *columns = memory_zeroed(count, sizeof *columns);
    for (int k = 0; k < symbolic->n; k++)
        columns[k] =
            (FactorColumn){level_of(columns, &upper, k), upper.start[k + 1] - upper.start[k],
                           lower.start[k + 1] - lower.start[k], symbolic->Q[k]};
    array_sort(columns, count, sizeof *columns, by_level_and_shape);
    int *order = memory_zeroed(count, sizeof *order);
    for (size_t k = 0; k < count; k++)
        order[k] = columns[k].bus;
    free(columns);
    triangle_free(&lower);
    triangle_free(&upper);
    return order;
}
