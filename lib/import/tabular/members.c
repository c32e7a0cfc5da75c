#include "import/tabular/members.h"

#include "import/cells/row_survey.h"
#include "import/cells/word_list.h"

typedef struct {
    size_t number;
    Text name;
    TableSurvey survey;
    const char *fault; // why it cannot be read at all
    bool is_chosen;
} MemberChoice;

typedef struct {
    Archive *archive;
    MemberReader *read;
    uint64_t unpacked;
    TableHints hints;
    const RowSink *sink;
    ARRAY(MemberChoice) members;
    Arena arena;
} MemberChooser;

static Text after_last(Text text, char mark) {
    size_t at = text.length;
    while (at && text.bytes[at - 1] != mark)
        at--;
    return text_after(text, at);
}

// Folders, and what macOS, Windows and Office leave in them.
static bool is_litter(Text name) {
    const Text base = after_last(name, '/');
    return !base.length || text_starts_with(name, TEXT("__MACOSX/")) ||
           text_starts_with(base, TEXT("._")) || text_starts_with(base, TEXT("~$")) ||
           text_starts_with(base, TEXT(".~lock.")) ||
           word_in(text_of(phrase_of(base).text), ".ds_store thumbs.db desktop.ini");
}

static bool is_document(Text name) {
    return word_in(text_of(phrase_of(after_last(name, '.')).text),
                   "pdf doc docx odt rtf ppt pptx png jpg jpeg gif svg");
}

// *fault is what the reader made of it, and *error is damage to the archive. After a fault the rest
// is checked, since damage may show first as a bad row.
static bool pass_over(MemberChooser *chooser, const MemberChoice *member, const TableHints *hints,
                      const RowSink *sink, uint64_t *unpacked, Error *fault, Error *error) {
    Window window = {0};
    if (!archive_open_member(chooser->archive, member->number, &window.from, error))
        return false;
    const bool done = chooser->read(&window, hints, sink, unpacked, fault);
    window_free(&window);
    if (done)
        fault->kind = ERROR_NONE;
    return (!done && !fault->kind) || archive_verify_member(chooser->archive, error);
}

static bool survey_member(MemberChooser *chooser, MemberChoice *member, bool stops_at_fit,
                          Error *error) {
    RowSurveyor surveyor;
    TableHints hints = chooser->hints;
    hints.sheet = hints.sheet && stops_at_fit ? hints.sheet : "all";
    Error fault = {0};
    const RowSink *sink = surveyor_start(&surveyor, chooser->sink, stops_at_fit);
    const bool is_whole =
        pass_over(chooser, member, &hints, sink, &chooser->unpacked, &fault, error);
    member->survey = surveyor_finish(&surveyor);
    if (fault.kind)
        member->fault = arena_keep(&chooser->arena, text_of(fault.message)).bytes;
    if (is_whole && (fault.kind == ERROR_IO || fault.kind == ERROR_USAGE))
        *error = fault;
    return is_whole && fault.kind != ERROR_IO && fault.kind != ERROR_USAGE;
}

// Its size was counted by the survey, or it is the only one.
static bool read_member(MemberChooser *chooser, const MemberChoice *member, Error *error) {
    RowSink sink = *chooser->sink;
    sink.member = member->name;
    uint64_t unpacked = 0;
    Error fault = {0};
    if (!pass_over(chooser, member, &chooser->hints, &sink, &unpacked, &fault, error))
        return false;
    if (fault.kind) {
        *error = fault;
        error_suffix(error, " (in the member \"%s\")", member->name.bytes);
    }
    return !fault.kind;
}

// By its whole name, or by a file name that only one has. What follows a slash is its sheet.
static MemberChoice *member_named(MemberChooser *chooser) {
    const Text asked = text_of(chooser->hints.sheet);
    for (int is_whole = 1; is_whole >= 0; is_whole--) {
        MemberChoice *found = NULL;
        size_t count = 0, length = 0;
        for (size_t i = 0; i < chooser->members.count; i++) {
            MemberChoice *member = &chooser->members.items[i];
            const Text name = is_whole ? member->name : after_last(member->name, '/');
            if (name.length > asked.length ||
                !text_equal_ignoring_case(name, (Text){asked.bytes, name.length}) ||
                (name.length < asked.length && asked.bytes[name.length] != '/'))
                continue;
            found = member;
            length = name.length;
            count++;
        }
        if (count == 1) {
            chooser->hints.sheet = length < asked.length ? asked.bytes + length + 1 : NULL;
            return found;
        }
    }
    return NULL;
}

// If none fits, the one that comes nearest is read, for its message or as a table of firms.
static bool choose_fitting(MemberChooser *chooser, Error *error) {
    MemberChoice *best = NULL;
    bool has_sheets = false;
    for (size_t i = 0; i < chooser->members.count; i++) {
        MemberChoice *member = &chooser->members.items[i];
        if (is_document(member->name))
            continue;
        if (!survey_member(chooser, member, true, error))
            return false;
        member->is_chosen = member->survey.heading.fits || member->survey.fits_in_two_rows;
        has_sheets |= member->survey.has_sheets;
        best = !best || survey_exceeds(&member->survey, &best->survey) ? member : best;
    }
    if (!best)
        return FAIL(error, ERROR_DATA, "the zip archive holds no table");
    best->is_chosen = true;
    const char *asked = chooser->hints.sheet;
    if (!asked || has_sheets || !strcmp(asked, "all"))
        return true;
    error_set(error, ERROR_DATA, "--sheet %s: no such member or sheet; the members are", asked);
    for (size_t i = 0; i < chooser->members.count; i++)
        error_suffix(error, "%s \"%s\"", i ? "," : "", chooser->members.items[i].name.bytes);
    return false;
}

// The other members are only counted, so a fault in one of them does no harm.
static void choose_named(MemberChooser *chooser, MemberChoice *named) {
    named->is_chosen = true;
    for (size_t i = 0; i < chooser->members.count && chooser->sink->unread; i++) {
        MemberChoice *member = &chooser->members.items[i];
        if (member != named && !is_document(member->name))
            survey_member(chooser, member, false, &(Error){0});
    }
}

// A copy has the same checksum, and one export in two formats the same name before its last dot.
static void doubt_repeats(const MemberChooser *chooser) {
    Names seen = {0};
    ARRAY(Text) owners = {0};
    Text first = NO_TEXT, second = NO_TEXT;
    Count repeats = 0;
    for (size_t i = 0; i < chooser->members.count; i++) {
        const MemberChoice *member = &chooser->members.items[i];
        const uint32_t checksum = archive_checksum(chooser->archive, member->number);
        const size_t ending = after_last(member->name, '.').length % member->name.length;
        const Text keys[] = {KEY_OF(checksum), {member->name.bytes, member->name.length - ending}};
        for (size_t k = 0; k < COUNT_OF(keys) && member->is_chosen && member->survey.width; k++) {
            const size_t number = names_add(&seen, keys[k]);
            if (number >= owners.count) {
                ARRAY_PUSH(&owners, member->name);
                continue;
            }
            first = repeats ? first : owners.items[number];
            second = repeats++ ? second : member->name;
            break;
        }
    }
    if (repeats)
        sink_doubt(chooser->sink, FINDING_MEMBER_REPEATED, 0, repeats,
                   "the members \"%s\" and \"%s\" look like one export, and both count; read one "
                   "with --sheet NAME",
                   first.bytes, second.bytes);
    names_free(&seen);
    ARRAY_FREE(&owners);
}

static void name_unread(const MemberChooser *chooser, bool is_named) {
    UnreadList list = {.sink = chooser->sink, .noun = "member", .is_quiet = is_named};
    for (size_t i = 0; i < chooser->members.count; i++)
        if (chooser->members.items[i].is_chosen)
            unread_list_note_read(&list, &chooser->members.items[i].survey);
    for (size_t i = 0; i < chooser->members.count; i++) {
        const MemberChoice *member = &chooser->members.items[i];
        if (!member->is_chosen && member->fault)
            unread_list_add_data(&list, member->name, member->survey.rows, member->fault);
        else if (!member->is_chosen)
            unread_list_add(&list, member->name, &member->survey,
                            is_named ? "not chosen by --sheet" : survey_reason(&member->survey));
    }
    unread_list_finish(&list);
}

static bool choose_and_read(MemberChooser *chooser, Error *error) {
    MemberChoice *named = member_named(chooser);
    if (named)
        choose_named(chooser, named);
    else if (!choose_fitting(chooser, error))
        return false;
    for (size_t i = 0; i < chooser->members.count; i++)
        if (chooser->members.items[i].is_chosen &&
            !read_member(chooser, &chooser->members.items[i], error))
            return false;
    doubt_repeats(chooser);
    name_unread(chooser, named != NULL);
    return true;
}

static int by_name(const void *a, const void *b) {
    return text_compare(((const MemberChoice *)a)->name, ((const MemberChoice *)b)->name);
}

bool members_read(Archive *archive, MemberReader *read, uint64_t unpacked, const TableHints *hints,
                  const RowSink *sink, Error *error) {
    MemberChooser chooser = {archive, read, unpacked, *hints, sink};
    for (size_t i = 0; i < archive_count(archive); i++)
        if (!is_litter(archive_name(archive, i)))
            ARRAY_PUSH(&chooser.members, (MemberChoice){i, archive_name(archive, i)});
    ARRAY_SORT(&chooser.members, by_name);
    const bool done = choose_and_read(&chooser, error);
    ARRAY_FREE(&chooser.members);
    arena_free(&chooser.arena);
    return done;
}
