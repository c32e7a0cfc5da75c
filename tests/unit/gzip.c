// Each gzip library against the other, and on archives that come in pieces, cut or damaged.
#include "check.h"
#include "core/stats/random.h"
#include "core/stream/deflater.h"
#include "core/stream/inflater.h"

// "hello\n" in a stored block, after a header with an extra field, a name and a comment (RFC 1952).
#define BY_HAND                                                                                    \
    "\x1F\x8B\x08\x1C\0\0\0\0\0\x03\x04\0xy\0\0name.csv\0note\0\x01\x06\0\xF9\xFFhello\n"          \
    "\x20\x30\x3A\x36\x06\0\0\0"

static gsl_rng *rng;
static const GzipEngine *engine;
static Buffer rows, unpacked;
static Error failure;

typedef struct {
    Text rest;
    size_t piece;
} Trickle;

static bool read_trickle(void *self, char *into, size_t room, size_t *got, Error *error) {
    Trickle *trickle = self;
    const ByteStream all = bytes_of_text(&trickle->rest);
    return all.read(all.self, into, room < trickle->piece ? room : trickle->piece, got, error);
}

static bool unpack_with(const GzipEngine *with, Text packed, size_t piece, size_t room) {
    Trickle trickle = {packed, piece};
    Inflater *inflater = inflater_new(with, (ByteStream){read_trickle, &trickle});
    const ByteStream stream = inflater_bytes(inflater);
    unpacked.length = 0;
    bool done;
    for (size_t got;
         (done = stream.read(stream.self, buffer_room(&unpacked, room), room, &got, &failure)) &&
         got;)
        unpacked.length += got;
    inflater_free(inflater);
    return done;
}

static bool unpack(Text packed, size_t piece) {
    return unpack_with(engine, packed, piece, 1 << 18);
}

static void pack(Buffer *packed, Text text, size_t piece) {
    Deflater *deflater = deflater_new(engine);
    for (; text.length > piece; text = text_after(text, piece))
        buffer_append(packed, deflater_pack(deflater, (Text){text.bytes, piece}, GZIP_HOLD));
    buffer_append(packed, deflater_pack(deflater, text, GZIP_FINISH));
    deflater_free(deflater);
}

static void both_read_what_one_packs_however_it_is_divided(void) {
    Buffer whole = {0}, divided = {0};
    pack(&whole, buffer_text(&rows), SIZE_MAX);
    pack(&divided, buffer_text(&rows), 70001);
    CHECK(text_equal(buffer_text(&whole), buffer_text(&divided)));
    CHECK(whole.length < rows.length / 2);
    for (size_t size = 7; size < rows.length; size *= 40) {
        CHECK(unpack_with(&gzip_zlib, buffer_text(&whole), size, 1 << 18));
        CHECK(text_equal(buffer_text(&unpacked), buffer_text(&rows)));
        CHECK(unpack_with(gzip_fastest(), buffer_text(&whole), 1 << 17, size));
        CHECK(text_equal(buffer_text(&unpacked), buffer_text(&rows)));
    }
    buffer_free(&whole);
    buffer_free(&divided);
}

static void joined_members_are_read_in_pieces_of_any_size(void) {
    Buffer packed = {0};
    buffer_append(&packed, TEXT(BY_HAND));
    pack(&packed, TEXT(""), SIZE_MAX);
    pack(&packed, TEXT("and more, and more\n"), SIZE_MAX);
    buffer_append(&packed, TEXT(BY_HAND "\0\0\0"));
    for (size_t piece = 1; piece <= packed.length; piece++) {
        CHECK(unpack(buffer_text(&packed), piece));
        CHECK_STRING(buffer_string(&unpacked), "hello\nand more, and more\nhello\n");
    }
    buffer_push(&packed, 'x');
    for (size_t piece = 1; piece <= packed.length; piece++)
        CHECK(!unpack(buffer_text(&packed), piece) && strstr(failure.message, "follows"));
    buffer_free(&packed);
}

// The first ten bytes hold a date and flags that no checksum covers.
static void every_cut_fails_and_no_flipped_bit_changes_the_text(void) {
    const Text text = {rows.bytes, 1500};
    Buffer packed = {0};
    pack(&packed, text, SIZE_MAX);
    for (size_t length = 1; length < packed.length; length++)
        CHECK(!unpack((Text){packed.bytes, length}, 100) && strstr(failure.message, "cut short"));
    for (size_t bit = 0; bit < 8 * packed.length; bit++) {
        ((unsigned char *)packed.bytes)[bit / 8] ^= 1U << bit % 8;
        if (unpack(buffer_text(&packed), 100))
            CHECK(bit / 8 < packed.length - 8 && text_equal(buffer_text(&unpacked), text));
        ((unsigned char *)packed.bytes)[bit / 8] ^= 1U << bit % 8;
    }
    buffer_free(&packed);
}

// The reader meets the end of what was flushed as a cut, by when it must have given all the text.
static void what_is_flushed_can_be_read_at_once(void) {
    Deflater *deflater = deflater_new(engine);
    Buffer packed = {0};
    for (size_t sent = 0, more = 1; sent + more < rows.length; sent += more, more *= 2) {
        buffer_append(&packed,
                      deflater_pack(deflater, (Text){rows.bytes + sent, more}, GZIP_FLUSH));
        CHECK(!unpack(buffer_text(&packed), 1 << 17));
        CHECK(text_equal(buffer_text(&unpacked), (Text){rows.bytes, sent + more}));
    }
    buffer_append(&packed, deflater_pack(deflater, TEXT(""), GZIP_FLUSH));
    buffer_append(&packed, deflater_pack(deflater, TEXT(""), GZIP_FINISH));
    CHECK(unpack_with(&gzip_zlib, buffer_text(&packed), 1 << 17, 1 << 18));
    deflater_free(deflater);
    buffer_free(&packed);
}

// Short flushed parts refer back to each other, but must not reach across a long one.
static void short_and_long_parts_may_take_turns(void) {
    Buffer noise = {0}, sent = {0}, packed = {0};
    while (noise.length < rows.length)
        buffer_push(&noise, (char)gsl_rng_get(rng));
    const Text start = {rows.bytes, 5000};
    const Text parts[] = {start, start, buffer_text(&noise), start, {rows.bytes, 1 << 21}, start};
    Deflater *deflater = deflater_new(engine);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const Text more =
            deflater_pack(deflater, parts[i], i + 1 < COUNT_OF(parts) ? GZIP_FLUSH : GZIP_FINISH);
        CHECK(i != 1 || more.length < packed.length / 4);
        buffer_append(&packed, more);
        buffer_append(&sent, parts[i]);
    }
    CHECK(unpack_with(&gzip_zlib, buffer_text(&packed), 1 << 17, 1 << 18));
    CHECK(text_equal(buffer_text(&unpacked), buffer_text(&sent)));
    deflater_free(deflater);
    buffer_free(&noise);
    buffer_free(&sent);
    buffer_free(&packed);
}

static void run_with(const GzipEngine *chosen, const char *name) {
    engine = chosen;
    printf("# %s\n", name);
    RUN(both_read_what_one_packs_however_it_is_divided);
    RUN(joined_members_are_read_in_pieces_of_any_size);
    RUN(every_cut_fails_and_no_flipped_bit_changes_the_text);
    RUN(what_is_flushed_can_be_read_at_once);
    RUN(short_and_long_parts_may_take_turns);
}

int main(void) {
    Random random;
    rng = random_start(&random, 1952, 0, 0);
    while (rows.length < 2200000)
        buffer_printf(&rows, "{\"id\":%lu,\"customers\":%lu}\n", gsl_rng_get(rng),
                      gsl_rng_uniform_int(rng, 1000));
    run_with(&gzip_zlib, "zlib");
    if (gzip_fastest() != &gzip_zlib)
        run_with(gzip_fastest(), "ISA-L");
    else
        puts("ok ISA-L # skip it is not in this build");
    buffer_free(&rows);
    buffer_free(&unpacked);
    return failed_tests > 0;
}
