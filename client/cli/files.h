/* Whole files, in and out. Each function returns NULL, or the reason for failing. */
#pragma once

#include "base/job.h"

typedef struct Bytes {
    const char *data;
    size_t size;
} Bytes;

/* "-" is standard input. The bytes live in the job. */
const char *file_read(Job *job, const char *path, Bytes *bytes);
/* For a path that a description names: a pipe or a device, which might never end, is refused. */
const char *file_read_regular(Job *job, const char *path, Bytes *bytes);
/* "-" is standard output. */
const char *file_write(const char *path, Bytes bytes);

bool file_is_standard_stream(const char *path);
bool file_is_same(const char *path, const char *other_path);
