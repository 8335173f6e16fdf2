/* Changes to SPIR-V that keep it a stream of whole instructions. */
#pragma once

#include "fuzz/mutate/mutator.h"

/* Instructions are borrowed from `donor`. Both may be any bytes. */
Bytes spirv_mutate(Mutator *m, Bytes code, Bytes donor);

/* The bytes of a pCode; none unless it is base64. */
Bytes spirv_from_json(Job *job, const json_t *text);
