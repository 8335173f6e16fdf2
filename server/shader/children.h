/*
 * The isolated processes of this one. A caller starts one only when none is idle, so there are never more of them
 * than were needed at once. All of this is safe to call from any thread.
 */
#pragma once

#include "base/clock.h"

#include <stdbool.h>
#include <sys/types.h>

typedef struct Child {
    int socket;
    /* The rest is the pool's. */
    pid_t process;
    Nanoseconds expiry;
    bool is_idle;
    struct Child *next;
} Child;

/* Each gives the caller sole use of a child, or NULL. */
Child *children_take_idle(void);
Child *children_start(Nanoseconds lifetime);

/* Each ends that use. A child that is kept is ended when its lifetime is over, or at exit(). */
void children_keep(Child *child);
void children_end(Child *child);

void children_end_idle(void);
unsigned children_count_busy(void);
