// The line scanner against jansson, and the writer and the vector code against their twins.
#include "check.h"
#include "core/calendar/digits.h"
#include "core/json/plain.h"
#include "core/json/scanned_lines.h"
#include "core/json/writer.h"
#include "core/stats/random.h"
#include "oracle.h"

static gsl_rng *rng;

static size_t below(size_t limit) {
    return gsl_rng_uniform_int(rng, limit);
}

#define ANY(table) text_of((table)[below(COUNT_OF(table))])

static void add_space(Buffer *line) {
    static const char *const spaces[] = {" ", "\t", "\r", "  "};
    if (below(30) == 0)
        buffer_append(line, ANY(spaces));
}

static void add_string(Buffer *line) {
    static const char *const usual[] = {"a",
                                        "tree",
                                        " ",
                                        "2024-01-01T00:00",
                                        "/",
                                        "{",
                                        ":",
                                        ",",
                                        "\x7F",
                                        "\\n",
                                        "\\\"",
                                        "\\\\",
                                        "\\/",
                                        "\\b\\f\\r\\t",
                                        "\\u00e9",
                                        "\\u20AC",
                                        "\\ud83d\\ude00",
                                        "é",
                                        "€",
                                        "😀"};
    static const char *const faulty[] = {
        "\\u0000",  "\\ud800",      "\\udc00",          "\\ud800\\u0041", "\\x",  "\\u12", "\t",
        "\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82",       "\x80", "\xFF"};
    buffer_push(line, '"');
    for (size_t parts = below(5); parts; parts--)
        buffer_append(line, below(60) ? ANY(usual) : ANY(faulty));
    buffer_push(line, '"');
}

static void add_scalar(Buffer *line) {
    static const char *const fixed[] = {"true",
                                        "false",
                                        "null",
                                        "0",
                                        "-0",
                                        "-0.0",
                                        "1e308",
                                        "1e-400",
                                        "4.9e-324",
                                        "9007199254740993",
                                        "123456789012345678901234567890",
                                        "0.1E+2",
                                        "0.30000000000000004",
                                        "1e999",
                                        "01",
                                        "1.",
                                        ".5",
                                        "+1",
                                        "-",
                                        "1e",
                                        "NaN",
                                        "nul",
                                        "0x10"};
    const size_t kind = below(10);
    if (kind < 4)
        add_string(line);
    else if (kind < 6)
        buffer_printf(line, "%ld", (long)below(100000) - 500);
    else if (kind < 9)
        buffer_printf(line, kind < 8 ? "%.*f" : "%.*e", (int)below(19),
                      (gsl_rng_uniform(rng) - 0.3) * pow(10, (double)below(12)));
    else
        buffer_append(line, ANY(fixed));
}

static void add_value(Buffer *line) {
    const size_t kind = below(24);
    if (kind > 2) {
        add_scalar(line);
        return;
    }
    buffer_append(line, kind ? TEXT("[") : TEXT("{\"in\":["));
    for (size_t i = 0, count = below(4); i < count; i++) {
        buffer_append(line, i ? TEXT(",") : NO_TEXT);
        add_space(line);
        add_scalar(line);
    }
    buffer_append(line, kind ? TEXT("]") : TEXT("]}"));
}

// Keys mostly repeat from line to line, as the scanner expects, and now and then do not.
static void make_line(Buffer *line) {
    static const char *const keys[] = {
        "type",     "id", "a_key_longer_than_two_words", "a_key_longer_than_two_wordz", "", "é",
        "i\\u0064", "x"};
    line->length = 0;
    add_space(line);
    buffer_push(line, '{');
    for (size_t i = 0, count = below(4) ? 4 : below(7); i < count; i++) {
        buffer_append(line, i ? TEXT(",") : NO_TEXT);
        add_space(line);
        buffer_printf(line, "\"%s\"", keys[below(15) ? i : below(COUNT_OF(keys))]);
        add_space(line);
        buffer_push(line, ':');
        add_space(line);
        add_value(line);
        add_space(line);
    }
    buffer_push(line, '}');
    add_space(line);
    if (below(8) == 0)
        line->bytes[below(line->length)] = "{}[]\",:\\ 0e-x\0\x80"[below(15)];
    if (below(40) == 0)
        line->length = below(line->length);
    memset(buffer_room(line, PADDING), '\n', PADDING);
}

static void scanner_and_jansson_agree(void) {
    enum { LINES = 150000 };
    Object scanned = {0};
    Object read = {0};
    Buffer line = {0};
    int taken = 0;
    for (int i = 0; i < LINES; i++) {
        make_line(&line);
        bool was_scanned;
        if (!CHECK(line_agrees(&scanned, &read, buffer_text(&line), &was_scanned))) {
            printf("# %s\n", buffer_string(&line));
            break;
        }
        taken += was_scanned;
    }
    CHECK(taken > LINES / 3 && taken < LINES * 9 / 10); // both paths were tried
    buffer_free(&line);
    object_free(&scanned);
    object_free(&read);
}

static bool members_are_alike(const Object *a, const Object *b) {
    bool alike = a->members.count == b->members.count && text_equal(a->line, b->line);
    for (size_t i = 0; alike && i < a->members.count; i++) {
        const Member *x = &a->members.items[i];
        const Member *y = &b->members.items[i];
        alike = text_equal(x->key, y->key) && text_equal(x->json, y->json) &&
                x->value.kind == y->value.kind && text_equal(x->value.text, y->value.text) &&
                (x->value.kind != VALUE_NUMBER || x->value.number == y->value.number);
    }
    return alike;
}

// Lines of one shape must have the same keys, since what reads them goes by position.
static void check_shape(const Object *object, uint64_t *shape, Buffer *keys) {
    Buffer own = {0};
    for (size_t i = 0; i < object->members.count; i++)
        buffer_printf(&own, "%.*s\n", TEXT_ARGS(object->members.items[i].key));
    CHECK(object->shape != *shape || text_equal(buffer_text(&own), buffer_text(keys)));
    *shape = object->shape;
    buffer_free(keys);
    *keys = own;
}

static void a_block_is_scanned_as_its_lines_are(void) {
    enum { LINES = 8 };
    ScannedLines scanned = {0};
    Object read = {0}, view = {0};
    Buffer line = {0}, keys = {0};
    uint64_t shape = 0;
    Window block = {.ended = true};
    for (int trial = 0; trial < 10000; trial++) {
        block.buffer.length = block.taken = 0;
        for (size_t i = 0; i < LINES; i++) {
            if (!i || below(2))
                make_line(&line);
            buffer_append(&block.buffer, buffer_text(&line));
            buffer_repeat(&block.buffer, '\n', i + 1 < LINES || !line.length || below(2));
        }
        memset(buffer_room(&block.buffer, PADDING), '\n', PADDING);
        Text rest = window_text(&block), text;
        scanned_lines_take(&scanned, &block);
        CHECK(scanned.lines.count == LINES);
        for (size_t i = 0; i < scanned.lines.count && text_split(&rest, '\n', &text); i++) {
            scanned_lines_view(&scanned, &scanned.lines.items[i], &view);
            CHECK(object_scan(&read, text) == (view.members.count > 0));
            CHECK(members_are_alike(&view, &read) && view.shape != read.shape);
            check_shape(&view, &shape, &keys);
        }
    }
    buffer_free(&line);
    buffer_free(&keys);
    window_free(&block);
    scanned_lines_free(&scanned);
    object_free(&read);
}

static void counts_agree_with_strtoul(void) {
    for (int trial = 0; trial < 100000; trial++) {
        char bytes[9] = {0};
        for (size_t i = 0; i < 8; i++)
            bytes[i] = (char)(below(5) ? '0' + below(10) : below(256));
        const size_t digits = strspn(bytes, "0123456789");
        const size_t wanted = digits == 8 || (digits > 1 && bytes[0] == '0') ? 0 : digits;
        uint32_t count;
        CHECK(read_count(bytes, &count) == wanted &&
              (!wanted || count == strtoul(bytes, NULL, 10)));
    }
}

// The scanner comes to expect a string's length; each byte of the next line then goes wrong.
static void a_steady_length_is_still_checked(void) {
    static const char steady[] = "{\"a\":\"2024-01-01T00:00:00\",\"b\":\"x\"}";
    Object scanned = {0};
    Object read = {0};
    for (size_t fault = 0; fault < 5 * (sizeof steady - 1); fault++)
        for (int repeat = 0; repeat <= 20; repeat++) {
            char line[sizeof steady + PADDING];
            memset(line, '\n', sizeof line);
            memcpy(line, steady, sizeof steady - 1);
            if (repeat == 20)
                line[fault / 5] = "\"\\\t\x80z"[fault % 5];
            bool was_scanned;
            CHECK(line_agrees(&scanned, &read, (Text){line, sizeof steady - 1}, &was_scanned));
        }
    object_free(&scanned);
    object_free(&read);
}

static void fill_with_few_stops(char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++)
        bytes[i] = (char)(below(20)  ? 'a' + below(26)
                          : below(2) ? below(256)
                                     : (size_t) "\"\\,; !#]["[below(9)]);
}

static void vector_code_agrees_with_its_twin(void) {
    for (int i = 0; i < 100000; i++) {
        char bytes[48];
        fill_with_few_stops(bytes, sizeof bytes);
        const size_t length = below(sizeof bytes + 1);
        CHECK(plain_length(bytes, length) == plain_length_portable(bytes, length));
        CHECK(is_plain(bytes, length) == (plain_length_portable(bytes, length) == length));
        CHECK(plain_stops_in_run(bytes) == plain_stops_in_run_portable(bytes));
    }
}

static void any_bytes_are_written_as_a_string_that_jansson_reads(void) {
    Buffer out = {0};
    for (int i = 0; i < 50000; i++) {
        char bytes[24];
        fill_with_few_stops(bytes, sizeof bytes);
        const Text text = {bytes, below(sizeof bytes)};
        out.length = 0;
        put_string(&out, text);
        json_t *read = json_loadb(out.bytes, out.length, JSON_DECODE_ANY, NULL);
        json_t *valid = memchr(bytes, '\0', text.length) ? NULL : json_stringn(bytes, text.length);
        CHECK(json_is_string(read) && (!valid || json_equal(read, valid)));
        json_decref(read);
        json_decref(valid);
    }
    buffer_free(&out);
}

int main(void) {
    Random random;
    rng = random_start(&random, 1366, 0, 0);
    RUN(scanner_and_jansson_agree);
    RUN(a_block_is_scanned_as_its_lines_are);
    RUN(counts_agree_with_strtoul);
    RUN(a_steady_length_is_still_checked);
    RUN(vector_code_agrees_with_its_twin);
    RUN(any_bytes_are_written_as_a_string_that_jansson_reads);
    return failed_tests > 0;
}
