/*
 * The code of an archive's shaders, kept once it is unpacked, since many pipelines name the same ones. The first
 * 32 MiB stay for as long as the job. Any thread may find and keep.
 */
#pragma once

#include "base/job.h"

typedef struct KeptCode KeptCode;

/* NULL, which keeps nothing, for a job with a budget: this memory would not count against it. */
KeptCode *kept_code_make(Job *job, size_t slot_count);

/* NULL if the slot is empty. */
const char *kept_code_find(KeptCode *kept, size_t slot);
/* Copies the text, if there is room. */
void kept_code_keep(KeptCode *kept, size_t slot, const char *text);
