/*
 * Opens, reads and lists files; saving.h writes them. A function that can fail returns NULL, or the reason as a
 * sentence with no full stop. Like strerror()'s, that text lasts until the thread's next such call.
 */
#pragma once

#include "base/buffer.h"

typedef struct Bytes {
    const char *data;
    size_t size;
} Bytes;

typedef enum FileChoice {
    ONLY_REGULAR_FILE, /* a pipe or a device, which might never end, is refused unopened */
    ANY_FILE,
    ANY_FILE_OR_STDIN, /* "-" is standard input */
} FileChoice;

/* May start as zero, which is closed. */
typedef struct File {
    int descriptor;
    bool is_open;
    bool has_ended;    /* reading in pieces has met the end */
    size_t size;       /* when it was opened; 0 unless it is a regular file, and so can be read at an offset */
    size_t start;      /* what others had read of standard input before; sizes and offsets leave that out */
    size_t bytes_read; /* in pieces */
} File;

const char *file_open(File *file, const char *path, FileChoice choice);
void file_close(File *file);

/* Appends the next `size` bytes, or fewer if the file ends there. A NUL follows them, even if there are none. */
const char *file_read_piece(File *file, size_t size, Buffer *out);
/* Appends all that is left, unless `out` would then hold more than `limit` bytes, which is a whole number of MiB. */
const char *file_read_rest(File *file, size_t limit, Buffer *out);
/* Exactly `size` bytes. Any thread may call it, and it does not disturb the reading in pieces. */
const char *file_read_at(const File *file, size_t offset, size_t size, void *out);
/* Opens a file, reads the rest and closes it. The caller releases `out` in any case. */
const char *file_read_whole(const char *path, FileChoice choice, size_t limit, Buffer *out);

typedef struct FolderNames {
    const char **items;
    size_t count;
} FolderNames;

/* All names but "." and "..", in the order of their bytes; after a failure, none. They live in the job. */
const char *folder_list(Job *job, const char *path, FolderNames *names);

/* From here on, the process remembers which regular files it opens. For a program that ends after one run. */
void files_remember_inputs(void);
/* Whether it has opened the file that `path` leads to, by whatever name. */
bool file_is_input(const char *path);

bool file_is_standard_stream(const char *path);
bool file_is_same(const char *path, const char *other_path);
/* `name` as it is meant in the file at `path`: relative to that file's folder, unless it is absolute. */
const char *path_beside(Job *job, const char *path, const char *name);
