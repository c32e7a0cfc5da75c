// The files that were read: their sizes and hashes for the trail, and whether one was read twice.
#include "cli/driver/input_files.h"

#include <unistd.h>

#include "cli/driver/internal.h"
#include "core/json/writer.h"

static bool is_named_file(const InputFile *file) {
    return file->is_regular && strcmp(file->path, "-") != 0;
}

InputFile input_file_at(const char *path) {
    InputFile file = {path, NO_COUNT};
    struct stat *status = &file.status;
    file.is_regular =
        (strcmp(path, "-") != 0 ? stat(path, status) : fstat(STDIN_FILENO, status)) == 0 &&
        S_ISREG(status->st_mode);
    if (is_named_file(&file))
        file.bytes = status->st_size;
    return file;
}

bool input_file_can_be_hashed_later(const InputFile *file) {
    return is_named_file(file) && strncmp(file->path, "/dev/", strlen("/dev/")) != 0;
}

// Empty if the file was not hashed while it was read, and has changed or cannot be read again.
static const char *hash_of(InputFile *file) {
    if (file->hash.text[0] || !input_file_can_be_hashed_later(file))
        return file->hash.text;
    const InputFile now = input_file_at(file->path);
    if (now.is_regular && now.status.st_ino == file->status.st_ino &&
        now.status.st_mtime == file->status.st_mtime)
        file->hash = file_hash_of(file->path, file->bytes);
    return file->hash.text;
}

static bool is_same_file(const InputFile *a, const InputFile *b) {
    return a->is_regular && b->is_regular && a->status.st_size > 0 &&
           a->status.st_dev == b->status.st_dev && a->status.st_ino == b->status.st_ino &&
           (is_named_file(a) || is_named_file(b));
}

// Only files of equal size are hashed for this.
static bool is_copy(InputFile *a, InputFile *b) {
    return a->has_rows && b->has_rows && a->bytes == b->bytes && *hash_of(a) &&
           !strcmp(hash_of(a), hash_of(b));
}

static const char *name_of(const InputFile *file) {
    return strcmp(file->path, "-") != 0 ? file->path : "standard input";
}

bool input_files_add(Run *run, InputFile file) {
    bool is_repeat = false;
    for (size_t i = 0; !is_repeat && !file.is_aside && i < run->files.count; i++) {
        InputFile *earlier = &run->files.items[i];
        const bool is_same = is_same_file(earlier, &file);
        is_repeat = !earlier->is_aside && (is_same || is_copy(earlier, &file));
        if (is_repeat && !strcmp(earlier->path, file.path))
            run_tally(run, FINDING_READ_TWICE,
                      "%s is read twice, so its rows count twice; name it once", name_of(&file));
        else if (is_repeat)
            run_tally(run, FINDING_READ_TWICE,
                      "%s is %s %s, so its rows count twice; name only one of them", name_of(&file),
                      is_same ? "the same file as" : "a copy of", name_of(earlier));
    }
    ARRAY_PUSH(&run->files, file);
    return is_repeat;
}

void run_name_option_file(Run *run, const char *path) {
    const Text kept = names_key(&run->inner_paths, names_add(&run->inner_paths, text_of(path)));
    InputFile file = input_file_at(kept.bytes);
    file.is_aside = true;
    input_files_add(run, file);
}

void input_files_write(Run *run, Buffer *out) {
    buffer_push(out, '[');
    for (size_t i = 0; i < run->files.count; i++) {
        InputFile *file = &run->files.items[i];
        buffer_append(out, i ? TEXT(",{\"file\":") : TEXT("{\"file\":"));
        put_string(out, text_of(file->path));
        put_plain_key(out, TEXT("bytes"));
        if (file->bytes != NO_COUNT)
            put_integer(out, file->bytes);
        else
            put_null(out);
        put_plain_key(out, TEXT("sha256"));
        if (*hash_of(file))
            put_string(out, text_of(file->hash.text));
        else
            put_null(out);
        buffer_push(out, '}');
    }
    buffer_push(out, ']');
}
