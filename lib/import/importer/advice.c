#include "import/importer/advice.h"

#include "core/base/utf8.h"
#include "history/logs/records.h"
#include "import/importer/doubts.h"
#include "import/mapping/judge.h"

enum { STATES_SHOWN = 10, STATE_LENGTH_SHOWN = 32 };

static bool would_fit(const RecordType *type, const ColumnPlan *plan) {
    ImportRules rules = {0};
    import_rules_start(&rules, type);
    const Row heading = plan_heading(plan);
    const bool fits = plan_judge(&rules, &heading).fits;
    import_rules_free_spellings(&rules);
    return fits;
}

static bool has_match(const ColumnPlan *plan, const char *fields) {
    for (size_t i = 0; i < plan->matches.count; i++)
        if (plan->matches.items[i].field && word_in(plan->matches.items[i].field->name, fields))
            return true;
    return false;
}

void advise_other_type(const ColumnPlan *plan, const char *file, Error *error) {
    if (error->kind != ERROR_DATA || has_match(plan, "end minutes cmi"))
        return;
    const QuotedOption quoted = quoted_option("", text_of(file), "");
    const char *name = file[strspn(file, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                         "0123456789._/-")]
                           ? quoted.text
                           : file;
    if (would_fit(&operation_type, plan))
        error_prefix(error,
                     "this looks like a switching log; read it with rel-import --type operation "
                     "%s | rel-scada; as outages, it ",
                     name);
    else if (would_fit(&poll_type, plan))
        error_prefix(error,
                     "if these are polls of customers out, read them with rel-import --type poll "
                     "%s | rel-poll; as outages, it ",
                     name);
    else if (has_match(plan, "start") && !has_match(plan, "customers"))
        error_prefix(error,
                     "if this is a switching log, read it with rel-import --type operation --map "
                     "switch=COLUMN --map state=COLUMN %s | rel-scada, or with --unpivot "
                     "switch,state if each device has a column; as outages, it ",
                     name);
}

bool names_poll_time(Text heading) {
    return word_in(text_of(heading_read(heading).event.text),
                   "poll polled snapshot scrape scraped fetched retrieved captured runstart");
}

static bool has_state_text(const Converter *converter, const char *text) {
    return names_find(&converter->state_texts, text_of(text)) != NOT_FOUND;
}

// The commonest first, and the strange before the known.
static size_t next_state(const Converter *converter, const bool *shown) {
    const StateWord *words = converter->state_words.items;
    size_t best = NOT_FOUND;
    for (size_t i = 0; i < converter->state_words.count; i++)
        if (!shown[i] && words[i].rows &&
            (best == NOT_FOUND ||
             (!words[i].state != !words[best].state ? !words[i].state
                                                    : words[i].rows > words[best].rows)))
            best = i;
    return best;
}

static size_t list_states(const Converter *converter, Error *error) {
    static const char *const meanings[] = {"", ", open", ", closed"};
    bool shown[MOST_STATE_WORDS] = {0};
    const size_t first = next_state(converter, shown);
    error_suffix(error, "; the states seen are");
    for (size_t n = 0, i; (i = next_state(converter, shown)) != NOT_FOUND; n++) {
        const StateWord *word = &converter->state_words.items[i];
        if (n == STATES_SHOWN) {
            error_suffix(error, " and others");
            break;
        }
        shown[i] = true;
        error_suffix(error, "%s \"%.*s\" (%lld%s)", n ? "," : "",
                     TEXT_ARGS(utf8_cut(names_key(&converter->state_texts, i), STATE_LENGTH_SHOWN)),
                     (long long)word->rows, meanings[word->state]);
    }
    return first;
}

void advise_on_states(const Converter *converter, Error *error) {
    const Binding *state = plan_binding(&converter->plan, "state");
    const size_t commonest = list_states(converter, error);
    if (commonest == NOT_FOUND || state->column == NOT_FOUND)
        return;
    const Text text = names_key(&converter->state_texts, commonest);
    const Text column =
        state->is_unpivoted ? state->name : converter->plan.headings.items[state->column].text;
    Buffer unequal = {0};
    buffer_printf(&unequal, "!=%s", text.bytes);
    if (has_state_text(converter, "2") && has_state_text(converter, "1"))
        error_suffix(error,
                     "; for double points in which 1 is open and 2 is closed, give --recode "
                     "state:1=open --recode state:2=closed --where %s",
                     quoted_option("", column, "!~^[03]$").text);
    else if (error->kind == ERROR_ROW && !state->origin)
        error_suffix(error,
                     "; give each a meaning, as with --recode %s or =closed, or leave it out, as "
                     "with --where %s",
                     quoted_option("state:", text, "=open").text,
                     quoted_option("", column, buffer_string(&unequal)).text);
    else if (error->kind == ERROR_ROW)
        error_suffix(error, "; give each a meaning, as with --recode %s or =closed",
                     quoted_option("state:", text, "=open").text);
    if (error->kind == ERROR_ROW && memchr(text.bytes, ' ', text.length))
        error_suffix(error, "; --recode 'state:~WORD=open' finds a word within the cell");
    buffer_free(&unequal);
}
