#include "core/stream/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>

#include "core/base/memory.h"
#include "core/base/utf8.h"

struct Transcoder {
    ByteStream from;
    const char *encoding;
    iconv_t converter;
    char input[1 << 16], output[1 << 16];
    size_t held;
    bool starved, flushed;
    Text ready;
};

const char *encoding_of(Text head) {
    if (text_starts_with(head, TEXT("\xFF\xFE\0\0")))
        return "UTF-32LE";
    if (text_starts_with(head, TEXT("\0\0\xFE\xFF")))
        return "UTF-32BE";
    if (text_starts_with(head, TEXT("\xFF\xFE")))
        return "UTF-16LE";
    if (text_starts_with(head, TEXT("\xFE\xFF")))
        return "UTF-16BE";
    const char *at = head.bytes;
    if (head.length >= 4 && !at[0] == !at[2] && !at[1] == !at[3] && !at[0] != !at[1])
        return at[0] ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

Transcoder *transcoder_open(ByteStream from, const char *encoding, Error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        error_set(error, ERROR_USAGE, "--encoding \"%s\": unknown here (iconv -l lists them)",
                  encoding);
        return NULL;
    }
    Transcoder *transcoder = memory_zeroed(1, sizeof *transcoder);
    transcoder->from = from;
    transcoder->encoding = encoding;
    transcoder->converter = converter;
    transcoder->starved = true;
    return transcoder;
}

// What converts is handed out before a fault is told, so that the message has the right line.
static bool convert(Transcoder *transcoder, Error *error) {
    char *in = transcoder->input;
    char *out = transcoder->output;
    size_t room = sizeof transcoder->output;
    const int failure =
        iconv(transcoder->converter, &in, &transcoder->held, &out, &room) == (size_t)-1 ? errno : 0;
    memmove(transcoder->input, in, transcoder->held);
    transcoder->ready = text_between(transcoder->output, out);
    transcoder->starved = failure == 0 || failure == EINVAL;
    return transcoder->starved || transcoder->ready.length ||
           FAIL(error, ERROR_DATA, "this is not %s; give the file's own with --encoding",
                transcoder->encoding);
}

// A letter that could take a combining mark is held back, in CP1258 and others, until this.
static void flush(Transcoder *transcoder) {
    char *out = transcoder->output;
    size_t room = sizeof transcoder->output;
    iconv(transcoder->converter, NULL, NULL, &out, &room);
    transcoder->ready = text_between(transcoder->output, out);
    transcoder->flushed = true;
}

static bool read_transcoded(void *self, char *into, size_t room, size_t *got, Error *error) {
    Transcoder *transcoder = self;
    while (!transcoder->ready.length && !transcoder->flushed) {
        *got = 1;
        if (transcoder->starved &&
            !transcoder->from.read(transcoder->from.self, transcoder->input + transcoder->held,
                                   sizeof transcoder->input - transcoder->held, got, error))
            return false;
        if (!*got && transcoder->held)
            return FAIL(error, ERROR_DATA, "the input ends in the middle of a character");
        transcoder->held += transcoder->starved ? *got : 0;
        if (!*got)
            flush(transcoder);
        else if (!convert(transcoder, error))
            return false;
    }
    return bytes_of_text(&transcoder->ready).read(&transcoder->ready, into, room, got, error);
}

ByteStream transcoder_bytes(Transcoder *transcoder) {
    return (ByteStream){read_transcoded, transcoder};
}

void transcoder_close(Transcoder *transcoder) {
    iconv_close(transcoder->converter);
    free(transcoder);
}

// Windows-1252 differs from Latin-1, which is Unicode's start, only in these 32.
static uint32_t windows_1252(unsigned char byte) {
    static const uint16_t codes[] = {
        0x20AC, 0x81,   0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x8D,   0x017D, 0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x9D,   0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? codes[byte - 0x80] : byte;
}

bool encoding_mend(Buffer *out, Text text) {
    bool is_western = true;
    size_t run = 0; // of bytes past ASCII
    bool run_is_utf8 = true;
    char *to = buffer_room(out, 3 * text.length);
    while (text.length) {
        if ((unsigned char)text.bytes[0] < 0x80) {
            *to++ = text.bytes[0];
            text = text_after(text, 1);
            run = 0;
            run_is_utf8 = true;
            continue;
        }
        uint32_t code = 0;
        const size_t length = utf8_decode(text, &code);
        run += !length ? 1 : code == 0xFEFF ? 0 : length; // a byte order mark is no letter
        run_is_utf8 &= length > 0;
        is_western &= run_is_utf8 || run < 3;
        to = utf8_encode(to, length ? code : windows_1252((unsigned char)text.bytes[0]));
        text = text_after(text, length ? length : 1);
    }
    buffer_advance(out, to);
    return is_western;
}
