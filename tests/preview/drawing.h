/* Short ways for a test to draw. */
#pragma once

#include "preview/seeded.h"
#include "support/testing.h"

static inline RasterPixel *draw_plane(Job *job, Raster *raster, const RasterState *state, RasterPlane plane)
{
    size_t layers = plane == PLANE_ALL_SAMPLES ? state->color.samples : 1;
    RasterPixel *pixels = JOB_NEW_ARRAY(job, RasterPixel, layers * state->width * state->height);
    raster_draw(raster, &(RasterOutput){pixels, {0, 0, state->width, state->height}, plane});
    return pixels;
}

static inline void blend_over(RasterState *state)
{
    state->color.blend = (VkPipelineColorBlendAttachmentState){
        VK_TRUE,         VK_BLEND_FACTOR_SRC_ALPHA, VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        VK_BLEND_OP_ADD, VK_BLEND_FACTOR_ONE,       VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        VK_BLEND_OP_ADD, .colorWriteMask = 0xf};
}

static inline void test_depth(RasterState *state, unsigned bits)
{
    state->depth.bits = bits;
    state->depth.test = state->depth.write = true;
    state->depth.compare = VK_COMPARE_OP_LESS;
}
