/*
 * Turns triangles into edge functions and attribute planes, and sorts them into tiles.
 *
 * The bit budget: triangles are clipped to GUARD_BAND pixels around the image's centre, so an edge's a and b are
 * under 2 * 8000 * 256 < 2^22 subpixels, and a * x + b * y for a point within one pixel fits 32 bits with a sign.
 * Whole pixels step the function by multiples of 256, so the kernels drop its low 8 bits without changing any
 * sign; across a tile it then changes by less than 2^28, and its value at the tile's corner may saturate at 2^30.
 */
#pragma once

#include "preview/raster/raster.h"

enum { TILE_SIZE = 32, GUARD_BAND = 8000 };

/* A point (x, y), in subpixels, is inside if a * x + b * y + c >= 0. The top-left rule is already in c. */
typedef struct SetupEdge {
    int32_t a, b;
    int64_t c;
} SetupEdge;

/* Its value at the triangle's origin, and its change for each pixel. */
typedef struct SetupPlane {
    float value, dx, dy;
} SetupPlane;

typedef struct SetupTriangle {
    SetupEdge edges[3];
    SetupPlane color[4], depth;
    float depth_bias;
    int16_t origin_x, origin_y;
    int16_t left, top, right, bottom; /* pixels of the image, inclusive */
    bool back_facing, needs_depth_clip;
} SetupTriangle;

/* A tile's triangles are those in both its column's and its row's set: in order, and in bounded memory. */
typedef struct Setup {
    SetupTriangle *triangles;
    size_t count;
    unsigned columns, rows;
    size_t set_words;
    uint64_t *column_sets, *row_sets;
    double pixels_visited, tiles_visited; /* estimates */
} Setup;

Setup setup_triangles(Job *job, const RasterState *state, const RasterTriangle *triangles, size_t count);

/* Whether the top-left rule leaves the points exactly on the edge outside, by taking 1 from c. */
static inline bool setup_edge_is_exclusive(const SetupEdge *edge)
{
    return edge->a < 0 || (edge->a == 0 && edge->b < 0);
}

static inline int64_t setup_edge_at(const SetupEdge *edge, int64_t x, int64_t y)
{
    return edge->a * x + edge->b * y + edge->c;
}

/* How far the function rises above, and falls below, its value at the top-left corner of a square. */
static inline int64_t setup_edge_rise(const SetupEdge *edge, int64_t side)
{
    return (MAXIMUM(edge->a, 0) + MAXIMUM(edge->b, 0)) * side;
}

static inline int64_t setup_edge_fall(const SetupEdge *edge, int64_t side)
{
    return (MINIMUM(edge->a, 0) + MINIMUM(edge->b, 0)) * side;
}
