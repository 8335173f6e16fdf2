/* Turns specialisation constants into fixed ones. */
#pragma once

#include "base/job.h"
#include "shader/words.h"

/* Without padding, so that lists of these can be compared as bytes. */
typedef struct SpecValue {
    uint64_t id, bits;
} SpecValue;

/*
 * A copy of `code`, in which code_fault() finds nothing, with `values` (by id) applied and the other constants at
 * their defaults. Expressions of scalar integers and booleans are worked out; the rest stay as they are.
 */
Code shader_specialize(Job *job, Code code, const SpecValue *values, size_t count);
