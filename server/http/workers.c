#include "http/workers.h"

#include <stdlib.h>

static Task *wait_for_task(Workers *workers)
{
    pthread_mutex_lock(&workers->lock);
    while (!workers->first && !workers->is_stopping)
        pthread_cond_wait(&workers->has_news, &workers->lock);
    Task *task = workers->first;
    if (task) {
        workers->first = task->next;
        workers->waiting--;
        workers->running++;
    }
    pthread_mutex_unlock(&workers->lock);
    return task;
}

static void *work(void *argument)
{
    Workers *workers = argument;
    for (Task *task; (task = wait_for_task(workers));) {
        task->run(task->context);
        pthread_mutex_lock(&workers->lock);
        workers->running--;
        pthread_mutex_unlock(&workers->lock);
        task->hand_back(task->context);
    }
    return NULL;
}

bool workers_start(Workers *workers, size_t count, size_t queue_length)
{
    *workers = (Workers){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, calloc(count, sizeof(pthread_t)),
                         .capacity = count + queue_length};
    pthread_attr_t attributes;
    if (!workers->threads || pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, THREAD_STACK_SIZE);
    while (workers->thread_count < count &&
           pthread_create(&workers->threads[workers->thread_count], &attributes, work, workers) == 0)
        workers->thread_count++;
    pthread_attr_destroy(&attributes);
    return workers->thread_count == count;
}

void workers_stop(Workers *workers)
{
    if (!workers->threads)
        return;
    pthread_mutex_lock(&workers->lock);
    workers->is_stopping = true;
    pthread_cond_broadcast(&workers->has_news);
    pthread_mutex_unlock(&workers->lock);
    for (size_t i = 0; i < workers->thread_count; i++)
        pthread_join(workers->threads[i], NULL);
    free(workers->threads);
    workers->threads = NULL;
}

bool workers_submit(Workers *workers, Task *task)
{
    pthread_mutex_lock(&workers->lock);
    bool has_room = workers->running + workers->waiting < workers->capacity;
    if (has_room) {
        task->next = NULL;
        *(workers->first ? &workers->last->next : &workers->first) = task;
        workers->last = task;
        workers->waiting++;
        pthread_cond_signal(&workers->has_news);
    }
    pthread_mutex_unlock(&workers->lock);
    return has_room;
}

void workers_count(Workers *workers, size_t *running, size_t *waiting)
{
    pthread_mutex_lock(&workers->lock);
    *running = workers->running;
    *waiting = workers->waiting;
    pthread_mutex_unlock(&workers->lock);
}
