/* The client's standard streams, from its first moment to its last. */
#pragma once

#include "base/job.h"

/* Before any file is opened. A stream that is closed stays unusable, but no file can take its place. */
void standard_streams_begin(Job *job);
/* Fails the job unless all that was printed has reached standard output. */
void standard_streams_finish(Job *job);
