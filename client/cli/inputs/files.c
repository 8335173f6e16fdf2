#include "cli/inputs/files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *read_into_job(Job *job, const char *path, FileChoice choice, Bytes *bytes)
{
    Buffer *buffer = buffer_in_job(job);
    const char *reason = file_read_whole(path, choice, LARGEST_FILE, buffer);
    if (!reason)
        *bytes = (Bytes){buffer->bytes, buffer->size};
    return reason;
}

const char *file_read(Job *job, const char *path, Bytes *bytes)
{
    return read_into_job(job, path, ANY_FILE_OR_STDIN, bytes);
}

const char *file_read_regular(Job *job, const char *path, Bytes *bytes)
{
    return read_into_job(job, path, ONLY_REGULAR_FILE, bytes);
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
