#include "import/netfile/dss_script.h"

#include <dirent.h>
#include <sys/stat.h>

#include "core/base/utf8.h"
#include "core/stream/encoding.h"

// Of names that differ only in case, the exact one wins, and then the first in byte order.
static void append_entry(Buffer *path, Text name) {
    DIR *folder = opendir(path->length ? buffer_string(path) : ".");
    char *best = NULL;
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        const Text found = text_of(entry->d_name);
        if (text_equal_ignoring_case(found, name) &&
            (!best || text_equal(found, name) ||
             (!text_is(name, best) && text_compare(found, text_of(best)) < 0))) {
            free(best);
            best = text_copy(found);
        }
    }
    buffer_append(path, best ? text_of(best) : name);
    free(best);
    if (folder)
        closedir(folder);
}

char *dss_find_file(const char *folder, Text name, bool wants_folder) {
    Buffer path = {0};
    if (name.length && name.bytes[0] != '/')
        buffer_append(&path, text_of(folder));
    for (size_t start = 0, end = 0; start < name.length; start = ++end) {
        while (end < name.length && name.bytes[end] != '/' && name.bytes[end] != '\\')
            end++;
        const Text part = {name.bytes + start, end - start};
        if (text_is(part, "."))
            continue;
        append_entry(&path, part);
        if (end < name.length || wants_folder)
            buffer_push(&path, '/');
    }
    struct stat status;
    const bool is_there = !stat(buffer_string(&path), &status) &&
                          (wants_folder ? S_ISDIR(status.st_mode) : S_ISREG(status.st_mode));
    char *found = is_there ? text_copy(buffer_text(&path)) : NULL;
    buffer_free(&path);
    return found;
}

// With its last slash; empty for a bare name.
static char *folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return text_copy(slash ? text_between(path, slash + 1) : TEXT(""));
}

// Beside the file that names it, or else in the folder of the last Compile or CD.
static char *find_near(const DssScript *script, Text name, bool wants_folder) {
    char *own = folder_of(script->open_paths[script->depth - 1]);
    char *path = script->files.find(own, name, wants_folder);
    free(own);
    return path || !script->folder ? path : script->files.find(script->folder, name, wants_folder);
}

static bool holds_word(Text text, Text word) {
    for (; text.length >= word.length; text = text_after(text, 1))
        if (text_equal_ignoring_case((Text){text.bytes, word.length}, word))
            return true;
    return false;
}

static bool tell_of_missing(const DssScript *script, Text name, Error *error) {
    Text last = name;
    for (size_t i = 0; i < name.length; i++)
        if (name.bytes[i] == '/' || name.bytes[i] == '\\')
            last = text_after(name, i + 1);
    if (!holds_word(last, TEXT("shape")) && !holds_word(last, TEXT("coord")) &&
        !holds_word(last, TEXT("busxy")))
        return FAIL(error, ERROR_DATA,
                    "cannot find the file \"%.*s\"; write its path as seen from this file's folder",
                    TEXT_ARGS(name));
    dss_doubt(script->session.model, FINDING_MISSING_FILE,
              "the file \"%.*s\" is missing; by its name it holds only load shapes or coordinates",
              TEXT_ARGS(name));
    return true;
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return !strcmp(a, b) || (!stat(a, &first) && !stat(b, &second) &&
                             first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

static bool check_redirect(DssScript *script, const char *path, Error *error) {
    for (size_t i = 0; i < script->depth; i++)
        if (is_same_file(path, script->open_paths[i]))
            return FAIL(error, ERROR_DATA, "the files redirect in a circle, back to %s", path);
    if (script->depth == DSS_MOST_NESTING)
        return FAIL(error, ERROR_DATA, "files nest deeper than the limit of %d", DSS_MOST_NESTING);
    return ++script->files_read <= DSS_MOST_FILES ||
           FAIL(error, ERROR_DATA, "the model reads more than the limit of %d files",
                DSS_MOST_FILES);
}

static void change_folder(DssScript *script, char *folder) {
    if (folder) {
        free(script->folder);
        script->folder = folder;
    }
}

// A folder that is not there was one on the author's machine, and the files are sought as before.
static bool serve(DssScript *script, DssFileRequest request, Error *error) {
    if (request.action == DSS_CHANGE_FOLDER)
        change_folder(script, find_near(script, request.path, true));
    if (request.action != DSS_REDIRECT && request.action != DSS_COMPILE)
        return true;
    char *path = find_near(script, request.path, false);
    if (!path) {
        Buffer longer = {0};
        buffer_printf(&longer, "%.*s.dss", TEXT_ARGS(request.path));
        path = find_near(script, buffer_text(&longer), false);
        buffer_free(&longer);
    }
    if (!path)
        return tell_of_missing(script, request.path, error);
    const bool is_read = check_redirect(script, path, error) &&
                         script->files.read(script->files.context, path, error);
    if (request.action == DSS_COMPILE)
        change_folder(script, folder_of(path));
    free(path);
    return is_read;
}

// A block comment runs from a line that starts with /* to the end of one that holds */.
static bool run_line(DssScript *script, Text line, bool *in_comment, Error *error) {
    if (text_starts_with(line, TEXT(UTF8_BOM)))
        line = text_after(line, TEXT(UTF8_BOM).length);
    line = text_trim(line);
    if (memchr(line.bytes, '\0', line.length))
        return FAIL(error, ERROR_DATA, "this is not a text file of OpenDSS commands");
    if (memchr(line.bytes, '\r', line.length))
        return FAIL(error, ERROR_DATA, "lines end in CR alone; save the file with LF or CRLF");
    if (*in_comment || text_starts_with(line, TEXT("/*"))) {
        *in_comment = !holds_word(line, TEXT("*/"));
        line = TEXT("");
    }
    DssFileRequest request;
    return dss_run_command(&script->session, line, &request, error) &&
           serve(script, request, error);
}

static bool run_lines(DssScript *script, Window *input, Error *error) {
    Buffer mended = {0};
    bool in_comment = false;
    ReadResult result = READ_ONE;
    for (Count number = 1; result == READ_ONE; number++) {
        script->files.at_line(script->files.context, number);
        Text line;
        if ((result = window_line(input, &line, error)) != READ_ONE)
            break;
        mended.length = 0;
        encoding_mend(&mended, line);
        if (!run_line(script, buffer_text(&mended), &in_comment, error))
            result = READ_FAILED;
    }
    buffer_free(&mended);
    return result == READ_END &&
           (!in_comment || FAIL(error, ERROR_DATA, "a comment opened by /* is never closed"));
}

static bool run_in_any_encoding(DssScript *script, Window *input, Error *error) {
    if (!window_fill_to(input, MAGIC_LENGTH, error))
        return false;
    const char *encoding = encoding_of(window_text(input));
    if (!encoding)
        return run_lines(script, input, error);
    Transcoder *transcoder = transcoder_open(window_bytes(input), encoding, error);
    if (!transcoder)
        return false;
    Window decoded = {.from = transcoder_bytes(transcoder)};
    const bool is_read = run_lines(script, &decoded, error);
    window_free(&decoded);
    transcoder_close(transcoder);
    return is_read;
}

bool dss_script_read(DssScript *script, const char *path, Window *input, Error *error) {
    script->open_paths[script->depth++] = path;
    const bool is_read = run_in_any_encoding(script, input, error);
    script->depth--;
    return is_read;
}

void dss_script_free(DssScript *script) {
    dss_session_free(&script->session);
    free(script->folder);
}
