/* Where the samples of each pixel lie. */
#pragma once

#include "base/job.h"

#include <vulkan/vulkan_core.h>

enum { MAX_SAMPLES = 64, SUBPIXEL_BITS = 8, SUBPIXELS = 1 << SUBPIXEL_BITS };

/* From the pixel's top-left corner, 0 to SUBPIXELS. */
typedef struct SamplePoint {
    int32_t x, y;
} SamplePoint;

/* A grid of pixels that repeats from the image's top-left corner. */
typedef struct SamplePattern {
    unsigned samples; /* a power of two up to MAX_SAMPLES */
    unsigned width, height;
    const SamplePoint *points; /* [(x + y * width) * samples + i] */
} SamplePattern;

/* The standard locations. Vulkan has none for 32 and 64 samples; those get a lattice. */
SamplePattern pattern_standard(Job *job, unsigned samples);

/* `info`, whose counts must agree, clamped to `range` and rounded to the nearest multiple of 2^-bits within it. */
SamplePattern pattern_custom(Job *job, const VkSampleLocationsInfoEXT *info, const float range[2], unsigned bits);

/* The samples of the image's pixel (x, y). */
static inline const SamplePoint *pattern_at(const SamplePattern *pattern, unsigned x, unsigned y)
{
    return &pattern->points[(size_t)(x % pattern->width + y % pattern->height * pattern->width) * pattern->samples];
}

/* The lowest `count` bits, up to 64. */
static inline uint64_t low_bits(unsigned count)
{
    return count >= 64 ? UINT64_MAX : (UINT64_C(1) << count) - 1;
}
