#include "import/workbook/workbook.h"

enum { TEXTS_LIMIT = 256 << 20, SHEET_LIMIT = 4096, STYLE_LIMIT = 1 << 20, NAME_LIMIT = 1024 };

bool workbook_damaged(Error *error) {
    return FAIL(error, ERROR_DATA, "the workbook is damaged or cut short; copy or save it again");
}

bool workbook_encrypted(Error *error) {
    return FAIL(error, ERROR_DATA,
                "the workbook is encrypted; open it in a spreadsheet and save it as xlsx or CSV, "
                "without a password");
}

bool workbook_note_sheet(Workbook *workbook, Sheet sheet, Error *error) {
    if (sheet.name.length > NAME_LIMIT || sheet.relation.length > NAME_LIMIT)
        return workbook_damaged(error);
    sheet.name = arena_keep(&workbook->arena, sheet.name);
    sheet.relation = arena_keep(&workbook->arena, sheet.relation);
    ARRAY_PUSH(&workbook->sheets, sheet);
    return workbook->sheets.count <= SHEET_LIMIT ||
           FAIL(error, ERROR_DATA, "the workbook has more than the limit of %d sheets",
                SHEET_LIMIT);
}

// By the letters d, m, y, h and s outside the format's literals, colours and conditions. An m is
// minutes beside hours or seconds, and else a month.
static TimeDisplay display_of_code(const char *code) {
    bool has_year = false, has_m = false, has_day = false, has_clock = false, has_month = false;
    for (const char *at = code; *at; at++) {
        const char *closing = *at == '"'   ? strchr(at + 1, '"')
                              : *at == '[' ? strchr(at, ']')
                                           : NULL;
        if (*at == '[' && closing && strspn(at + 1, "hHmMsS") == (size_t)(closing - at - 1))
            return SHOWN_ELAPSED;
        if (*at == '[' && !closing)
            break;
        if (closing)
            at = closing;
        else if (strchr("\\_*", *at))
            at += at[1] != '\0';
        else {
            const char letter = ascii_lower(*at);
            has_year |= letter == 'y';
            has_month |= letter == 'm' && !has_clock && (has_day || at[1] == '/');
            has_m |= letter == 'm';
            has_day |= letter == 'd';
            has_clock |= letter == 'h' || letter == 's';
        }
    }
    if (has_year || has_month || (!has_clock && (has_m || has_day)))
        return SHOWN_DATE;
    return !has_clock ? SHOWN_PLAIN : has_day ? SHOWN_ELAPSED : SHOWN_CLOCK;
}

// The built-in formats of ECMA-376, 18.8.30, with the East Asian and Thai ones.
static TimeDisplay display_of_builtin(long id) {
    if (id == 46 || id == 79)
        return SHOWN_ELAPSED;
    if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || id == 45 || id == 47 || id == 75 ||
        id == 76 || id == 78 || id == 80)
        return SHOWN_CLOCK;
    const bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) ||
                         (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
    return is_date ? SHOWN_DATE : SHOWN_PLAIN;
}

static bool check_styles(const Workbook *workbook, Error *error) {
    return workbook->styles.count + workbook->formats.count <= STYLE_LIMIT ||
           FAIL(error, ERROR_DATA, "the workbook has more than the limit of %d styles",
                STYLE_LIMIT);
}

bool workbook_note_format(Workbook *workbook, long id, const char *code, Error *error) {
    const size_t number = names_add(&workbook->format_ids, KEY_OF(id));
    ARRAY_EXTEND(&workbook->formats, number + 1);
    workbook->formats.items[number] = display_of_code(code);
    return check_styles(workbook, error);
}

// A workbook's own format outranks the built-in one of that id.
bool workbook_note_style(Workbook *workbook, long format_id, Error *error) {
    const size_t own = names_find(&workbook->format_ids, KEY_OF(format_id));
    ARRAY_PUSH(&workbook->styles,
               own == NOT_FOUND ? display_of_builtin(format_id) : workbook->formats.items[own]);
    return check_styles(workbook, error);
}

TimeDisplay workbook_display(const Workbook *workbook, size_t style) {
    return style < workbook->styles.count ? workbook->styles.items[style] : SHOWN_PLAIN;
}

bool workbook_took_text(Workbook *workbook, bool is_whole, Error *error) {
    if (is_whole)
        ARRAY_PUSH(&workbook->text_ends, (uint32_t)workbook->texts.length);
    return workbook->texts.length + sizeof(uint32_t) * workbook->text_ends.count <= TEXTS_LIMIT ||
           FAIL(error, ERROR_DATA,
                "the workbook's texts pass the limit of 256 MiB; save it as CSV");
}

Text workbook_text(const Workbook *workbook, size_t number) {
    if (number >= workbook->text_ends.count)
        return NO_TEXT;
    const char *texts = buffer_text(&workbook->texts).bytes;
    return text_between(texts + (number ? workbook->text_ends.items[number - 1] : 0),
                        texts + workbook->text_ends.items[number]);
}

void workbook_free(Workbook *workbook) {
    ARRAY_FREE(&workbook->sheets);
    buffer_free(&workbook->texts);
    ARRAY_FREE(&workbook->text_ends);
    names_free(&workbook->format_ids);
    ARRAY_FREE(&workbook->formats);
    ARRAY_FREE(&workbook->styles);
    arena_free(&workbook->arena);
}
