/* Plays trials in a child process, which keeps its device between them and is replaced when the layer crashes. */
#pragma once

#include "device/profiles.h"
#include "layer/harness/player.h"

#include <stdio.h>
#include <sys/types.h>

typedef struct Outcome {
    Playback playback;
    bool has_device;
    size_t missing_extensions; /* that other extensions of the device depend on, as the layer counts them */
} Outcome;

/* Starts as zero, but for the profiles. */
typedef struct Worker {
    const Profiles *profiles;
    pid_t child;
    FILE *trials; /* to the child */
    int receipts; /* from it, a byte a trial */
    unsigned trial_count;
    Outcome *outcome; /* shared with it */
} Worker;

/* `line` is a trial that can be read. The outcome lasts until the next call. */
Outcome *worker_play(Worker *worker, const char *line);
void worker_stop(Worker *worker);
