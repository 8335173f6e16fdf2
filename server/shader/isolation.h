/* Runs code that cannot be trusted with hostile input in other processes, which are used again while they are sound. */
#pragma once

#include "shader/errand.h"

/* An errand under way. Its members are isolation.c's. */
typedef struct Exchange {
    struct Child *child;
    Nanoseconds deadline;
    bool is_child_new, is_sent, is_overdue;
} Exchange;

/* All of these are safe to call from any thread. */

/* The caller may do other work meanwhile, but must finish the errand, and keep its input until then. */
Exchange isolation_start(const Errand *errand);
/* Waits for it. `result` means nothing unless the work returned. */
Ending isolation_finish(Exchange *exchange, const Errand *errand, void *result);
/* Both at once. */
Ending isolation_run(const Errand *errand, void *result);
