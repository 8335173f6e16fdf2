/* The inside of an isolated process, and what passes over its socket. */
#pragma once

#include "shader/errand.h"

#include <sys/types.h>

/* The input follows it. */
typedef struct Order {
    IsolatedWork *work; /* a fork has its code at the same address */
    size_t input_size, result_size, memory;
    Nanoseconds processor_time;
} Order;

/* The result follows it, if the work returned. */
typedef struct Outcome {
    uint8_t ending;
    uint8_t is_fit; /* for another order */
} Outcome;

/* A process whose resident memory has ever grown by more is unfit. */
enum { CHILD_MOST_GROWTH = 32 << 20 };

/* To be called just after fork(). Carries out orders until it is killed, or its parent is gone. */
_Noreturn void child_serve(int socket, pid_t parent);
