// The quick ways to cut a row, against their portable twins and against the general way.
#include "import/tabular/row_cutter.h"
#include "check.h"
#include "core/json/writer.h"
#include "core/stats/random.h"
#include "core/stream/window.h"
#include "import/tabular/stops.h"

static gsl_rng *rng;

static size_t below(size_t limit) {
    return gsl_rng_uniform_int(rng, limit);
}

#ifdef HAVE_X86_VECTORS
static void check_stops(StopFinder *find_stops) {
    for (int trial = 0; trial < 20000; trial++) {
        char block[STOP_BLOCK];
        for (size_t i = 0; i < sizeof block; i++)
            block[i] = (char)(below(2) ? (char)below(256) : "\",;\t\\\n"[below(6)]);
        const char separator = ",;\t|"[below(4)];
        const Stops got = find_stops(block, separator);
        const Stops wanted = stops_in_portable(block, separator);
        CHECK(got.separators == wanted.separators && got.quotes == wanted.quotes &&
              got.parity == wanted.parity && got.unplain == wanted.unplain &&
              got.high == wanted.high);
    }
}
#endif

static void vector_stops_match_portable(void) {
#ifdef HAVE_X86_VECTORS
    check_stops(stops_in_sse2);
    if (can_run_avx2())
        check_stops(stops_in_avx2);
    if (can_run_avx512())
        check_stops(stops_in_avx512);
#endif
    char block[STOP_BLOCK + 1];
    snprintf(block, sizeof block, "%-*s", STOP_BLOCK, "a,\"b,\xE3\"\n");
    const Stops stops = stops_in_portable(block, ',');
    CHECK(stops.separators == 0x12 && stops.quotes == 0x44 && stops.parity == 0x3C);
    CHECK(stops.unplain == 0xE4 && stops.high == 0x20);
}

// Most cells are well formed, so that most rows take the quick way.
static void make_row(Buffer *row, char separator) {
    static const char *const odd[] = {"\"",           "\"\"",     "\n",          "\r",       "\\",
                                      "\t",           ",",        ";",           " ",        "=",
                                      "\xE3",         "\xC3\xA4", "\xC2\xA0",    "\xC2\x85", "\x81",
                                      "\xEF\xBB\xBF", "\x1B",     "\xE0\xE1\xE2"};
    const bool has_quotes = below(2);
    const size_t odds = below(2) ? 30 : 300;
    row->length = 0;
    const bool is_dense = !below(8);
    for (size_t cells = 1 + below(is_dense ? 60 : 12); cells--;) {
        const size_t quotes = has_quotes && below(3) > 0;
        buffer_repeat(row, '"', quotes);
        for (size_t length = below(is_dense ? 3 : 24); length--;)
            buffer_append(row, below(odds) ? TEXT("a") : text_of(odd[below(COUNT_OF(odd))]));
        buffer_repeat(row, '"', quotes);
        buffer_push(row, (char)(cells ? separator : '\n'));
    }
    memset(buffer_room(row, PADDING), '\n', PADDING);
}

static bool needs_no_escape(Text text) {
    Buffer json = {0};
    put_string(&json, text);
    const bool is_same = text_equal((Text){json.bytes + 1, json.length - 2}, text);
    buffer_free(&json);
    return is_same;
}

static void check_cuts(CellFinders finders) {
    Buffer row = {0};
    RowCutter quick = {0}, general = {0};
    row_cutter_ready(&quick);
    quick.bounds->find = finders;
    int plain_with_quotes = 0;
    for (int trial = 0; trial < 50000; trial++) {
        quick.separator = general.separator = ",;\t"[below(3)];
        make_row(&row, quick.separator);
        RowCut got;
        row_cut(&quick, buffer_text(&row), &got);
        const RowCut wanted = row_cut_general(&general, buffer_text(&row), false);
        CHECK(got.stop == wanted.stop && got.inner_lines == wanted.inner_lines);
        CHECK(got.is_unclosed == wanted.is_unclosed && got.is_stray == wanted.is_stray);
        CHECK(got.is_doubtful == wanted.is_doubtful);
        if (!CHECK(quick.cells.count == general.cells.count))
            continue;
        for (size_t i = 0; i < quick.cells.count; i++) {
            CHECK(text_equal(quick.cells.items[i].text, general.cells.items[i].text));
            CHECK(!got.is_plain || needs_no_escape(quick.cells.items[i].text));
        }
        SimpleRow simple; // with no cell cut, the doubt must still be found
        if (got.is_doubtful && simple_row_find(&quick, row.bytes, &simple))
            CHECK(!simple_row_is_plain(&simple));
        plain_with_quotes += got.is_plain && row.bytes[0] == '"';
    }
    CHECK(plain_with_quotes > 5000);
    row_cutter_free(&quick);
    row_cutter_free(&general);
    buffer_free(&row);
}

static void quick_cuts_match_general(void) {
    CellFinders finders[CELL_FINDERS_MAX];
    for (size_t count = cell_finders_list(finders); count--;)
        check_cuts(finders[count]);
}

int main(void) {
    Random random;
    rng = random_start(&random, 1, 0, 0);
    RUN(vector_stops_match_portable);
    RUN(quick_cuts_match_general);
    return failed_tests > 0;
}
