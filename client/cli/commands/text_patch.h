/* A JSON Patch applied to a text, so that every other byte stays: comments, layout, line ends and encoding. */
#pragma once

#include "cli/inputs/files.h"

#include <jansson.h>

/* Takes add, replace and remove. The result may be read in place; it has no data if a step does not apply. */
Bytes text_patch_apply(Job *job, Bytes file, const json_t *patch);
