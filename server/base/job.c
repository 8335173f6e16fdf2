#include "base/job.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct Deferred {
    Deferred *previous;
    void (*release)(void *resource);
    void *resource;
};

static _Thread_local Job *running_job;

static _Noreturn void fail_for_memory(Job *job, size_t size)
{
    if (size > job->arena.limit - job->arena.reserved)
        job_fail(job, (Problem){STATUS_TOO_LARGE, "The request needs more memory than the limit for one request."});
    job_fail(job, (Problem){STATUS_UNAVAILABLE, "The machine has no memory left for this request."});
}

static void *take(Job *job, size_t size)
{
    void *memory = arena_take(&job->arena, size);
    if (!memory)
        fail_for_memory(job, size < SIZE_MAX / 2 ? size + 32 : size);
    return memory;
}

static void *jansson_alloc(size_t size)
{
    return running_job ? take(running_job, size) : malloc(size);
}

static void jansson_free(void *memory)
{
    if (!running_job)
        free(memory);
}

/* Both settings are global, so they are made before any thread can exist. */
__attribute__((constructor)) static void set_up_jansson(void)
{
    json_set_alloc_funcs(jansson_alloc, jansson_free);
    json_object_seed(0);
}

Job job_make(size_t memory_limit)
{
    return (Job){.arena.limit = memory_limit};
}

void job_release(Job *job)
{
    for (; job->deferred; job->deferred = job->deferred->previous)
        job->deferred->release(job->deferred->resource);
    arena_release(&job->arena);
}

bool job_try(Job *job, void (*work)(Job *job, void *context), void *context)
{
    Job *outer_job = running_job;
    jmp_buf *outer_escape = job->escape;
    jmp_buf escape;
    volatile bool finished = false;
    if (setjmp(escape) == 0) {
        running_job = job;
        job->escape = &escape;
        work(job, context);
        finished = true;
    }
    running_job = outer_job;
    job->escape = outer_escape;
    return finished;
}

void job_defer(Job *job, void (*release)(void *resource), void *resource)
{
    Deferred *deferred = arena_take(&job->arena, sizeof *deferred);
    if (!deferred) {
        release(resource);
        fail_for_memory(job, 2 * sizeof *deferred);
    }
    *deferred = (Deferred){job->deferred, release, resource};
    job->deferred = deferred;
}

void *job_alloc(Job *job, size_t count, size_t size)
{
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total))
        fail_for_memory(job, SIZE_MAX);
    return memset(take(job, total), 0, total);
}

void *job_grow(Job *job, void *items, size_t count, size_t size)
{
    enum { FIRST_CAPACITY = 8 };
    bool is_full = count == 0 || (count >= FIRST_CAPACITY && (count & (count - 1)) == 0);
    if (!is_full)
        return items;
    void *larger = job_alloc(job, count ? 2 * count : FIRST_CAPACITY, size);
    return count ? memcpy(larger, items, count * size) : larger;
}

char *job_vprintf(Job *job, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    size_t size = length < 0 ? SIZE_MAX : (size_t)length + 1;
    char *text = take(job, size);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *job_printf(Job *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = job_vprintf(job, format, arguments);
    va_end(arguments);
    return text;
}

const Trail *trail_keep(Job *job, const Trail *trail)
{
    return trail ? memcpy(take(job, sizeof *trail), trail, sizeof *trail) : NULL;
}

const Trail *trail_key(Job *job, const Trail *parent, const char *key)
{
    return trail_keep(job, &(Trail){parent, key, 0});
}

const Trail *trail_index(Job *job, const Trail *parent, size_t index)
{
    return trail_keep(job, &(Trail){parent, NULL, index});
}

static char *write_pointer(char *out, const Trail *trail)
{
    if (!trail)
        return out;
    out = write_pointer(out, trail->parent);
    *out++ = '/';
    if (!trail->key)
        return out + sprintf(out, "%zu", trail->index);
    for (const char *letter = trail->key; *letter; letter++) {
        if (*letter == '~' || *letter == '/') {
            *out++ = '~';
            *out++ = *letter == '~' ? '0' : '1';
        } else {
            *out++ = *letter;
        }
    }
    return out;
}

const char *trail_pointer(Job *job, const Trail *trail)
{
    enum { INDEX_DIGITS = 20 };
    size_t size = 1;
    for (const Trail *step = trail; step; step = step->parent)
        size += 1 + (step->key ? 2 * strlen(step->key) : INDEX_DIGITS);
    char *pointer = take(job, size);
    *write_pointer(pointer, trail) = '\0';
    return pointer;
}

void job_fail(Job *job, Problem problem)
{
    job->problem = problem;
    longjmp(*job->escape, 1);
}

void job_refuse(Job *job, const Trail *trail, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *detail = job_vprintf(job, format, arguments);
    va_end(arguments);
    job_fail(job, (Problem){STATUS_UNREADABLE, detail, trail_pointer(job, trail)});
}
