/* Why the daemon could not start or reload. */
#pragma once

#include "base/buffer.h"

typedef struct Failure {
    char text[1024];
} Failure;

/* Records a sentence and returns false. */
bool failure_set(Failure *failure, const char *format, ...) PRINTF_LIKE(2, 3);

/* Reads a small file that `flag` names into the empty `out`, which the caller releases in any case. */
bool failure_read_file(Failure *failure, const char *flag, const char *path, Buffer *out);
