/* What a device lets a module do. */
#pragma once

#include "shader/words.h"

/* Block layouts that a device may allow beyond those of Vulkan 1.0, the rarest first. */
enum { LAYOUT_SCALAR_WORKGROUP = 1, LAYOUT_SCALAR = 2, LAYOUT_STANDARD_UNIFORM = 4, LAYOUT_RELAXED = 8 };

enum { NEWEST_VULKAN_MINOR = 4 };

enum { DESCRIPTOR_SAMPLER, DESCRIPTOR_IMAGE, DESCRIPTOR_BUFFER, DESCRIPTOR_TENSOR, DESCRIPTOR_KIND_COUNT };

/* Of a descriptor in a heap, as a shader sees it. */
typedef struct DescriptorLayout {
    uint32_t size, alignment; /* 0: not known */
} DescriptorLayout;

/* All of a device that the validator's answer depends on. It has no padding, so that it can be compared as bytes. */
typedef struct Environment {
    uint8_t vulkan_minor, layouts;
    bool has_spirv_1_4, has_local_size_id;
    DescriptorLayout descriptors[DESCRIPTOR_KIND_COUNT]; /* only for code that uses heaps */
} Environment;

/* Where `code` is validated to learn whether it can do with only `layouts`. */
Environment environment_reduce(Environment environment, Code code, unsigned layouts);
