/* A Shader with its key and its memory, shared by the cache and by the jobs that use it. */
#pragma once

#include "shader/shader.h"

#include <stdatomic.h>

typedef struct Entry {
    Shader shader;
    ShaderKey key; /* a copy */
    Job memory;
    atomic_uint holders;
    /* The cache's, under its lock. */
    uint64_t hash;
    struct Entry *next_in_bucket, *newer, *older;
} Entry;

/* With one holder. NULL if the machine is out of memory. It takes no Job of the caller's, so it always returns. */
Entry *entry_build(const ShaderKey *key);
/* The last holder frees it. */
void entry_release(void *entry);
size_t entry_size(const Entry *entry);
