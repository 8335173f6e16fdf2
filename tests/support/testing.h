/* cmocka with the headers that it needs first, and what most tests share. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/job.h"

enum { TEST_MEMORY_LIMIT = 1 << 30 };

/* Runs `work` in a job of its own, and fails the test if it is refused. */
void run_in_job(void (*work)(Job *job, void *context), void *context);

/* Defines a cmocka test whose body has a `Job *job`. */
#define JOB_TEST(name)                                                                                                 \
    static void name##_in_job(Job *job, void *context);                                                                \
    static void name(void **state)                                                                                     \
    {                                                                                                                  \
        run_in_job(name##_in_job, *state);                                                                             \
    }                                                                                                                  \
    static void name##_in_job(Job *job, __attribute__((unused)) void *context)

void assert_contains(const char *text, const char *part);

const char *repeated(Job *job, const char *text, size_t count);
