/*
 * The commonest state, where a covered sample simply takes the interpolated colour as bytes. With no choices to
 * make and the sample count a constant, a span stays in registers. It gives the same bytes as fragment.h.
 */
#pragma once

#include "preview/kernel/edges.h"
#include "preview/kernel/span.h"

/* Copies that no store to a plane can change, so that the compiler need not load them again. */
typedef struct Direct {
    TileEdge edges[3];
    SetupPlane color[4];
    int32_t *samples, *kept, *invocations;
    bool tallying;
} Direct;

INLINE Ints direct_texel(const Direct *direct, Floats x, Floats y)
{
    Texels codes;
    UNROLLED
    for (unsigned c = 0; c < 4; c++)
        codes.word[c] = encode_unorm(interpolate(&direct->color[c], x, y), 255);
    return pack_bytes(&codes);
}

INLINE void write_directly(const Direct *direct, size_t pixel, Ints texel, const EdgeValues *values, unsigned samples,
                           TileCover cover)
{
    Ints kept = {0};
    UNROLLED
    for (unsigned i = 0; i < samples; i++) {
        int32_t *place = plane_at(direct->samples, i) + pixel;
        Ints covered = cover == TILE_INSIDE ? ints(-1) : covers_sample(direct->edges, values, i);
        store(place, choose(covered, texel, load(place)));
        kept |= covered & (1 << i);
    }
    if (direct->tallying) {
        store(&direct->kept[pixel], load(&direct->kept[pixel]) | kept);
        store(&direct->invocations[pixel], load(&direct->invocations[pixel]) - (kept > 0));
    }
}

INLINE void draw_direct_spans(Tile *tile, const SetupTriangle *triangle, unsigned samples, TileCover cover)
{
    Direct direct;
    UNROLLED
    for (unsigned e = 0; e < 3; e++)
        enter_tile(tile, &triangle->edges[e], samples, &direct.edges[e]);
    memcpy(direct.color, triangle->color, sizeof direct.color);
    direct.samples = tile->color;
    direct.kept = tile->kept;
    direct.invocations = tile->invocations;
    direct.tallying = tile->tallying;
    TileBounds bounds = bounds_in_tile(tile, triangle);
    for (int column = bounds.left; column <= bounds.right; column += LANES) {
        EdgeValues values = edges_at(direct.edges, column, bounds.top);
        Floats x = to_floats(lane_numbers() + (tile->x + column - triangle->origin_x)) + 0.5F;
        Floats y = floats((float)(tile->y + bounds.top - triangle->origin_y) + 0.5F);
        for (int row = bounds.top; row <= bounds.bottom; row++, y += 1, step_down(direct.edges, &values))
            if (cover == TILE_INSIDE || may_touch(direct.edges, &values))
                write_directly(&direct, (size_t)row * TILE_SIZE + column, direct_texel(&direct, x, y), &values, samples,
                               cover);
    }
}

static void draw_directly(Tile *tile, const SetupTriangle *triangle, TileCover cover)
{
    unsigned samples = tile->raster->state.pattern.samples;
    if (cover == TILE_INSIDE)
        draw_direct_spans(tile, triangle, samples, TILE_INSIDE);
    else if (samples == 4)
        draw_direct_spans(tile, triangle, 4, TILE_CROSSED);
    else
        draw_direct_spans(tile, triangle, samples, TILE_CROSSED);
}
