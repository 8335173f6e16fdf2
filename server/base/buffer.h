/* Bytes that grow outside any job's arena, which would keep every size that they outgrow. */
#pragma once

#include "base/job.h"

/* May start as zero. A NUL follows the bytes once there are any. The owner frees `bytes`, or with a pool calls
 * buffer_release(). */
typedef struct Buffer {
    char *bytes;
    size_t size, room;
    bool has_failed;   /* something could not be appended for lack of memory */
    Shortage shortage; /* whose, if known */
    MemoryPool *pool;  /* counts `room`; or NULL */
    size_t final_size; /* if known, so that no room is made beyond it; else 0 */
} Buffer;

/* Makes room for `size` more bytes and the NUL. */
bool buffer_reserve(Buffer *buffer, size_t size);
bool buffer_append(Buffer *buffer, const void *bytes, size_t size);
/* Leaves the buffer empty and usable. */
void buffer_release(Buffer *buffer);

/* An empty buffer whose bytes job_release() frees, unless they are set to NULL before. */
Buffer *buffer_in_job(Job *job);
