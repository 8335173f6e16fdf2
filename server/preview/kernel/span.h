/* One triangle over LANES pixels: where its samples lie, and what the stand-in shader gives there. */
#pragma once

#include "preview/kernel/codec.h"

typedef struct Span {
    const Raster *raster;
    Tile *tile;
    const SetupTriangle *triangle;
    size_t pixel;       /* the first lane's, within a plane */
    size_t grid_offset; /* within lane_x and lane_y */
    Floats x, y;        /* the pixels' corners, from the triangle's origin */
    Ints *covered;      /* a mask for each sample; only those of live samples are kept up */
} Span;

/* Visits the number of each set bit. */
#define FOR_EACH_SAMPLE(sample, mask)                                                                                  \
    for (uint64_t sample##_rest = (mask), (sample) = 0;                                                                \
         sample##_rest != 0 && ((sample) = (uint64_t)__builtin_ctzll(sample##_rest), true);                            \
         sample##_rest &= sample##_rest - 1)

INLINE Ints sample_offsets(const Span *span, const int32_t *table, size_t sample)
{
    return load(&table[span->grid_offset + sample * span->raster->lane_columns]);
}

INLINE Floats sample_x(const Span *span, size_t sample)
{
    return span->x + to_floats(sample_offsets(span, span->raster->lane_x, sample)) * (1.0F / SUBPIXELS);
}

INLINE Floats sample_y(const Span *span, size_t sample)
{
    return span->y + to_floats(sample_offsets(span, span->raster->lane_y, sample)) * (1.0F / SUBPIXELS);
}

INLINE Floats interpolate(const SetupPlane *plane, Floats x, Floats y)
{
    return plane->value + plane->dx * x + plane->dy * y;
}

INLINE Floats sample_depth(const Span *span, size_t sample)
{
    return interpolate(&span->triangle->depth, sample_x(span, sample), sample_y(span, sample));
}

static Colors shade_leaf(Colors in)
{
    Floats along = in.channel[0], across = magnitude(in.channel[1]);
    Floats inside = 0.9F * (1 - along * along) - across, light = in.channel[2] * (1 - 0.35F * across);
    return (Colors){{0.45F * light, light, 0.25F * light, clamp(inside * in.channel[3] + 0.5F, 0, 1)}};
}

static Colors shade_rings(Colors in)
{
    Floats phase = clamp(in.channel[0] * in.channel[0] + in.channel[1] * in.channel[1], 0, 1e9F);
    Floats light = to_floats(to_ints(phase) & 1);
    return (Colors){{light, light, light, floats(1)}};
}

/* At `sample`, or at the pixel's centre if it is negative, whether or not the triangle covers that point. */
INLINE Colors shade(const Span *span, int sample)
{
    Floats x = sample < 0 ? span->x + 0.5F : sample_x(span, sample);
    Floats y = sample < 0 ? span->y + 0.5F : sample_y(span, sample);
    Colors in;
    UNROLLED
    for (unsigned c = 0; c < 4; c++)
        in.channel[c] = interpolate(&span->triangle->color[c], x, y);
    RasterShader shader = span->raster->state.shader;
    if (shader == SHADER_COLOR)
        return in;
    return shader == SHADER_RINGS ? shade_rings(in) : shade_leaf(in);
}
