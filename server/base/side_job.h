/* A job beside another, for memory that is to go sooner than the rest. */
#pragma once

#include "base/job.h"

/* It has the memory limit of `job`, and is released with it. job_release() may empty it before, any number of times. */
Job *side_job_make(Job *job);
/* Runs `work` in `side`. A refusal there is passed on to `job`, and stays readable when `side` is released. */
void side_job_run(Job *job, Job *side, void (*work)(Job *side, void *context), void *context);
