/* Builds a shader, and with it those that will be asked for next, where processors are free. */
#pragma once

#include "shader/shader.h"

typedef struct Upcoming {
    bool (*next)(void *context, ShaderKey *key); /* false if there are no more */
    void *context;
    size_t built_memory; /* grows by that of each one that is built */
} Upcoming;

/* As shader_build(). What becomes of the others only decides whether the cache has them. */
const Shader *shader_build_with(Job *job, ShaderCache *cache, const ShaderKey *key, Upcoming *upcoming);
