/* Files that other tools write, as descriptions: one for each pipeline. */
#pragma once

#include "base/job.h"

#include <jansson.h>

typedef struct Import Import;

/* Recognises the format from the content, or refuses. The import lives in the job, and borrows the bytes. */
const Import *import_open(Job *job, const char *bytes, size_t size);

size_t import_count(const Import *import);

/* The description of one pipeline, or a refusal. `job` may be another job, on any thread. */
json_t *import_describe(Job *job, const Import *import, size_t index);
