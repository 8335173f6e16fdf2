/* Times work that runs in a job of its own, in milliseconds. */
#pragma once

#include "base/job.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { WARM_UPS = 3, ROUNDS = 41, MEMORY_LIMIT = 1 << 30 };

static inline double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

static inline int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static inline double time_job(void (*work)(Job *job, void *context), void *context)
{
    double start = now();
    Job job = job_make(MEMORY_LIMIT);
    if (!job_try(&job, work, context)) {
        (void)fprintf(stderr, "%s\n", job.problem.detail);
        exit(EXIT_FAILURE);
    }
    job_release(&job);
    return now() - start;
}

static inline double median_time(void (*work)(Job *job, void *context), void *context)
{
    double times[WARM_UPS + ROUNDS];
    for (unsigned i = 0; i < WARM_UPS + ROUNDS; i++)
        times[i] = time_job(work, context);
    qsort(times + WARM_UPS, ROUNDS, sizeof *times, compare_times);
    return times[WARM_UPS + ROUNDS / 2];
}
