/* JSON Patch (RFC 6902), as far as fixes use it: add, replace and remove. */
#pragma once

#include "base/job.h"

#include <jansson.h>

/* One step that leaves `value` at `trail` in `document`, and makes whatever objects are missing on the way. */
json_t *json_patch_set(Job *job, const json_t *document, const Trail *trail, json_t *value);
/* One step that appends to the list at `trail`, or makes the list. */
json_t *json_patch_append(Job *job, const json_t *document, const Trail *trail, json_t *value);
json_t *json_patch_remove(Job *job, const Trail *trail);

/* The patched document, which shares all else with the unchanged original. NULL if a step does not apply. */
json_t *json_patch_apply(Job *job, const json_t *document, const json_t *patch);

/* The value at `trail`, or NULL. *reached, unless `reached` is NULL, is as much of the trail as exists. */
const json_t *json_follow(const json_t *document, const Trail *trail, const Trail **reached);
