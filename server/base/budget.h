/* What one request may spend. All of its jobs draw on the same budget. */
#pragma once

#include "base/clock.h"
#include "base/memory_pool.h"

/* For each description, so for each line of a batch. docs/operation.md says what they count. */
typedef struct RequestLimits {
    size_t nesting, references, objects, commands, findings;
    size_t work;         /* in millions of job_step()'s steps */
    size_t preview_work; /* in millions of raster_work()'s units */
} RequestLimits;

enum {
    DEEPEST_NESTING = 2048,  /* as in jansson */
    DEEPEST_REFERENCE = 128, /* bounds every recursion through handles */
    DEFAULT_REQUEST_MEMORY = 512 << 20,
    MILLION = 1000000,
};

/* Formats of a problem's detail, for the limit. */
#define POOL_IS_FULL                                                                                                   \
    "The requests under way need more memory than the limit of %zu bytes, which --max-total-memory sets."
#define POOL_IS_TOO_SMALL                                                                                              \
    "The request alone needs more memory than it may have of the limit of %zu bytes, which --max-total-memory sets."
#define TIME_IS_UP "The request took longer than the limit of %zu s, which --max-seconds sets."

extern const RequestLimits default_limits;

typedef struct Budget {
    const RequestLimits *limits;
    MemoryPool *pool;     /* or NULL */
    Nanoseconds deadline; /* by clock_now(); 0: none */
    size_t seconds;       /* the limit that the deadline came from */

    /* A quick attempt, on a thread that others wait for, is given up as soon as it proves slow. */
    Nanoseconds quick_since; /* 0: this is none */
    Nanoseconds processor_time_mark;
    bool is_given_up; /* the reply is then worthless */
} Budget;

/* Makes `budget`, which may be NULL, that of the service's calls on this thread. */
void budget_use(Budget *budget);
/* With none in use: the default limits, and neither a pool nor a deadline. */
Budget *budget_current(void);

/* Safe to call from any thread, and with NULL. */
bool budget_is_overdue(const Budget *budget);
/* Whether a quick attempt has had its share of the processor; it is then given up for good. */
bool budget_gives_up(Budget *budget);
