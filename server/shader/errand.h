/* Work for an isolated process, and how it ends. */
#pragma once

#include "base/clock.h"
#include "base/files.h"

#include <stdbool.h>
#include <stddef.h>

typedef enum Ending {
    ENDING_RETURNED,
    ENDING_CRASHED,     /* by a signal of its own making, as an uncaught C++ exception raises one */
    ENDING_EXHAUSTED,   /* it reached its limit of processor time or of memory */
    ENDING_INTERRUPTED, /* the machine did not start it, stopped it, or gave it less than its allowance */
    ENDING_OVERDUE,     /* the deadline passed, or the machine kept it waiting far too long */
} Ending;

typedef struct Allowance {
    unsigned milliseconds; /* of processor time */
    size_t memory;         /* beyond what the process has when the work begins */
} Allowance;

/*
 * Runs in a forked child that has none of the caller's files. The child may be older than the errand, so only `input`
 * and constants are what the caller sees. `result` is zeroed. It must free what it makes, unless later errands use it,
 * and take no lock but malloc's. Returns false if the process should not be trusted with another errand.
 */
typedef bool IsolatedWork(Bytes input, void *result);

typedef struct Errand {
    IsolatedWork *work;
    Bytes head, body; /* joined, and aligned as by malloc(), they are the input */
    size_t result_size;
    Allowance allowance;
    Nanoseconds deadline; /* by clock_now(); 0: none */
    Nanoseconds lifetime; /* how long a process that is started for this errand is kept for others */
} Errand;
