#include "cli/inputs/files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 1 << 16 };

bool file_is_standard_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

/* *data is the caller's to free, whatever the outcome. */
static const char *read_stream(FILE *stream, char **data, size_t *size)
{
    for (size_t capacity = FIRST_CAPACITY; capacity <= LARGEST_FILE; capacity *= 2) {
        char *larger = realloc(*data, capacity);
        if (!larger)
            return strerror(ENOMEM);
        *data = larger;
        *size += fread(larger + *size, 1, capacity - *size, stream);
        if (*size < capacity)
            return ferror(stream) ? strerror(errno) : NULL;
    }
    return "It reaches the limit of 1 GiB";
}

const char *file_read(Job *job, const char *path, Bytes *bytes)
{
    FILE *stream = file_is_standard_stream(path) ? stdin : fopen(path, "rb");
    if (!stream)
        return strerror(errno);
    char *data = NULL;
    size_t size = 0;
    const char *reason = read_stream(stream, &data, &size);
    if (stream != stdin)
        fclose(stream);
    job_defer(job, free, data);
    *bytes = (Bytes){data, size};
    return reason;
}

const char *file_read_regular(Job *job, const char *path, Bytes *bytes)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return strerror(errno);
    if (!S_ISREG(status.st_mode))
        return "It is not a regular file";
    return file_read(job, file_is_standard_stream(path) ? "./-" : path, bytes);
}

const char *file_write(const char *path, Bytes bytes)
{
    FILE *stream = file_is_standard_stream(path) ? stdout : fopen(path, "wb");
    if (!stream)
        return strerror(errno);
    bool is_written = fwrite(bytes.data, 1, bytes.size, stream) == bytes.size;
    bool is_finished = (stream == stdout ? fflush(stream) : fclose(stream)) == 0;
    return is_written && is_finished ? NULL : strerror(errno);
}

const char *file_replace(Job *job, const char *path, Bytes bytes)
{
    char *target = realpath(path, NULL);
    job_defer(job, free, target);
    struct stat status;
    if (!target || stat(target, &status) != 0 || !S_ISREG(status.st_mode))
        return file_write(path, bytes);
    char *draft = job_printf(job, "%s", path_beside(job, target, ".vkvet-XXXXXX"));
    int file = access(target, W_OK) == 0 ? mkstemp(draft) : -1;
    if (file < 0)
        return strerror(errno);
    const char *reason = file_write(draft, bytes);
    if (!reason && (fchmod(file, status.st_mode & ACCESSPERMS) != 0 || rename(draft, target) != 0))
        reason = strerror(errno);
    close(file);
    if (reason)
        unlink(draft);
    return reason;
}

void file_refuse(Job *job, const char *reason)
{
    job_fail(job, (Problem){.detail = job_printf(job, "Cannot read the file: %s.", reason)});
}

const char *path_beside(Job *job, const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    return job_printf(job, "%.*s%s", slash && *name != '/' ? (int)(slash + 1 - path) : 0, path, name);
}

bool file_is_same(const char *path, const char *other_path)
{
    struct stat one, other;
    return stat(path, &one) == 0 && stat(other_path, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}
