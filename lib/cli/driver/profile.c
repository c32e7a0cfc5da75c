#include "cli/driver/profile.h"

#include "cli/driver/internal.h"
#include "core/base/arena.h"
#include "core/base/utf8.h"
#include "core/json/document.h"
#include "core/json/number.h"
#include "core/json/writer.h"
#include "core/stream/source.h"

#define VERSION_KEY "profile_version"
enum { PROFILE_VERSION = 1 };

static Arena arguments; // options keep pointers to them

static bool apply(Run *run, const Option *option, const char *key, const json_t *value,
                  Error *error) {
    if (option->kind == OPTION_SWITCH ? !json_is_boolean(value)
                                      : !json_is_string(value) && !json_is_number(value))
        return FAIL(error, ERROR_USAGE, "%s must be %s", option->name,
                    option->kind == OPTION_SWITCH ? "true or false" : "a string");
    if (json_is_false(value))
        return true;
    Buffer text = {0};
    buffer_printf(&text, "%s%s%s", key ? key : "", key ? "=" : "",
                  json_is_string(value) ? json_string_value(value)
                                        : number_string(json_number_value(value)).text);
    const char *argument = arena_keep(&arguments, buffer_text(&text)).bytes;
    buffer_free(&text);
    ARRAY_PUSH(&run->command.given, (Given){option, argument});
    return option_apply(option, argument, error);
}

// The values of a repeated option are an array, or an object whose members mean KEY=VALUE.
static bool apply_each(Run *run, const Option *option, json_t *values, Error *error) {
    const char *key;
    size_t position;
    const json_t *value;
    json_object_foreach(values, key, value) {
        if (!apply(run, option, key, value, error))
            return false;
    }
    json_array_foreach(values, position, value) {
        if (!apply(run, option, NULL, value, error))
            return false;
    }
    return json_is_object(values) || json_is_array(values) ||
           apply(run, option, NULL, values, error);
}

static bool check_version(const json_t *version, Error *error) {
    if (json_number_value(version) > PROFILE_VERSION)
        return FAIL(error, ERROR_USAGE, "it was saved by a later release of gridrel");
    return json_number_value(version) == PROFILE_VERSION ||
           FAIL(error, ERROR_USAGE, VERSION_KEY " must be a number, %d, without quotes",
                PROFILE_VERSION);
}

static bool apply_member(Run *run, const char *key, json_t *value, const char *const *unsaved,
                         Error *error) {
    const Option *option = options_find(run->filter->options, text_of(key));
    if (!strcmp(key, VERSION_KEY))
        return check_version(value, error);
    if (!option || choice_find(unsaved, text_of(key)))
        return FAIL(error, ERROR_USAGE, "\"%s\" is not an option that a profile can hold", key);
    if (option->kind == OPTION_STRINGS)
        return apply_each(run, option, value, error);
    return run_given(run, key) || apply(run, option, NULL, value, error);
}

static json_t *read_document(const char *path, Error *error) {
    Source *source = source_open(path, (WaitHook){0}, error);
    if (!source)
        return NULL;
    Window window = {.from = source_bytes(source)};
    json_t *json = NULL;
    if (window_fill_to(&window, LINE_LIMIT, error)) {
        const Text text = window_text(&window);
        json = document_parse(
            text_after(text, text_starts_with(text, TEXT(UTF8_BOM)) ? TEXT(UTF8_BOM).length : 0),
            error);
    }
    window_free(&window);
    source_close(source);
    return json;
}

// Gives the command line's values of the repeated options again, after the profile's.
static void repeat_command_line(Run *run, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const Given given = run->command.given.items[i];
        if (given.option->kind == OPTION_STRINGS &&
            options_find(run->filter->options, text_of(given.option->name))) {
            ARRAY_PUSH((Arguments *)given.option->target, given.argument);
        }
    }
}

bool profile_load(Run *run, const char *path, const char *const *unsaved, Error *error) {
    const size_t on_command_line = run->command.given.count;
    for (const Option *option = run->filter->options; option->name; option++)
        if (option->kind == OPTION_STRINGS)
            ((Arguments *)option->target)->count = 0;
    json_t *json = read_document(path, error);
    bool done = json && (json_is_object(json) || FAIL(error, ERROR_USAGE, "not a JSON object"));
    const char *key;
    json_t *value;
    json_object_foreach(json, key, value) {
        done = done && apply_member(run, key, value, unsaved, error);
    }
    json_decref(json);
    repeat_command_line(run, on_command_line);
    if (!done) {
        error_prefix(error, "--profile %s: ", path);
        error->kind = error->kind == ERROR_IO ? ERROR_IO : ERROR_USAGE;
    }
    return done;
}

static void put_option(Buffer *out, const Run *run, const Option *option) {
    buffer_printf(out, ",\n  \"%s\": ", option->name);
    if (option->kind == OPTION_SWITCH) {
        put_bool(out, true);
    } else if (option->kind == OPTION_STRINGS) {
        const Arguments *values = option->target;
        for (size_t i = 0; i < values->count; i++) {
            buffer_append(out, i ? TEXT(", ") : TEXT("["));
            put_string(out, text_of(values->items[i]));
        }
        buffer_push(out, ']');
    } else {
        size_t last = run->command.given.count - 1;
        while (run->command.given.items[last].option != option)
            last--;
        put_string(out, text_of(run->command.given.items[last].argument));
    }
}

bool profile_save(Run *run, const char *path, const char *const *unsaved, Error *error) {
    Sink *sink = sink_open(path, error);
    if (!sink)
        return false;
    Buffer out = {0};
    buffer_printf(&out, "{\n  \"" VERSION_KEY "\": %d", PROFILE_VERSION);
    for (const Option *option = run->filter->options; option->name; option++)
        if (run_given(run, option->name) && !choice_find(unsaved, text_of(option->name)))
            put_option(&out, run, option);
    buffer_append(&out, TEXT("\n}\n"));
    const bool written = sink_write(sink, buffer_text(&out), error);
    buffer_free(&out);
    return sink_commit(sink, error) && written;
}
