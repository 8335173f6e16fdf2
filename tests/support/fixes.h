#pragma once

#include "base/job.h"

#include <jansson.h>

/* Applies each of the report's fixes alone. Refuses one that leaves its finding or brings an error. Returns how many.
 */
size_t fixes_check(Job *job, const json_t *description, const json_t *report);
