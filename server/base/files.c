#include "base/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIECE_SIZE = 1 << 16, MEBIBYTE = 1 << 20, GIBIBYTE = 1 << 30 };

static const char not_regular[] = "It is not a regular file";

typedef struct Identity {
    uint64_t device, inode;
} Identity;

static struct {
    pthread_mutex_t lock;
    bool are_remembered;
    Buffer identities;
} inputs = {PTHREAD_MUTEX_INITIALIZER};

void files_remember_inputs(void)
{
    inputs.are_remembered = true;
}

static bool remember_input(const struct stat *status)
{
    if (!inputs.are_remembered)
        return true;
    pthread_mutex_lock(&inputs.lock);
    bool is_kept = buffer_append(&inputs.identities, &(Identity){status->st_dev, status->st_ino}, sizeof(Identity));
    pthread_mutex_unlock(&inputs.lock);
    return is_kept;
}

bool file_is_input(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    Identity identity = {status.st_dev, status.st_ino};
    bool is_input = false;
    pthread_mutex_lock(&inputs.lock);
    for (size_t at = 0; at < inputs.identities.size && !is_input; at += sizeof identity)
        is_input = memcmp(inputs.identities.bytes + at, &identity, sizeof identity) == 0;
    pthread_mutex_unlock(&inputs.lock);
    return is_input;
}

static const char *measure(File *file, FileChoice choice)
{
    struct stat status;
    if (fstat(file->descriptor, &status) != 0)
        return strerror(errno);
    if (!S_ISREG(status.st_mode))
        return choice == ONLY_REGULAR_FILE ? not_regular : NULL;
    off_t start = lseek(file->descriptor, 0, SEEK_CUR);
    if (start >= 0 && start < status.st_size) {
        file->start = (size_t)start;
        file->size = (size_t)(status.st_size - start);
    }
    return remember_input(&status) ? NULL : strerror(ENOMEM);
}

const char *file_open(File *file, const char *path, FileChoice choice)
{
    *file = (File){0};
    struct stat status;
    if (choice == ONLY_REGULAR_FILE && stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return not_regular;
    /* Without O_NONBLOCK, a pipe that has just taken the regular file's place would be waited for. */
    int descriptor = choice == ANY_FILE_OR_STDIN && file_is_standard_stream(path)
                         ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                         : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | (choice == ONLY_REGULAR_FILE ? O_NONBLOCK : 0));
    if (descriptor < 0)
        return strerror(errno);
    *file = (File){descriptor, true};
    const char *reason = measure(file, choice);
    if (reason)
        file_close(file);
    return reason;
}

void file_close(File *file)
{
    if (file->is_open)
        close(file->descriptor);
    file->is_open = false;
}

/* After a failed read. Whoever shares standard input may have made it non-blocking. */
static bool may_read_again(const File *file)
{
    if (errno == EAGAIN && poll(&(struct pollfd){file->descriptor, POLLIN}, 1, -1) >= 0)
        return true;
    return errno == EINTR;
}

const char *file_read_piece(File *file, size_t size, Buffer *out)
{
    if (!buffer_reserve(out, size))
        return strerror(ENOMEM);
    const char *reason = NULL;
    for (size_t goal = out->size + size; out->size < goal && !file->has_ended && !reason;) {
        ssize_t count = read(file->descriptor, out->bytes + out->size, goal - out->size);
        if (count >= 0) {
            out->size += (size_t)count;
            file->bytes_read += (size_t)count;
            file->has_ended = count == 0;
        } else if (!may_read_again(file)) {
            reason = strerror(errno);
        }
    }
    out->bytes[out->size] = '\0';
    return reason;
}

static const char *excess_text(size_t limit)
{
    static _Thread_local char text[64];
    bool is_huge = limit % GIBIBYTE == 0;
    snprintf(text, sizeof text, "It is larger than %zu %s", limit / (is_huge ? GIBIBYTE : MEBIBYTE),
             is_huge ? "GiB" : "MiB");
    return text;
}

const char *file_read_rest(File *file, size_t limit, Buffer *out)
{
    for (;;) {
        size_t expected = file->has_ended ? 0 : file->size - MINIMUM(file->bytes_read, file->size);
        if (out->size > limit || expected > limit - out->size)
            return excess_text(limit);
        if (file->has_ended)
            return NULL;
        /* Asking for one byte more meets the end without growing the buffer again. */
        const char *reason = file_read_piece(file, expected ? expected + 1 : PIECE_SIZE, out);
        if (reason)
            return reason;
    }
}

const char *file_read_at(const File *file, size_t offset, size_t size, void *out)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = pread(file->descriptor, (char *)out + done, size - done, (off_t)(file->start + offset + done));
        if (count == 0)
            return "It ends sooner than it did when it was opened";
        if (count < 0 && !may_read_again(file))
            return strerror(errno);
        done += (size_t)MAXIMUM(count, 0);
    }
    return NULL;
}

const char *file_read_whole(const char *path, FileChoice choice, size_t limit, Buffer *out)
{
    File file;
    const char *reason = file_open(&file, path, choice);
    if (!reason)
        reason = file_read_rest(&file, limit, out);
    file_close(&file);
    return reason;
}

typedef struct FolderReading {
    DIR *folder;
    FolderNames names;
    int error;
} FolderReading;

static void read_names(Job *job, void *context)
{
    FolderReading *reading = context;
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(reading->folder);
        if (!entry)
            break;
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            *JOB_APPEND(job, reading->names.items, reading->names.count) = job_printf(job, "%s", entry->d_name);
    }
    reading->error = errno;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

const char *folder_list(Job *job, const char *path, FolderNames *names)
{
    *names = (FolderNames){0};
    FolderReading reading = {opendir(path)};
    if (!reading.folder)
        return strerror(errno);
    bool has_memory = job_try(job, read_names, &reading);
    closedir(reading.folder);
    if (!has_memory)
        job_fail(job, job->problem);
    if (reading.error)
        return strerror(reading.error);
    *names = reading.names;
    if (names->items)
        qsort((void *)names->items, names->count, sizeof *names->items, compare_names);
    return NULL;
}

bool file_is_standard_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

bool file_is_same(const char *path, const char *other_path)
{
    struct stat one, other;
    return stat(path, &one) == 0 && stat(other_path, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

const char *path_beside(Job *job, const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    return job_printf(job, "%.*s%s", slash && *name != '/' ? (int)(slash + 1 - path) : 0, path, name);
}
