/* Sources for the tests of this folder. */
#pragma once

#include "shader/shader.h"
#include "support/shaders.h"
#include "support/testing.h"

#define VULKAN_1_3 ((Environment){.vulkan_minor = 3, .has_spirv_1_4 = true})

/* A compute shader of assembly; see docs/shaders.md. */
static inline Code compute_code(Job *job, const char *modes, const char *decorations, const char *globals)
{
    return shader_compile(job, json_pack("{ss ss ss ss ss}", "model", "GLCompute", "spirv", "1.3", "modes", modes,
                                         "decorations", decorations, "globals", globals));
}

static inline ShaderKey key_of_width(Job *job, unsigned width)
{
    const char *size = job_printf(job, "OpExecutionMode %%main LocalSize %u 1 1", width);
    return (ShaderKey){compute_code(job, size, "", ""), VULKAN_1_3};
}

static inline uint32_t width_of(const Shader *shader)
{
    return shader->reflection->entries->workgroup[0];
}
