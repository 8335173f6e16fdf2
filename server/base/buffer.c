#include "base/buffer.h"

#include <stdlib.h>
#include <string.h>

static Shortage grow(Buffer *buffer, size_t room)
{
    Shortage shortage = memory_pool_take(buffer->pool, room - buffer->room, buffer->room);
    if (shortage)
        return shortage;
    char *grown = realloc(buffer->bytes, room);
    if (!grown) {
        memory_pool_give_back(buffer->pool, room - buffer->room);
        return SHORTAGE_MACHINE;
    }
    buffer->bytes = grown;
    buffer->room = room;
    return SHORTAGE_NONE;
}

static size_t room_for(const Buffer *buffer, size_t size)
{
    size_t ample = buffer->size + buffer->size / 2 + size + 1000;
    return buffer->size + size <= buffer->final_size ? MINIMUM(ample, buffer->final_size + 1) : ample;
}

bool buffer_reserve(Buffer *buffer, size_t size)
{
    Shortage shortage = size < buffer->room - buffer->size ? SHORTAGE_NONE : grow(buffer, room_for(buffer, size));
    if (shortage) {
        buffer->has_failed = true;
        buffer->shortage = shortage;
    }
    return !shortage;
}

bool buffer_append(Buffer *buffer, const void *bytes, size_t size)
{
    if (!buffer_reserve(buffer, size))
        return false;
    if (size > 0) /* an empty piece may be NULL */
        memcpy(buffer->bytes + buffer->size, bytes, size);
    buffer->size += size;
    buffer->bytes[buffer->size] = '\0';
    return true;
}

void buffer_release(Buffer *buffer)
{
    free(buffer->bytes);
    memory_pool_give_back(buffer->pool, buffer->room);
    *buffer = (Buffer){.pool = buffer->pool};
}

static void release(void *buffer)
{
    buffer_release(buffer);
}

Buffer *buffer_in_job(Job *job)
{
    Buffer *buffer = JOB_NEW(job, Buffer);
    buffer->pool = job->arena.pool;
    job_defer(job, release, buffer);
    return buffer;
}
