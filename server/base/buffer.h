/* Bytes that grow outside any job's arena, which would keep every size that they outgrow. */
#pragma once

#include "base/job.h"

/* May start as zero. A NUL follows the bytes once there are any. The owner frees `bytes`. */
typedef struct Buffer {
    char *bytes;
    size_t size, room;
    bool has_failed; /* something could not be appended for lack of memory */
} Buffer;

bool buffer_append(Buffer *buffer, const void *bytes, size_t size);

/* An empty buffer whose bytes job_release() frees, unless they are set to NULL before. */
Buffer *buffer_in_job(Job *job);
