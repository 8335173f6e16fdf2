/*
 * The findings that a team has accepted. One is known by its file, device, id and path, with no line and no index
 * of a list, so it stays known when text or commands move. Each entry excuses one finding.
 */
#pragma once

#include "base/job.h"

#include <jansson.h>

typedef struct Baseline Baseline;

/* Both last as long as the job. */
Baseline *baseline_read(Job *job, const char *path);
/* One that accepts all that it sees, for baseline_write(). Refuses a file that exists and is no baseline. */
Baseline *baseline_begin(Job *job, const char *path);

/* Inside the outcome's job: takes known findings out of its reports, and counts them there as `known`. */
void baseline_apply(Job *job, Baseline *baseline, const char *path, json_t *outcome);

/* How many entries have excused nothing. */
size_t baseline_unused(const Baseline *baseline);
void baseline_write(Job *job, Baseline *baseline);
