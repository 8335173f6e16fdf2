#include "base/job.h"

#include "base/text.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct Deferred {
    Deferred *previous;
    void (*release)(void *resource);
    void *resource;
};

enum { STEPS_BETWEEN_CHECKS = 8192 };

static _Thread_local Job *running_job;
_Thread_local int job_steps_until_check = STEPS_BETWEEN_CHECKS;

/* For a job that has nothing left to spend, not even on the text. */
static _Noreturn PRINTF_LIKE(3, 4) void fail_spent(Job *job, int status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(job->last_words, sizeof job->last_words, format, arguments);
    va_end(arguments);
    job_fail(job, (Problem){status, job->last_words});
}

void job_fail_for_memory(Job *job, Shortage shortage)
{
    if (shortage == SHORTAGE_OWN)
        fail_spent(job, STATUS_TOO_LARGE,
                   "The request needs more memory than the limit of %zu bytes, which vkvetd's --max-memory sets.",
                   job->arena.limit);
    if (shortage == SHORTAGE_SHARE)
        fail_spent(job, STATUS_TOO_LARGE, POOL_IS_TOO_SMALL, job->arena.pool->limit);
    if (shortage == SHORTAGE_POOL)
        fail_spent(job, STATUS_UNAVAILABLE, POOL_IS_FULL, job->arena.pool->limit);
    job_fail(job, (Problem){STATUS_UNAVAILABLE, "The machine has no memory left for this request."});
}

const RequestLimits *job_limits(const Job *job)
{
    return job->budget ? job->budget->limits : &default_limits;
}

void job_check_budget(Job *job)
{
    Budget *budget = job->budget;
    if (!budget)
        return;
    if (job->steps / MILLION >= budget->limits->work)
        fail_spent(job, STATUS_TOO_LARGE,
                   "Checking this takes more work than the limit of %zu million steps, which vkvetd's --max-work "
                   "sets. Send fewer devices, commands or objects at a time.",
                   budget->limits->work);
    if (budget_is_overdue(budget))
        fail_spent(job, STATUS_UNAVAILABLE, TIME_IS_UP, budget->seconds);
    if (budget_gives_up(budget))
        job_fail(job, (Problem){STATUS_UNAVAILABLE, "The quick attempt was given up."});
}

void job_expect_long_work(Job *job)
{
    if (job->budget && job->budget->quick_since)
        job->budget->is_given_up = true;
    job_check_budget(job);
}

static void settle_steps(void)
{
    if (running_job)
        running_job->steps += (uint64_t)(STEPS_BETWEEN_CHECKS - job_steps_until_check);
    job_steps_until_check = STEPS_BETWEEN_CHECKS;
}

void job_check_running(void)
{
    settle_steps();
    if (running_job)
        job_check_budget(running_job);
}

static void step_for_block(size_t size)
{
    job_step(JOB_STEPS_FOR_ALLOCATING + (int)MINIMUM(size / JOB_BYTES_FOR_A_STEP, (size_t)STEPS_BETWEEN_CHECKS));
}

void *job_take_more(Job *job, size_t size)
{
    step_for_block(size);
    void *memory = arena_take(&job->arena, size);
    if (!memory)
        job_fail_for_memory(job, job->arena.shortage);
    return memory;
}

void job_count_borrowed(Job *job, size_t size)
{
    step_for_block(size);
    Arena *arena = &job->arena;
    if (size > arena->limit - arena->reserved)
        job_fail_for_memory(job, SHORTAGE_OWN);
    memory_pool_add(arena->pool, size);
    arena->reserved += size;
}

static void *jansson_alloc(size_t size)
{
    return running_job ? job_take(running_job, size) : malloc(size);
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

Job job_make_within(Budget *budget, size_t memory_limit)
{
    return (Job){.arena = {.limit = memory_limit, .pool = budget ? budget->pool : NULL}, .budget = budget};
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
    settle_steps();
    if (setjmp(escape) == 0) {
        running_job = job;
        job->escape = &escape;
        work(job, context);
        finished = true;
    }
    settle_steps();
    running_job = outer_job;
    job->escape = outer_escape;
    return finished;
}

void job_defer(Job *job, void (*release)(void *resource), void *resource)
{
    Deferred *deferred = arena_take(&job->arena, sizeof *deferred);
    if (!deferred) {
        release(resource);
        job_fail_for_memory(job, job->arena.shortage);
    }
    *deferred = (Deferred){job->deferred, release, resource};
    job->deferred = deferred;
}

void *job_enlarge(Job *job, const void *items, size_t count, size_t size)
{
    void *larger = job_alloc(job, count ? 2 * count : JOB_FIRST_CAPACITY, size);
    return count ? memcpy(larger, items, count * size) : larger;
}

static char *write_pointer(char *out, const Trail *trail)
{
    if (!trail)
        return out;
    out = write_pointer(out, trail->parent);
    *out++ = '/';
    if (!trail->key)
        return text_write_digits(out, trail->index);
    for (const char *rest = trail->key; *rest; rest++) {
        char letter = *rest;
        *out++ = letter;
        if (letter == '~' || letter == '/') {
            out[-1] = '~';
            *out++ = letter == '~' ? '0' : '1';
        }
    }
    return out;
}

const char *trail_pointer(Job *job, const Trail *trail)
{
    size_t size = 1;
    for (const Trail *step = trail; step; step = step->parent)
        size += 1 + (step->key ? 2 * strlen(step->key) : MOST_DIGITS);
    char *pointer = job_take(job, size);
    *write_pointer(pointer, trail) = '\0';
    return pointer;
}

void job_fail(Job *job, Problem problem)
{
    job->problem = problem;
    longjmp(*job->escape, 1);
}
