/* A JSON Patch applied to nodes. */
#pragma once

#include "base/json_patch.h"

/* The patched document, which shares all else with the unchanged original. NULL if a step does not apply. */
const JsonNode *json_patch_apply(Job *job, const JsonNode *document, const Patch *patch);
