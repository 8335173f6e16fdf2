/* Runs code that cannot be trusted with hostile input in a process of its own. */
#pragma once

#include <stddef.h>

typedef enum Ending {
    ENDING_RETURNED,
    ENDING_CRASHED,     /* by a signal of its own making, as an uncaught C++ exception raises one */
    ENDING_EXHAUSTED,   /* it reached its limit of processor time or of memory */
    ENDING_INTERRUPTED, /* it could not start, or the machine stopped it: another try may end otherwise */
} Ending;

typedef struct Allowance {
    unsigned milliseconds; /* of processor time */
    size_t memory;         /* beyond what the caller has */
} Allowance;

/*
 * Calls `work` in a forked child that has no open files, and waits for it. It writes its result to `size` zeroed
 * bytes, which are copied to `result` only if it returns. It may allocate, but must take no other lock that a
 * thread of the caller might hold.
 */
Ending isolation_run(void (*work)(const void *input, void *result), const void *input, void *result, size_t size,
                     Allowance allowance);
