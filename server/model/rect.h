/* Rectangles, with ends that do not overflow. */
#pragma once

#include "registry/types.h"

/* `axis` is 0 for x and 1 for y. */
static inline int64_t rect_start(const VkRect2D *rect, unsigned axis)
{
    return axis ? rect->offset.y : rect->offset.x;
}

static inline int64_t rect_end(const VkRect2D *rect, unsigned axis)
{
    return rect_start(rect, axis) + (axis ? rect->extent.height : rect->extent.width);
}

static inline bool rect_contains(const VkRect2D *outer, const VkRect2D *inner)
{
    return rect_start(inner, 0) >= rect_start(outer, 0) && rect_end(inner, 0) <= rect_end(outer, 0) &&
           rect_start(inner, 1) >= rect_start(outer, 1) && rect_end(inner, 1) <= rect_end(outer, 1);
}

/* "64x32 at (0, 16)" */
static inline const char *rect_text(Job *job, const VkRect2D *rect)
{
    return job_printf(job, "%ux%u at (%d, %d)", rect->extent.width, rect->extent.height, rect->offset.x,
                      rect->offset.y);
}
