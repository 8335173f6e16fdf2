#include "cli/inputs/files.h"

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

void file_refuse(Job *job, const char *reason)
{
    job_fail(job, (Problem){.detail = job_printf(job, "Cannot read the file: %s.", reason)});
}
