#include "cli/commands/pool.h"

#include <pthread.h>

/* Reading is recursive, and input may be 2048 deep. Only the pages that are touched take memory. */
enum { TASKS_FOR_A_THREAD = 4, STACK_SIZE = 32 << 20 };

typedef struct Slot {
    void *task;
    bool is_done;
} Slot;

typedef struct Thread {
    Pool *pool;
    pthread_t id;
} Thread;

struct Pool {
    void (*work)(size_t thread, void *task, void *context);
    void *context;
    Thread *threads;
    size_t most_threads, thread_count;
    pthread_mutex_t lock;
    pthread_cond_t was_given, was_done;
    Slot *slots; /* a ring */
    size_t slot_count, taken, begun, given;
    bool is_closing;
};

static void do_next(Pool *pool, size_t thread)
{
    Slot *slot = &pool->slots[pool->begun++ % pool->slot_count];
    pthread_mutex_unlock(&pool->lock);
    pool->work(thread, slot->task, pool->context);
    pthread_mutex_lock(&pool->lock);
    slot->is_done = true;
    pthread_cond_signal(&pool->was_done);
}

static void *serve(void *context)
{
    const Thread *thread = context;
    Pool *pool = thread->pool;
    pthread_mutex_lock(&pool->lock);
    while (!pool->is_closing) {
        if (pool->begun < pool->given)
            do_next(pool, (size_t)(thread - pool->threads));
        else
            pthread_cond_wait(&pool->was_given, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static void close_pool(void *resource)
{
    Pool *pool = resource;
    pthread_mutex_lock(&pool->lock);
    pool->is_closing = true;
    pthread_cond_broadcast(&pool->was_given);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->thread_count; i++)
        pthread_join(pool->threads[i].id, NULL);
}

Pool *pool_open(Job *job, size_t threads, void (*work)(size_t thread, void *task, void *context), void *context)
{
    Pool *pool = JOB_NEW(job, Pool);
    *pool = (Pool){.work = work,
                   .context = context,
                   .threads = JOB_NEW_ARRAY(job, Thread, threads),
                   .most_threads = threads,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .was_given = PTHREAD_COND_INITIALIZER,
                   .was_done = PTHREAD_COND_INITIALIZER,
                   .slots = JOB_NEW_ARRAY(job, Slot, threads * TASKS_FOR_A_THREAD),
                   .slot_count = threads * TASKS_FOR_A_THREAD};
    job_defer(job, close_pool, pool);
    return pool;
}

static void add_thread(Pool *pool)
{
    Thread *thread = &pool->threads[pool->thread_count];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    thread->pool = pool;
    pool->thread_count += pthread_create(&thread->id, &attributes, serve, thread) == 0;
    pthread_attr_destroy(&attributes);
}

bool pool_is_full(const Pool *pool)
{
    return pool->given - pool->taken == pool->slot_count;
}

void pool_give(Pool *pool, void *task)
{
    if (pool->thread_count < pool->most_threads)
        add_thread(pool);
    pthread_mutex_lock(&pool->lock);
    pool->slots[pool->given++ % pool->slot_count] = (Slot){task};
    if (pool->thread_count == 0) /* the system allows no thread */
        do_next(pool, 0);
    pthread_cond_signal(&pool->was_given);
    pthread_mutex_unlock(&pool->lock);
}

void *pool_take(Pool *pool)
{
    if (pool->taken == pool->given)
        return NULL;
    const Slot *slot = &pool->slots[pool->taken++ % pool->slot_count];
    pthread_mutex_lock(&pool->lock);
    while (!slot->is_done)
        pthread_cond_wait(&pool->was_done, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    return slot->task;
}
