/* Remembers from one run to the next which shader modules the validator has passed. */
#pragma once

#include "base/job.h"
#include "shader/passes.h"

/*
 * It lasts as long as the job, and touches no file until a module is met. NULL if the environment names no folder.
 * Nothing that is wrong with the cache is an error: the module is then validated.
 */
const PassStore *disk_cache_open(Job *job);
