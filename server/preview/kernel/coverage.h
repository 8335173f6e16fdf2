/* Finds the samples of a tile that a triangle covers, and hands them to the fragment operations. */
#pragma once

#include "preview/kernel/direct.h"
#include "preview/kernel/fragment.h"

INLINE Ints covers_grid_sample(const Span *span, const TileEdge edges[3], const EdgeValues *values, size_t sample)
{
    Ints x = sample_offsets(span, span->raster->lane_x, sample), y = sample_offsets(span, span->raster->lane_y, sample);
    Ints signs = {0};
    UNROLLED
    for (unsigned e = 0; e < 3; e++)
        signs |= values->at[e] + ((edges[e].low_bits + edges[e].a * x + edges[e].b * y) >> SUBPIXEL_BITS);
    return signs >= 0;
}

INLINE void cover_span(const Span *span, TileCover cover, const TileEdge edges[3], const EdgeValues *values)
{
    if (cover == TILE_INSIDE)
        FOR_EACH_SAMPLE(sample, span->raster->live_samples)
            span->covered[sample] = ints(-1);
    else if (span->raster->has_grid)
        FOR_EACH_SAMPLE(sample, span->raster->live_samples)
            span->covered[sample] = covers_grid_sample(span, edges, values, sample);
    else
        FOR_EACH_SAMPLE(sample, span->raster->live_samples)
            span->covered[sample] = covers_sample(edges, values, sample);
}

static void clip_depth(const Span *span)
{
    FOR_EACH_SAMPLE(sample, span->raster->live_samples) {
        Floats depth = sample_depth(span, sample);
        span->covered[sample] &= (depth >= 0) & (depth <= 1);
    }
}

INLINE void move_span(Span *span, int column, int row)
{
    const Raster *raster = span->raster;
    const SamplePattern *pattern = &raster->state.pattern;
    int x = span->tile->x + column, y = span->tile->y + row;
    span->pixel = (size_t)row * TILE_SIZE + column;
    span->x = to_floats(lane_numbers() + (x - span->triangle->origin_x));
    span->y = floats((float)(y - span->triangle->origin_y));
    if (raster->has_grid)
        span->grid_offset = y % pattern->height * raster->lane_columns * pattern->samples + x % pattern->width;
}

static void draw_spans(Tile *tile, const SetupTriangle *triangle, TileCover cover)
{
    TileEdge edges[3];
    for (unsigned e = 0; e < 3; e++)
        enter_tile(tile, &triangle->edges[e], tile->raster->state.pattern.samples, &edges[e]);
    Ints covered[MAX_SAMPLES];
    Span span = {.raster = tile->raster, .tile = tile, .triangle = triangle, .covered = covered};
    TileBounds bounds = bounds_in_tile(tile, triangle);
    /* Down a column, the spans that the triangle touches come in one run, which predicts well. */
    for (int column = bounds.left; column <= bounds.right; column += LANES) {
        EdgeValues values = edges_at(edges, column, bounds.top);
        for (int row = bounds.top; row <= bounds.bottom; row++, step_down(edges, &values)) {
            if (!may_touch(edges, &values))
                continue;
            move_span(&span, column, row);
            cover_span(&span, cover, edges, &values);
            if (triangle->needs_depth_clip)
                clip_depth(&span);
            run_fragments(&span);
        }
    }
}

static void draw_triangle(Tile *tile, const SetupTriangle *triangle)
{
    TileCover cover = classify_tile(tile, triangle);
    if (cover == TILE_OUTSIDE)
        return;
    if (tile->raster->is_direct && !triangle->needs_depth_clip)
        draw_directly(tile, triangle, cover);
    else
        draw_spans(tile, triangle, cover);
}
