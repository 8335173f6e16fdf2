/* Threads that do tasks side by side, and give them back in the order in which they were given. One thread gives. */
#pragma once

#include "base/job.h"

typedef struct Pool Pool;

/*
 * Thread `i` calls `work(i, task, context)`. Threads start as tasks come. job_release() waits for the tasks that
 * have begun, so `context` must last as long as the job.
 */
Pool *pool_open(Job *job, size_t threads, void (*work)(size_t thread, void *task, void *context), void *context);

/* It holds a few tasks for each thread, from pool_give() to pool_take(). */
bool pool_is_full(const Pool *pool);
void pool_give(Pool *pool, void *task);
/* Waits for the oldest task to be done. NULL if there is none. */
void *pool_take(Pool *pool);
