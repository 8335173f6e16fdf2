/* A rate limit for each client, in a table of fixed size. Safe to call from any thread. */
#pragma once

#include "base/clock.h"

#include <pthread.h>

enum { RATE_SETS = 1024, RATE_WAYS = 8 };

typedef struct RateEntry {
    uint64_t client;
    Nanoseconds paid_until; /* when the client's requests so far would have ended, at the steady rate */
} RateEntry;

typedef struct RateLimit {
    pthread_mutex_t lock;
    Nanoseconds interval, credit;
    RateEntry entries[RATE_SETS][RATE_WAYS];
} RateLimit;

/* `rate` must be all zero. */
void rate_init(RateLimit *rate, size_t each_second, size_t burst);

/* Counts a request and returns 0; or returns how long the client must wait, and counts nothing. */
Nanoseconds rate_admit(RateLimit *rate, uint64_t client, Nanoseconds now);
