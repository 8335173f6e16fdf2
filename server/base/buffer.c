#include "base/buffer.h"

#include <stdlib.h>
#include <string.h>

bool buffer_append(Buffer *buffer, const void *bytes, size_t size)
{
    if (size >= buffer->room - buffer->size) {
        size_t room = 2 * buffer->size + size + 4096;
        char *grown = realloc(buffer->bytes, room);
        buffer->has_failed |= !grown;
        if (!grown)
            return false;
        buffer->bytes = grown;
        buffer->room = room;
    }
    memcpy(buffer->bytes + buffer->size, bytes, size);
    buffer->size += size;
    buffer->bytes[buffer->size] = '\0';
    return true;
}

static void free_bytes(void *buffer)
{
    free(((Buffer *)buffer)->bytes);
}

Buffer *buffer_in_job(Job *job)
{
    Buffer *buffer = JOB_NEW(job, Buffer);
    job_defer(job, free_bytes, buffer);
    return buffer;
}
