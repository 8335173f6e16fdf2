/* A Shader with its key and its memory, shared by the cache and by the jobs that use it. */
#pragma once

#include "shader/shader.h"

#include <stdatomic.h>

typedef struct Entry {
    Shader shader;
    ShaderKey key; /* a copy */
    Job memory;
    atomic_uint holders;
    struct Entry *owner; /* if set, it is held, and has the memory of the shader and of the key */
    /* The cache's, under its lock. */
    uint64_t hash;
    struct Entry *next_in_bucket, *newer, *older;
} Entry;

/*
 * With one holder. NULL if the machine is out of memory. It takes no Job of the caller's, so it always returns.
 * If `deadline`, which may be 0, cuts the validation short, the verdict is VERDICT_INTERRUPTED and nothing is
 * reflected. `passes` may be NULL.
 */
Entry *entry_build(const ShaderKey *key, const PassStore *passes, Nanoseconds deadline);
/* Likewise, from an entry's plain shader for the same key in an environment that reduces to the same. */
Entry *entry_share(const Shader *shader, Environment environment);
/* The last holder frees it. */
void entry_release(void *entry);
/* All that it keeps from being freed, its owner too. */
size_t entry_size(const Entry *entry);
