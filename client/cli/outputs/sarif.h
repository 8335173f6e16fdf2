/* SARIF 2.1.0 on standard output. Results are written as they come, and the rules that they name after them. */
#pragma once

#include "base/job.h"

#include <jansson.h>

typedef struct Sarif Sarif;

/* It lives in the job. */
Sarif *sarif_begin(Job *job);
/* `job` is the outcome's; `path` is its file's, in whatever bytes that has. */
void sarif_add(Job *job, Sarif *sarif, const char *path, const json_t *outcome);
/* `is_complete`: every description could be checked. */
void sarif_end(Sarif *sarif, bool is_complete);
