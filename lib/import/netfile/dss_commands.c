#include "import/netfile/dss_commands.h"

#include <regex.h>

#include "core/base/utf8.h"

enum { LONGEST_PATTERN = 200, LONGEST_SHOWN = 60 };

#define SHOWN(text) TEXT_ARGS(utf8_cut(text, LONGEST_SHOWN))

// In OpenDSS's order, which decides what an abbreviation stands for.
static const char command_names[] =
    "new edit more m ~ select save show solve enable disable plot reset compile set dump open "
    "close redirect help quit ? next panel sample clear about calcvoltagebases setkvbase buildy "
    "get init export fileedit voltages currents powers seqvoltages seqcurrents seqpowers losses "
    "phaselosses cktlosses allocateloads formedit totals capacity classes userclasses zsc zsc10 "
    "zscrefresh ysc puvoltages varvalues varnames buscoords makebuslist makeposseq reduce "
    "interpolate alignfile top rotate vdiff summary distribute di_plot comparecases yearlycurves "
    "cd visualize closedi doscmd estimate reconductor _initsnap _solvenocontrol _samplecontrols "
    "_docontrolactions _showcontrolqueue _solvedirect _solvepflow addbusmarker uuids guids "
    "setloadandgenkv cvrtloadshapes nodediff rephase setbusxy updatestorage obfuscate "
    "latlongcoords batchedit pstcalc variable reprocessbuses clearbusmarkers relcalc var cleanup "
    "finishtimestep nodelist remove calcincmatrix calcincmatrix_o refine_buslevels calclaplacian "
    "exportoverloads exportvviolations zsc012 allpceatbus allpdeatbus totalpowers giscoords "
    "clearall newactor wait solveall clone";

static bool take_steps(DssSession *session, size_t steps, Error *error) {
    session->steps += (Count)steps;
    return session->steps <= session->most_steps ||
           FAIL(error, ERROR_DATA, "the model takes more than the limit of %lld commands and edits",
                (long long)session->most_steps);
}

static size_t variable_number(DssSession *session, Text name, bool adds) {
    Buffer key = {0};
    for (size_t i = 0; i < name.length; i++)
        buffer_push(&key, ascii_lower(name.bytes[i]));
    const size_t number = adds ? names_add(&session->variable_names, buffer_text(&key))
                               : names_find(&session->variable_names, buffer_text(&key));
    buffer_free(&key);
    return number;
}

// A variable may be followed by phases, as in @bus.1.2, which play no part here.
static bool next_word(DssSession *session, Text *rest, DssWord *word) {
    if (!dss_next_word(rest, word))
        return false;
    Text value = word->value, name = NO_TEXT;
    if (text_starts_with(value, TEXT("@")) && text_split(&value, '.', &name)) {
        const size_t number = variable_number(session, name, false);
        word->value = number == NOT_FOUND ? word->value : session->variables.items[number];
    }
    return true;
}

static Text next_value(DssSession *session, Text *rest) {
    DssWord word;
    return next_word(session, rest, &word) ? word.value : TEXT("");
}

// A value without a name goes to the property after the last one set.
static bool edit_word(DssSession *session, DssWord word, size_t *position, Error *error) {
    DssElement *element = &session->model->elements.items[session->active];
    const char *properties = element->of->properties;
    Text property = NO_TEXT;
    if (text_given(word.name))
        *position = dss_find_word(properties, word.name, &property);
    else
        property = dss_word_at(properties, ++*position);
    if (!text_given(property)) {
        dss_doubt(session->model, FINDING_UNKNOWN_PROPERTY,
                  "\"%.*s\" is not a known property of %s, and is passed by",
                  SHOWN(text_given(word.name) ? word.name : word.value), element->id.bytes);
        *position = SIZE_MAX / 2;
        return true;
    }
    if (dss_set(session->model, element, property, word.value, error))
        return true;
    error_name_value(error, property, word.value);
    error_prefix(error, "%s: ", element->id.bytes);
    return false;
}

static bool edit_from(DssSession *session, const DssWord *first, Text rest, Error *error) {
    if (!session->active_class)
        return FAIL(error, ERROR_DATA, "there is no element for this line to go on with");
    if (session->active_class->role == DSS_IGNORED)
        return true;
    size_t position = 0;
    if (first && !edit_word(session, *first, &position, error))
        return false;
    for (DssWord word; next_word(session, &rest, &word);)
        if (!edit_word(session, word, &position, error))
            return false;
    return true;
}

// Makes the class of "Class.name" the active one, and leaves the name. A circuit is its source.
static bool take_class(DssSession *session, Text *name, Error *error) {
    Text class_name = NO_TEXT;
    if (!memchr(name->bytes, '.', name->length) || !text_split(name, '.', &class_name))
        return (name->length && session->active_class) ||
               FAIL(error, ERROR_DATA, "\"%.*s\" must be written Class.name", SHOWN(*name));
    if (text_equal_ignoring_case(class_name, TEXT("circuit"))) {
        class_name = TEXT("Vsource");
        *name = TEXT("source");
    }
    if (!(session->active_class = dss_class(class_name)))
        return FAIL(error, ERROR_DATA,
                    "the class \"%.*s\" is not understood, and might join buses; take it out, or "
                    "put a Line in its place",
                    SHOWN(class_name));
    return name->length || FAIL(error, ERROR_DATA, "the %.*s has no name", SHOWN(class_name));
}

static bool select_element(DssSession *session, Text name, Error *error) {
    if (!take_class(session, &name, error))
        return false;
    if (session->active_class->role == DSS_IGNORED)
        return true;
    session->active = dss_find(session->model, session->active_class, name);
    return session->active != NOT_FOUND ||
           FAIL(error, ERROR_DATA, "no %s named \"%.*s\" comes before this",
                session->active_class->name, SHOWN(name));
}

static bool run_new(DssSession *session, Text rest, Error *error) {
    Text name = next_value(session, &rest);
    return take_class(session, &name, error) &&
           (session->active_class->role == DSS_IGNORED ||
            dss_add(session->model, session->active_class, name, &session->active, error)) &&
           edit_from(session, NULL, rest, error);
}

// Class.name.property=value, or property=value for the active element.
static bool run_assignment(DssSession *session, DssWord word, Text rest, Error *error) {
    size_t dot = word.name.length;
    while (dot && word.name.bytes[dot - 1] != '.')
        dot--;
    if (dot && !select_element(session, (Text){word.name.bytes, dot - 1}, error))
        return false;
    word.name = text_after(word.name, dot);
    return edit_from(session, &word, rest, error);
}

// Counted repeats and back-references are refused, since they can take any time and memory.
static bool compile_names(Text pattern, regex_t *compiled, Error *error) {
    Buffer posix = {0};
    bool is_fit = pattern.length <= LONGEST_PATTERN && !memchr(pattern.bytes, '{', pattern.length);
    for (size_t i = 0; is_fit && i < pattern.length; i++) {
        const bool escapes = pattern.bytes[i] == '\\' && i + 1 < pattern.length;
        const Text piece = {pattern.bytes + i, 1 + (size_t)escapes};
        i += escapes;
        if (text_is(piece, "\\d") || text_is(piece, "\\w"))
            buffer_append(&posix, piece.bytes[1] == 'd' ? TEXT("[0-9]") : TEXT("[a-z0-9_]"));
        else if (escapes && (is_digit(piece.bytes[1]) || is_letter(piece.bytes[1])))
            is_fit = false;
        else if (!i || !strchr("+*", piece.bytes[0]) || !strchr("+*", pattern.bytes[i - 1]))
            buffer_append(&posix, piece);
    }
    is_fit = is_fit && !regcomp(compiled, buffer_string(&posix), REG_EXTENDED | REG_ICASE);
    buffer_free(&posix);
    return is_fit || FAIL(error, ERROR_DATA,
                          "the pattern \"%.*s\" is not understood; rel-network(1) says what is",
                          SHOWN(pattern));
}

// Edits the active class's elements whose names match, or all of them without a pattern.
static bool edit_matching(DssSession *session, const regex_t *pattern, const DssWord *first,
                          Text rest, Error *error) {
    const DssModel *model = session->model;
    bool is_done = take_steps(session, model->elements.count, error);
    const size_t before = session->active;
    session->active = NOT_FOUND;
    for (size_t i = 0; is_done && i < model->elements.count; i++) {
        const DssElement *element = &model->elements.items[i];
        if (element->of != session->active_class ||
            (pattern && regexec(pattern, element->name.bytes, 0, NULL, 0)))
            continue;
        session->active = i;
        is_done = edit_from(session, first, rest, error);
    }
    if (session->active == NOT_FOUND && session->active_class->role != DSS_IGNORED) {
        session->active = before;
        session->active_class = NULL;
    }
    return is_done;
}

static bool run_batch_edit(DssSession *session, Text rest, Error *error) {
    Text pattern = next_value(session, &rest), ahead = rest;
    for (DssWord word; dss_next_word(&ahead, &word);)
        if (!text_given(word.name) && text_equal_ignoring_case(word.value, TEXT("where")))
            return FAIL(error, ERROR_DATA, "BatchEdit with \"where\" is not understood");
    regex_t compiled;
    if (!take_class(session, &pattern, error) || !compile_names(pattern, &compiled, error))
        return false;
    const bool is_done = edit_matching(session, &compiled, NULL, rest, error);
    regfree(&compiled);
    return is_done;
}

static bool run_enable(DssSession *session, Text rest, bool enables, Error *error) {
    const DssWord word = {TEXT("enabled"), enables ? TEXT("yes") : TEXT("no")};
    const Text full_name = next_value(session, &rest);
    Text name = full_name;
    if (!take_class(session, &name, error))
        return false;
    if (text_is(name, "*"))
        return edit_matching(session, NULL, &word, TEXT(""), error);
    return select_element(session, full_name, error) && edit_from(session, &word, TEXT(""), error);
}

// Open Class.name [terminal [conductor]]; conductor 0 stands for all.
static bool run_open(DssSession *session, Text rest, bool opens, Error *error) {
    if (!select_element(session, next_value(session, &rest), error))
        return false;
    double numbers[] = {1, 0};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        const Text value = next_value(session, &rest);
        if (value.length &&
            (!dss_number(value, &numbers[i], error) || !range_holds(RANGE_WHOLE, numbers[i]) ||
             numbers[i] > (i ? 32 : DSS_MOST_WINDINGS)))
            return FAIL(error, ERROR_DATA, "\"%.*s\" is not the number of a %s", SHOWN(value),
                        i ? "conductor" : "terminal");
    }
    if (session->active_class->role == DSS_IGNORED)
        return true;
    DssElement *element = &session->model->elements.items[session->active];
    uint32_t *open = &element->open[numbers[0] > 0 ? (size_t)numbers[0] - 1 : 0];
    const uint32_t bits = numbers[1] > 0 ? 1U << ((unsigned)numbers[1] - 1) : UINT32_MAX;
    *open = opens ? *open | bits : *open & ~bits;
    return true;
}

static bool names_option(Text name, const char *option, size_t least) {
    Text full;
    return name.length >= least && dss_find_word(option, name, &full);
}

static bool run_set(DssSession *session, Text rest, DssFileRequest *request, Error *error) {
    for (DssWord word; next_word(session, &rest, &word);) {
        const bool allocates = names_option(word.name, "allocationfactors", 5);
        if (names_option(word.name, "datapath", 3)) {
            *request = (DssFileRequest){DSS_CHANGE_FOLDER, word.value};
        } else if (allocates || names_option(word.name, "cfactors", 2)) {
            const DssWord edit = {allocates ? TEXT("allocationfactor") : TEXT("cfactor"),
                                  word.value};
            session->active_class = dss_class(TEXT("Load"));
            if (!edit_matching(session, NULL, &edit, TEXT(""), error))
                return false;
        } else if (names_option(word.name, "object", 2) || names_option(word.name, "element", 2)) {
            if (!select_element(session, word.value, error))
                return false;
        }
    }
    return true;
}

static void run_var(DssSession *session, Text rest) {
    for (DssWord word; next_word(session, &rest, &word) && text_given(word.name);) {
        const size_t number = variable_number(session, word.name, true);
        ARRAY_EXTEND(&session->variables, number + 1);
        session->variables.items[number] = arena_keep(&session->texts, word.value);
    }
}

static bool is_one_of(Text command, const char *names) {
    Text full = NO_TEXT;
    return dss_find_word(names, command, &full) && full.length == command.length;
}

// The commands that are left only solve, show or export.
static bool run_other(DssSession *session, Text command, Text rest, DssFileRequest *request,
                      Error *error) {
    if (is_one_of(command, "reduce remove reconductor obfuscate"))
        return FAIL(error, ERROR_DATA,
                    "the command %.*s changes the network, and is not understood; take it out, or "
                    "read the files that OpenDSS's Save Circuit writes after it",
                    SHOWN(command));
    if (is_one_of(command, "clear clearall")) {
        dss_model_clear(session->model);
        session->active_class = NULL;
    } else if (is_one_of(command, "redirect compile cd")) {
        request->action = text_is(command, "cd")        ? DSS_CHANGE_FOLDER
                          : text_is(command, "compile") ? DSS_COMPILE
                                                        : DSS_REDIRECT;
        request->path = next_value(session, &rest);
    } else if (text_is(command, "var")) {
        run_var(session, rest);
    } else if (is_one_of(command, "allocateloads estimate doscmd")) {
        dss_doubt(session->model, FINDING_COMMAND_NOT_RUN,
                  "the command %.*s is not run, so the loads are as the files give them",
                  SHOWN(command));
    }
    return true;
}

bool dss_run_command(DssSession *session, Text line, DssFileRequest *request, Error *error) {
    *request = (DssFileRequest){0};
    if (!take_steps(session, 1, error))
        return false;
    if (text_starts_with(line, TEXT("~")))
        return edit_from(session, NULL, text_after(line, 1), error);
    DssWord word;
    if (!next_word(session, &line, &word) || (!word.value.length && !word.name.length))
        return true;
    if (text_given(word.name))
        return run_assignment(session, word, line, error);
    Text command = NO_TEXT;
    if (!dss_find_word(command_names, word.value, &command))
        return FAIL(error, ERROR_DATA, "\"%.*s\" is not a known command of OpenDSS",
                    SHOWN(word.value));
    if (text_is(command, "new"))
        return run_new(session, line, error);
    if (is_one_of(command, "edit select")) {
        const Text name = next_value(session, &line);
        return select_element(session, name, error) &&
               (text_is(command, "select") || edit_from(session, NULL, line, error));
    }
    if (is_one_of(command, "more m"))
        return edit_from(session, NULL, line, error);
    if (text_is(command, "batchedit"))
        return run_batch_edit(session, line, error);
    if (is_one_of(command, "enable disable"))
        return run_enable(session, line, text_is(command, "enable"), error);
    if (is_one_of(command, "open close"))
        return run_open(session, line, text_is(command, "open"), error);
    if (is_one_of(command, "set solve"))
        return run_set(session, line, request, error);
    return run_other(session, command, line, request, error);
}

void dss_session_free(DssSession *session) {
    names_free(&session->variable_names);
    ARRAY_FREE(&session->variables);
    arena_free(&session->texts);
}
