/* Makes the Vulkan calls that a description stands for. */
#pragma once

#include "decode/description.h"
#include "layer/harness/session.h"

enum { MOST_HEARD = 64 };

typedef struct Heard {
    char id[128], message[896];
    bool is_discounted; /* it is about what descriptions do not hold */
} Heard;

typedef enum Ending {
    ENDING_CRASHED, /* what it reads until play() returns */
    ENDING_PLAYED,  /* to the end, or to the first call with an error that counts */
    ENDING_NO_FUNCTION,
    ENDING_UNPLAYABLE, /* a lone struct, or a handle that has no stand-in */
} Ending;

/* Starts as zero, and holds no pointers, so that it can be shared with the parent of a process that crashes. */
typedef struct Playback {
    Ending ending;
    char call[96]; /* the latest */
    Heard heard[MOST_HEARD];
    size_t heard_count;
    double seconds; /* in the calls that create the description's objects and record its commands */
} Playback;

/* The objects are destroyed afterwards. */
void play(Job *job, Session *session, const Description *description, Playback *playback);

double seconds_now(void);
