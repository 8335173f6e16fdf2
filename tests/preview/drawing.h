/* Short ways for a test to draw. */
#pragma once

#include "preview/seeded.h"
#include "support/testing.h"

#include <string.h>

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

static inline RasterProbe *probe_pixel(Job *job, const RasterState *state, const RasterTriangle *triangles,
                                       size_t count, unsigned x, unsigned y)
{
    RasterProbe *probe = JOB_NEW(job, RasterProbe);
    probe->x = x;
    probe->y = y;
    raster_draw(raster_prepare(job, state, triangles, count, (RasterOptions){0}),
                &(RasterOutput){.probes = probe, .probe_count = 1});
    return probe;
}

/* White, at depth 0.5, from corners in pixels. */
static inline RasterTriangle triangle_at(const RasterState *state, const double corners[3][2])
{
    RasterTriangle triangle;
    for (unsigned i = 0; i < 3; i++)
        triangle.vertices[i] = (RasterVertex){
            {(float)(2 * corners[i][0] / state->width - 1), (float)(2 * corners[i][1] / state->height - 1), 0.5F},
            {1, 1, 1, 1}};
    return triangle;
}

/* Covers all of the first pixel that is left of `x`. */
static inline RasterTriangle left_of(const RasterState *state, double x)
{
    return triangle_at(state, (const double[3][2]){{x, -8}, {x, 8}, {-16, 0}});
}

static inline RasterTriangle painted(RasterTriangle triangle, float red, float green, float blue, float alpha)
{
    for (unsigned i = 0; i < 3; i++)
        memcpy(triangle.vertices[i].color, (float[]){red, green, blue, alpha}, sizeof triangle.vertices[i].color);
    return triangle;
}

#define assert_near(value, expected, tolerance)                                                                        \
    do {                                                                                                               \
        double found = (value);                                                                                        \
        if (!(fabs(found - (expected)) <= (tolerance)))                                                                \
            fail_msg("%s is %.10g, not %.10g", #value, found, (double)(expected));                                     \
    } while (0)
#define assert_exactly(value, expected) assert_near(value, expected, 0)
