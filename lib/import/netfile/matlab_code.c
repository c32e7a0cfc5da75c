#include "import/netfile/matlab_code.h"

#include "core/json/number.h"

enum { MOST_NESTING = 32, MOST_COLUMNS = 32, LONGEST_CODE = 1000 };

// An assignment to columns is worked out cell by cell, so an expression is always one number.
typedef struct {
    const MatlabScope *scope;
    Text rest;
    size_t depth;
    const CaseTable *target; // NULL outside an assignment to columns
    size_t row, position, width;
    bool has_failed;
} MatlabReader;

typedef struct {
    double number;
    bool is_column; // it stands for a matrix, on which only some operators go cell by cell
} MatlabValue;

typedef struct {
    size_t at[MOST_COLUMNS];
    size_t count;
} ColumnList;

static MatlabValue fail(MatlabReader *reader) {
    reader->has_failed = true;
    reader->rest.length = 0;
    return (MatlabValue){NAN, false};
}

static bool take(MatlabReader *reader, const char *mark) {
    reader->rest = text_trim(reader->rest);
    const bool is_there = text_starts_with(reader->rest, text_of(mark));
    reader->rest = text_after(reader->rest, is_there ? strlen(mark) : 0);
    return is_there;
}

static void expect(MatlabReader *reader, const char *mark) {
    if (!take(reader, mark))
        fail(reader);
}

// A name such as mpc.bus, or a number such as 1.5e-3.
static Text take_word(MatlabReader *reader) {
    const Text rest = reader->rest = text_trim(reader->rest);
    const bool is_number = rest.length && !is_letter(rest.bytes[0]);
    size_t length = 0;
    for (; length < rest.length; length++) {
        const char c = rest.bytes[length];
        const bool is_sign = (c == '-' || c == '+') && is_number && length &&
                             ascii_lower(rest.bytes[length - 1]) == 'e';
        if (!is_letter(c) && !is_digit(c) && c != '_' && c != '.' && !is_sign)
            break;
    }
    reader->rest = text_after(rest, length);
    return (Text){rest.bytes, length};
}

static double value_of_word(MatlabReader *reader, Text word) {
    const size_t variable = names_find(&reader->scope->names, word);
    double number = NAN;
    if (variable != NOT_FOUND)
        return reader->scope->values.items[variable];
    if (text_is(word, "Inf") || text_is(word, "inf"))
        return INFINITY;
    if (text_is(word, "pi"))
        return M_PI;
    if (!text_is(word, "NaN") && !text_is(word, "nan") && !number_parse(word, &number))
        fail(reader);
    return number;
}

// From 0.
static size_t take_index(MatlabReader *reader, size_t count) {
    const double index = value_of_word(reader, take_word(reader));
    if (range_holds(RANGE_COUNTING, index) && index <= (double)count)
        return (size_t)index - 1;
    fail(reader);
    return 0;
}

// ", PD)" or ", [PD QD])".
static ColumnList take_columns(MatlabReader *reader, const CaseTable *table) {
    ColumnList columns = {0};
    expect(reader, ",");
    const bool is_list = take(reader, "[");
    do {
        columns.at[columns.count++] = take_index(reader, table->columns);
    } while (is_list && !reader->has_failed && columns.count < MOST_COLUMNS &&
             (take(reader, ",") || !text_starts_with(text_trim(reader->rest), TEXT("]"))));
    if (is_list)
        expect(reader, "]");
    expect(reader, ")");
    return columns;
}

static MatlabValue read_cell(MatlabReader *reader, const CaseTable *table) {
    const bool is_column = take(reader, ":");
    const size_t row = is_column ? reader->row : take_index(reader, table->rows);
    const ColumnList columns = take_columns(reader, table);
    if (reader->has_failed || (is_column && table != reader->target) ||
        columns.count != (is_column ? reader->width : 1))
        return fail(reader);
    const size_t column = columns.at[is_column ? reader->position : 0];
    return (MatlabValue){table->cells.items[row * table->columns + column], is_column};
}

static MatlabValue read_sum(MatlabReader *reader);

static MatlabValue read_to_bracket(MatlabReader *reader) {
    if (++reader->depth > MOST_NESTING)
        return fail(reader);
    const MatlabValue value = read_sum(reader);
    reader->depth--;
    expect(reader, ")");
    return value;
}

static MatlabValue read_operand(MatlabReader *reader) {
    static const struct {
        const char *name;
        double (*function)(double);
    } functions[] = {{"sqrt", sqrt}, {"abs", fabs},  {"sin", sin},   {"cos", cos},
                     {"tan", tan},   {"asin", asin}, {"acos", acos}, {"atan", atan}};
    if (take(reader, "("))
        return read_to_bracket(reader);
    const Text word = take_word(reader);
    if (!take(reader, "("))
        return (MatlabValue){value_of_word(reader, word), false};
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (text_is(word, functions[i].name)) {
            const MatlabValue value = read_to_bracket(reader);
            return (MatlabValue){functions[i].function(value.number), value.is_column};
        }
    const CaseTable *table = reader->scope->table(reader->scope->context, word);
    return table ? read_cell(reader, table) : fail(reader);
}

static double take_sign(MatlabReader *reader) {
    return take(reader, "-") ? -1 : (take(reader, "+"), 1);
}

// As in MATLAB, -2^2 is -4, and 2^3^2 is 64.
static MatlabValue read_power(MatlabReader *reader) {
    const double sign = take_sign(reader);
    MatlabValue value = read_operand(reader);
    while (take(reader, "^")) {
        const double exponent_sign = take_sign(reader);
        const MatlabValue exponent = read_operand(reader);
        if (value.is_column || exponent.is_column)
            return fail(reader);
        value.number = pow(value.number, exponent_sign * exponent.number);
    }
    return (MatlabValue){sign * value.number, value.is_column};
}

static MatlabValue read_product(MatlabReader *reader) {
    MatlabValue value = read_power(reader);
    for (;;) {
        const bool divides = take(reader, "/");
        if (!divides && !take(reader, "*"))
            return value;
        const MatlabValue factor = read_power(reader);
        if (factor.is_column && (divides || value.is_column))
            return fail(reader);
        value.number = divides ? value.number / factor.number : value.number * factor.number;
        value.is_column |= factor.is_column;
    }
}

static MatlabValue read_sum(MatlabReader *reader) {
    MatlabValue value = read_product(reader);
    for (;;) {
        const bool subtracts = take(reader, "-");
        if (!subtracts && !take(reader, "+"))
            return value;
        const MatlabValue term = read_product(reader);
        value.number += subtracts ? -term.number : term.number;
        value.is_column |= term.is_column;
    }
}

static bool read_whole(MatlabReader reader, double *value) {
    *value = read_sum(&reader).number;
    return !reader.has_failed && !text_trim(reader.rest).length;
}

bool matlab_evaluate(const MatlabScope *scope, Text expression, double *value) {
    return read_whole((MatlabReader){scope, expression}, value);
}

void matlab_define(MatlabScope *scope, Text name, double value) {
    const size_t number = names_add(&scope->names, name);
    ARRAY_EXTEND(&scope->values, number + 1);
    scope->values.items[number] = value;
}

// [A, B, ...] = idx_bus. The numbers are those that MATPOWER's functions return, in order.
static bool name_columns(MatlabScope *scope, MatlabReader *reader) {
    static const struct {
        const char *function;
        unsigned char numbers[MOST_COLUMNS];
    } lists[] = {
        {"idx_bus", {1, 2, 3, 4, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17}},
        {"idx_brch", {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 15, 16, 17, 18, 19, 12, 13, 20, 21}},
        {"idx_gen", {1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 22, 23, 24,
                     25, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21}},
    };
    Text names[MOST_COLUMNS];
    size_t count = 0;
    while (count < MOST_COLUMNS && (names[count] = take_word(reader)).length &&
           is_letter(names[count].bytes[0])) {
        count++;
        take(reader, ",");
    }
    expect(reader, "]");
    expect(reader, "=");
    for (size_t i = 0; count && i < COUNT_OF(lists); i++)
        if (text_is(text_trim(reader->rest), lists[i].function) && lists[i].numbers[count - 1]) {
            for (size_t j = 0; j < count; j++)
                matlab_define(scope, names[j], lists[i].numbers[j]);
            return true;
        }
    return false;
}

// The right side sees the table as it was.
static bool assign_columns(MatlabReader *reader, CaseTable *table) {
    expect(reader, "(");
    expect(reader, ":");
    const ColumnList columns = take_columns(reader, table);
    expect(reader, "=");
    reader->target = table;
    reader->width = columns.count;
    const size_t count = table->rows * columns.count;
    Doubles results = {0};
    ARRAY_EXTEND(&results, count + 1);
    bool is_done = !reader->has_failed;
    for (size_t i = 0; is_done && i < count; i++) {
        reader->row = i / columns.count;
        reader->position = i % columns.count;
        is_done = read_whole(*reader, &results.items[i]);
    }
    for (size_t i = 0; is_done && i < count; i++)
        table->cells.items[i / columns.count * table->columns + columns.at[i % columns.count]] =
            results.items[i];
    ARRAY_FREE(&results);
    return is_done;
}

bool matlab_run(MatlabScope *scope, Text statement) {
    MatlabReader reader = {scope, statement};
    if (statement.length > LONGEST_CODE)
        return false;
    if (take(&reader, "["))
        return name_columns(scope, &reader);
    CaseTable *table = scope->table(scope->context, take_word(&reader));
    return table && assign_columns(&reader, table);
}

void matlab_scope_free(MatlabScope *scope) {
    names_free(&scope->names);
    ARRAY_FREE(&scope->values);
}
