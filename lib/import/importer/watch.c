#include "import/importer/watch.h"

#include "history/logs/records.h"
#include "history/outage/records.h"
#include "import/mapping/columns.h"

enum { MOST_WATCHED = 64, LABEL_LENGTH = 48, SIGN_BITS = 7 };

#define CANCELLED_WORDS                                                                            \
    "cancelled canceled cancel void voided deleted withdrawn postponed duplicate storniert "       \
    "abgesagt cancelado cancelada anulado anulada annule annulee"
#define PLANNED_WORDS                                                                              \
    "planned scheduled prearranged programada programado programmee programmata geplant geplante " \
    "gepland planerad"
#define NEGATIONS "un non not no nao nicht niet"

// The first of these words that the text has, unless the word before it denies it.
static bool affirms(const Phrase *phrase, const char *words, bool *is_first) {
    Text before = NO_TEXT;
    for (const char *at = phrase->text; *at; at += *at != '\0') {
        const Text word = take_word(&at);
        if (!word.length)
            continue;
        *is_first = word.bytes == phrase->text;
        if (word_in(word, words))
            return !before.length || !word_in(before, NEGATIONS);
        before = word;
    }
    return false;
}

static bool mentions(const char *text, const char *parts) {
    Text rest = text_of(parts);
    for (Text part; text_split(&rest, ' ', &part);)
        for (const char *at = text; (at = strchr(at, part.bytes[0])); at++)
            if (!strncmp(at, part.bytes, part.length))
                return true;
    return false;
}

NOT_INLINE static RowSign sign_of(const WatchedColumn *watched, Text text) {
    if (watched->sign_of_yes && flag_parse(text) == FLAG_YES)
        return watched->sign_of_yes;
    if (text.length > LABEL_LENGTH && !watched->is_suggestive)
        return SIGN_NONE;
    const Phrase phrase = phrase_of(text);
    bool is_first;
    if (affirms(&phrase, CANCELLED_WORDS, &is_first) &&
        (is_first || text.length <= LABEL_LENGTH / 2))
        return SIGN_CANCELLED;
    if (watched->sought & 1U << SIGN_PLANNED && affirms(&phrase, PLANNED_WORDS, &is_first))
        return SIGN_PLANNED;
    if (watched->sought & 1U << SIGN_COMMAND &&
        affirms(&phrase, "failed rejected refused aborted simulated test", &is_first))
        return SIGN_COMMAND;
    return watched->sought & 1U << SIGN_BAD_QUALITY && quality_from_word(text) == FLAG_NO &&
                   (watched->is_quality || is_bad_quality(text))
               ? SIGN_BAD_QUALITY
               : SIGN_NONE;
}

// Of its length and its two ends, which tell labels apart.
static HOT_INLINE uint64_t hash_of(Text text) {
    uint64_t head = 0;
    uint64_t tail = 0;
    if (text.length >= sizeof head) {
        memcpy(&head, text.bytes, sizeof head);
        memcpy(&tail, text.bytes + text.length - sizeof tail, sizeof tail);
    } else {
        text_put((char *)&head, text);
    }
    return ((head * 0x9E3779B97F4A7C15U >> 7) + head + tail + text.length) * 0x9E3779B97F4A7C15U;
}

static RowSign remembered_sign(WatchedColumn *watched, Text text) {
    const uint64_t hash = hash_of(text) & ~(uint64_t)SIGN_BITS;
    uint64_t *slot = &watched->remembered[hash >> 56];
    if ((*slot & ~(uint64_t)SIGN_BITS) != hash && *slot) // two labels may want one slot
        slot = &watched->remembered[hash >> 48 & 0xFF];
    if ((*slot & ~(uint64_t)SIGN_BITS) != hash) {
        const RowSign sign = sign_of(watched, text);
        *slot = hash | (watched->sought & 1U << sign ? sign : SIGN_NONE);
    }
    return (RowSign)(*slot & SIGN_BITS);
}

static void note_sign(ColumnWatch *watch, WatchedColumn *watched, RowSign sign, Text text) {
    if (sign && !watched->rows[sign]++)
        watched->first[sign] = arena_keep(&watch->arena, text);
}

NOT_INLINE static void see_label(ColumnWatch *watch, WatchedColumn *watched, Text text) {
    note_sign(watch, watched, remembered_sign(watched, text), text);
}

void column_watch_see_label(ColumnWatch *watch, WatchedColumn *watched, Text text) {
    const uint64_t hash = hash_of(text) & ~(uint64_t)SIGN_BITS;
    const bool is_harmless = (watched->remembered[hash >> 56] == hash) |
                             (watched->remembered[hash >> 48 & 0xFF] == hash);
    if (!is_harmless && text.length)
        see_label(watch, watched, text);
}

void column_watch_see_count(ColumnWatch *watch, WatchedColumn *watched, const Cell *cell,
                            Text customers) {
    if (cell->text.length && !watched->rows[SIGN_OTHER_COUNT] &&
        !text_equal(cell->text, customers) && is_numeral(cell))
        note_sign(watch, watched, SIGN_OTHER_COUNT, cell->text);
}

NOT_INLINE static void keep_suggestive(ColumnWatch *watch) {
    size_t kept = 0;
    for (size_t i = 0; i < watch->columns.count; i++) {
        const WatchedColumn *watched = &watch->columns.items[i];
        bool has_signs = false;
        for (RowSign sign = SIGN_CANCELLED; sign < SIGN_KINDS; sign++)
            has_signs |= watched->rows[sign] > 0;
        if (watched->is_suggestive || has_signs)
            memmove(&watch->columns.items[kept++], watched, sizeof *watched);
    }
    watch->columns.count = kept;
}

void column_watch_see(ColumnWatch *watch, const Row *row) {
    for (size_t i = 0; i < watch->columns.count; i++) {
        WatchedColumn *watched = &watch->columns.items[i];
        const Cell *cell = row_cell(row, watched->column);
        if (is_watched_as_count(watched))
            column_watch_see_count(watch, watched, cell,
                                   row_cell(row, watch->customers_column)->text);
        else
            column_watch_see_label(watch, watched, cell->text);
    }
    if (++watch->rows == WATCHED_FIRST_ROWS)
        keep_suggestive(watch);
}

// --all-columns keeps a column, but that changes no figure.
static bool is_attended(const ColumnPlan *plan, size_t column) {
    bool is_only_kept = false;
    for (size_t i = 0; i < plan->bindings.count; i++) {
        const Binding *binding = &plan->bindings.items[i];
        if (binding_reads(binding, column) && (binding->field || binding->mapping))
            return true;
        is_only_kept |= binding_reads(binding, column);
    }
    return !is_only_kept && plan_uses(plan, column);
}

static bool may_be_other_count(const Converter *converter, const Heading *heading) {
    const Binding *customers = plan_binding(&converter->plan, "customers");
    const CountWords words = count_words(heading);
    if (!customers || customers->mapping || converter->rules->type == &operation_type ||
        !words.says_out || words.says_served)
        return false;
    const Heading taken = heading_read(converter->plan.headings.items[customers->column].text);
    return words.has_noun || !count_words(&taken).says_out;
}

static unsigned signs_sought(const Converter *converter, const Heading *heading) {
    const ImportRules *rules = converter->rules;
    const Field *planned = schema_field(rules->type, TEXT("planned"));
    const Field *good = schema_field(rules->type, TEXT("good"));
    const bool is_log = rules->type == &operation_type;
    const bool lacks_planned = planned && !import_rules_mapping(rules, planned) &&
                               !plan_binding(&converter->plan, "planned");
    const bool lacks_quality = !(good && import_rules_mapping(rules, good)) &&
                               !plan_binding(&converter->plan, "good") &&
                               (is_log || (mentions(heading->whole.text, "quality") &&
                                           !mentions(heading->whole.text, "powerquality")));
    return 1U << SIGN_CANCELLED | (unsigned)lacks_planned << SIGN_PLANNED |
           (unsigned)lacks_quality << SIGN_BAD_QUALITY | (unsigned)is_log << SIGN_COMMAND;
}

static void consider(ColumnWatch *watch, const Converter *converter, size_t column) {
    const ColumnPlan *plan = &converter->plan;
    const Binding *cause = plan_binding(plan, "cause");
    const bool is_cause = cause && cause->column == column;
    const Text text = plan->headings.items[column].text;
    if (is_attended(plan, column) && !is_cause)
        return;
    const Heading heading = heading_read(text);
    const char *whole = heading.whole.text;
    WatchedColumn watched = {column, signs_sought(converter, &heading)};
    watched.sign_of_yes = mentions(whole, "cancel void deleted duplicate") ? SIGN_CANCELLED
                          : mentions(whole, "planned scheduled") &&
                                  !mentions(whole, "unplanned unscheduled nonplanned notplanned")
                              ? SIGN_PLANNED
                              : SIGN_NONE;
    watched.is_suggestive =
        is_cause || watched.sign_of_yes ||
        mentions(whole, "status state type tipo class kind categor result outcome quality valid");
    if (is_cause)
        watched.sought &= 1U << SIGN_CANCELLED | 1U << SIGN_PLANNED;
    watched.is_quality = mentions(whole, "quality valid");
    if (may_be_other_count(converter, &heading)) {
        watched.sought = 1U << SIGN_OTHER_COUNT;
        watch->customers_column = plan_binding(plan, "customers")->column;
    }
    if (watch->columns.count < (watched.is_suggestive ? 2 * MOST_WATCHED : MOST_WATCHED))
        ARRAY_PUSH(&watch->columns, watched);
}

void column_watch_extend(ColumnWatch *watch, const Converter *converter) {
    const RecordType *type = converter->rules->type;
    if (converter->plan.is_own ||
        (type != &outage_type && type != &operation_type && type != &poll_type))
        return;
    for (; watch->columns_seen < converter->plan.named_width; watch->columns_seen++)
        consider(watch, converter, watch->columns_seen);
}

// A pattern that takes every label like this one, and never "Unplanned".
static QuotedOption planned_mapping(Text heading, Text cell, Buffer *room) {
    const Phrase phrase = phrase_of(cell);
    const char *at = phrase.text;
    const Text word = take_word(&at);
    const bool leads = word_in(word, PLANNED_WORDS) &&
                       text_equal_ignoring_case(word, (Text){cell.bytes, word.length});
    buffer_printf(room, "%s%.*s",
                  leads ? "~^" : "==", TEXT_ARGS(leads ? ((Text){cell.bytes, word.length}) : cell));
    return quoted_option("planned=", heading, buffer_string(room));
}

static void tell_sign(const WatchedColumn *watched, RowSign sign, const ColumnPlan *plan,
                      Doubts *doubts) {
    const Text heading = plan->headings.items[watched->column].text;
    const Text cell = watched->first[sign];
    const Count rows = watched->rows[sign];
    Buffer room = {0};
    if (sign == SIGN_OTHER_COUNT) {
        doubts_add(doubts, FINDING_COLUMN_NOT_USED, 1,
                   "customers are taken from \"%s\", but \"%s\" is another count; say which were "
                   "out, as with --map %s",
                   plan->headings.items[plan_binding(plan, "customers")->column].text.bytes,
                   heading.bytes, quoted_option("customers=", heading, "").text);
    } else if (sign == SIGN_PLANNED) {
        doubts_add(doubts, FINDING_COLUMN_NOT_USED, rows,
                   "rows with \"%s\" under \"%s\" are not marked as planned; mark them with --map "
                   "%s, or silence this with --map planned=",
                   cell.bytes, heading.bytes, planned_mapping(heading, cell, &room).text);
    } else {
        buffer_printf(&room, "!=%s", cell.bytes);
        doubts_add(doubts, FINDING_COLUMN_NOT_USED, rows,
                   "rows with \"%s\" under \"%s\" count like any other; leave them out with "
                   "--where %s",
                   cell.bytes, heading.bytes,
                   quoted_option("", heading, buffer_string(&room)).text);
    }
    buffer_free(&room);
}

// Of several columns that show one sign, the one that shows it most often is named.
void column_watch_tell(const ColumnWatch *watch, const ColumnPlan *plan, Doubts *doubts) {
    for (RowSign sign = SIGN_CANCELLED; sign < SIGN_KINDS; sign++) {
        const WatchedColumn *most = NULL;
        for (size_t i = 0; i < watch->columns.count; i++)
            if (watch->columns.items[i].rows[sign] > (most ? most->rows[sign] : 0))
                most = &watch->columns.items[i];
        const bool has_since_been_read = (sign == SIGN_PLANNED && plan_binding(plan, "planned")) ||
                                         (sign == SIGN_BAD_QUALITY && plan_binding(plan, "good"));
        if (most && !has_since_been_read)
            tell_sign(most, sign, plan, doubts);
    }
}

void column_watch_clear(ColumnWatch *watch) {
    ARRAY_FREE(&watch->columns);
    arena_free(&watch->arena);
    *watch = (ColumnWatch){0};
}
