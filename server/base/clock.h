/* Moments and spans, in nanoseconds. */
#pragma once

#include <stdint.h>
#include <time.h>

typedef int64_t Nanoseconds;

#define MILLISECOND ((Nanoseconds)1000000)
#define SECOND (1000 * MILLISECOND)

static inline Nanoseconds clock_read(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * SECOND + now.tv_nsec;
}

/* Never 0, and never goes back. */
static inline Nanoseconds clock_now(void)
{
    return clock_read(CLOCK_MONOTONIC) + 1;
}

static inline struct timespec clock_timespec(Nanoseconds time)
{
    return (struct timespec){(time_t)(time / SECOND), (long)(time % SECOND)};
}

static inline void clock_sleep(Nanoseconds span)
{
    struct timespec rest = clock_timespec(span);
    nanosleep(&rest, NULL);
}
