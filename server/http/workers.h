/* Threads for large and slow requests, with a queue of bounded length. */
#pragma once

#include <pthread.h>
#include <stdbool.h>

/* Reading is recursive, and input may be 2048 deep. Only the pages that are touched take memory. */
enum { THREAD_STACK_SIZE = 32 << 20 };

typedef struct Task {
    struct Task *next;
    void (*run)(void *context);
    void (*hand_back)(void *context); /* once its place is free again; the last use of the task */
    void *context;
} Task;

typedef struct Workers {
    pthread_mutex_t lock;
    pthread_cond_t has_news;
    pthread_t *threads;
    size_t thread_count, capacity;
    Task *first, *last;
    size_t running, waiting;
    bool is_stopping;
} Workers;

/* The caller stops them in any case. */
bool workers_start(Workers *workers, size_t count, size_t queue_length);
/* Runs what is queued first. */
void workers_stop(Workers *workers);

/* False if the queue is full. */
bool workers_submit(Workers *workers, Task *task);
void workers_count(Workers *workers, size_t *running, size_t *waiting);
