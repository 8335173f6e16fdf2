/* A triangle's edges within one tile. setup.h argues why 32 bits are enough. */
#pragma once

#include "preview/kernel/lanes.h"

/* An edge function in whole pixels from the tile's corner, without its low SUBPIXEL_BITS. */
typedef struct TileEdge {
    int32_t a, b, corner;
    int32_t low_bits;               /* those dropped from `corner` */
    int32_t rise;                   /* the most that a sample adds to its pixel's corner */
    int32_t at_sample[MAX_SAMPLES]; /* what each adds, if every pixel has the same pattern */
} TileEdge;

typedef enum TileCover { TILE_OUTSIDE, TILE_CROSSED, TILE_INSIDE } TileCover;

INLINE TileCover classify_tile(const Tile *tile, const SetupTriangle *triangle)
{
    const int64_t side = (int64_t)TILE_SIZE * SUBPIXELS;
    int64_t highest = 0, lowest = 0;
    for (const SetupEdge *edge = triangle->edges; edge < triangle->edges + 3; edge++) {
        int64_t corner = setup_edge_at(edge, (int64_t)tile->x * SUBPIXELS, (int64_t)tile->y * SUBPIXELS);
        highest |= corner + setup_edge_rise(edge, side);
        lowest |= corner + setup_edge_fall(edge, side);
    }
    if (highest < 0)
        return TILE_OUTSIDE;
    return lowest < 0 ? TILE_CROSSED : TILE_INSIDE;
}

INLINE void enter_tile(const Tile *tile, const SetupEdge *edge, unsigned samples, TileEdge *out)
{
    const int64_t saturated = 1 << 30;
    const SamplePattern *pattern = &tile->raster->state.pattern;
    int64_t corner = setup_edge_at(edge, (int64_t)tile->x * SUBPIXELS, (int64_t)tile->y * SUBPIXELS);
    out->a = edge->a;
    out->b = edge->b;
    out->corner = (int32_t)MAXIMUM(MINIMUM(corner >> SUBPIXEL_BITS, saturated), -saturated);
    out->low_bits = (int32_t)(corner & (SUBPIXELS - 1));
    out->rise = (int32_t)setup_edge_rise(edge, 1);
    UNROLLED
    for (unsigned i = 0; i < samples; i++)
        out->at_sample[i] =
            (out->low_bits + edge->a * pattern->points[i].x + edge->b * pattern->points[i].y) >> SUBPIXEL_BITS;
}

/* The triangle's bounds within the tile, inclusive; `left` begins a vector. */
typedef struct TileBounds {
    int left, top, right, bottom;
} TileBounds;

INLINE TileBounds bounds_in_tile(const Tile *tile, const SetupTriangle *triangle)
{
    return (TileBounds){MAXIMUM(triangle->left - tile->x, 0) / LANES * LANES, MAXIMUM(triangle->top - tile->y, 0),
                        MINIMUM(triangle->right - tile->x, TILE_SIZE - 1),
                        MINIMUM(triangle->bottom - tile->y, TILE_SIZE - 1)};
}

/* The three functions at the top-left corners of LANES pixels. */
typedef struct EdgeValues {
    Ints at[3];
} EdgeValues;

INLINE EdgeValues edges_at(const TileEdge edges[3], int column, int row)
{
    EdgeValues values;
    UNROLLED
    for (unsigned e = 0; e < 3; e++)
        values.at[e] = edges[e].a * lane_numbers() + (edges[e].corner + edges[e].a * column + edges[e].b * row);
    return values;
}

INLINE void step_down(const TileEdge edges[3], EdgeValues *values)
{
    UNROLLED
    for (unsigned e = 0; e < 3; e++)
        values->at[e] += edges[e].b;
}

INLINE bool may_touch(const TileEdge edges[3], const EdgeValues *values)
{
    const Ints *at = values->at;
    return any(((at[0] + edges[0].rise) | (at[1] + edges[1].rise) | (at[2] + edges[2].rise)) >= 0);
}

INLINE Ints covers_sample(const TileEdge edges[3], const EdgeValues *values, size_t i)
{
    const Ints *at = values->at;
    return ((at[0] + edges[0].at_sample[i]) | (at[1] + edges[1].at_sample[i]) | (at[2] + edges[2].at_sample[i])) >= 0;
}
