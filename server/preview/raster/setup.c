#include "preview/raster/setup.h"

#include "preview/raster/polygon.h"

#include <math.h>
#include <stdlib.h>

/* A triangle before it is clipped or snapped. */
typedef struct Source {
    const RasterVertex *vertices;
    PolygonPoint corners[3]; /* in pixels */
    double inverse_area;     /* of the parallelogram; 0 if it has none */
} Source;

typedef struct Snapped {
    int32_t x, y;
} Snapped;

static double clamp(double value, double lowest, double highest)
{
    return value < lowest ? lowest : MINIMUM(value, highest);
}

static Source source_make(const RasterState *state, const RasterTriangle *triangle)
{
    Source source = {.vertices = triangle->vertices};
    PolygonPoint *p = source.corners;
    for (unsigned i = 0; i < 3; i++) {
        const float *position = triangle->vertices[i].position;
        p[i] = (PolygonPoint){(position[0] + 1.0) * state->width / 2, (position[1] + 1.0) * state->height / 2};
    }
    double area = (p[1].x - p[0].x) * (p[2].y - p[0].y) - (p[2].x - p[0].x) * (p[1].y - p[0].y);
    source.inverse_area = fabs(area) > 1e-12 ? 1 / area : 0;
    return source;
}

static void clip_to_guard_band(const RasterState *state, const Source *source, Polygon *polygon)
{
    double x = state->width / 2.0, y = state->height / 2.0;
    bool within = true;
    polygon->count = 3;
    for (unsigned i = 0; i < 3; i++) {
        polygon->points[i] = source->corners[i];
        within &= fabs(source->corners[i].x - x) <= GUARD_BAND && fabs(source->corners[i].y - y) <= GUARD_BAND;
    }
    if (within)
        return;
    polygon_cut(polygon, 1, 0, GUARD_BAND - x);
    polygon_cut(polygon, -1, 0, GUARD_BAND + x);
    polygon_cut(polygon, 0, 1, GUARD_BAND - y);
    polygon_cut(polygon, 0, -1, GUARD_BAND + y);
}

/* Rounds to nearest, ties to even, by adding a number too large to have a fraction. */
static int32_t snap(double pixels, unsigned size, unsigned bits)
{
    const double no_fraction = 0x1.8p52;
    double steps = clamp(pixels, size / 2.0 - GUARD_BAND, size / 2.0 + GUARD_BAND) * (1 << bits) + no_fraction;
    return (int32_t)(steps - no_fraction) * (SUBPIXELS >> bits);
}

static SetupEdge edge_between(Snapped from, Snapped to)
{
    SetupEdge edge = {.a = from.y - to.y, .b = to.x - from.x};
    edge.c = -setup_edge_at(&edge, from.x, from.y) - setup_edge_is_exclusive(&edge);
    return edge;
}

/* A sample may lie on its pixel's far side, so a corner on a pixel's boundary reaches the pixel before. */
static bool find_bounds(const RasterState *state, const Snapped p[3], SetupTriangle *out)
{
    int32_t left = (MINIMUM(MINIMUM(p[0].x, p[1].x), p[2].x) - 1) >> SUBPIXEL_BITS;
    int32_t top = (MINIMUM(MINIMUM(p[0].y, p[1].y), p[2].y) - 1) >> SUBPIXEL_BITS;
    int32_t right = MAXIMUM(MAXIMUM(p[0].x, p[1].x), p[2].x) >> SUBPIXEL_BITS;
    int32_t bottom = MAXIMUM(MAXIMUM(p[0].y, p[1].y), p[2].y) >> SUBPIXEL_BITS;
    out->left = (int16_t)MAXIMUM(left, 0);
    out->top = (int16_t)MAXIMUM(top, 0);
    out->right = (int16_t)MINIMUM(right, (int32_t)state->width - 1);
    out->bottom = (int16_t)MINIMUM(bottom, (int32_t)state->height - 1);
    return out->left <= out->right && out->top <= out->bottom;
}

static SetupPlane plane_through(const Source *source, const SetupTriangle *triangle, double v0, double v1, double v2)
{
    const PolygonPoint *p = source->corners;
    double dx = ((v1 - v0) * (p[2].y - p[0].y) - (v2 - v0) * (p[1].y - p[0].y)) * source->inverse_area;
    double dy = ((v2 - v0) * (p[1].x - p[0].x) - (v1 - v0) * (p[2].x - p[0].x)) * source->inverse_area;
    double value = v0 + dx * (triangle->origin_x - p[0].x) + dy * (triangle->origin_y - p[0].y);
    return (SetupPlane){(float)value, (float)dx, (float)dy};
}

static float depth_bias(const RasterDepth *depth, const SetupPlane *plane, float farthest)
{
    if (depth->bias_constant == 0 && depth->bias_slope == 0)
        return 0;
    int exponent = depth->bits == 32 ? ilogbf(fmaxf(farthest, 0x1p-126F)) - 23 : -(int)depth->bits;
    double bias =
        (double)depth->bias_slope * fmaxf(fabsf(plane->dx), fabsf(plane->dy)) + ldexp(depth->bias_constant, exponent);
    if (depth->bias_clamp != 0)
        bias = depth->bias_clamp > 0 ? fmin(bias, depth->bias_clamp) : fmax(bias, depth->bias_clamp);
    return (float)clamp(bias, -1e30, 1e30);
}

static void find_planes(const RasterState *state, const Source *source, SetupTriangle *out)
{
    const RasterVertex *v = source->vertices;
    out->origin_x = (int16_t)clamp(source->corners[0].x, out->left, out->right);
    out->origin_y = (int16_t)clamp(source->corners[0].y, out->top, out->bottom);
    for (unsigned c = 0; c < 4; c++)
        out->color[c] = plane_through(source, out, v[0].color[c], v[1].color[c], v[2].color[c]);

    float z0 = v[0].position[2], z1 = v[1].position[2], z2 = v[2].position[2];
    float nearest = MINIMUM(MINIMUM(z0, z1), z2), farthest = MAXIMUM(MAXIMUM(z0, z1), z2);
    out->depth = plane_through(source, out, z0, z1, z2);
    out->depth_bias = depth_bias(&state->depth, &out->depth, farthest);
    out->needs_depth_clip = state->depth_clip && (nearest < 0 || farthest > 1);
}

static void add_to_tiles(Setup *setup, const SetupTriangle *triangle, double area)
{
    size_t word = setup->count / 64;
    uint64_t bit = UINT64_C(1) << setup->count % 64;
    for (int column = triangle->left / TILE_SIZE; column <= triangle->right / TILE_SIZE; column++)
        setup->column_sets[column * setup->set_words + word] |= bit;
    for (int row = triangle->top / TILE_SIZE; row <= triangle->bottom / TILE_SIZE; row++)
        setup->row_sets[row * setup->set_words + word] |= bit;
    setup->count++;

    double width = triangle->right - triangle->left + 8, height = triangle->bottom - triangle->top + 1;
    setup->pixels_visited += MINIMUM(width * height, area + (width + height) * TILE_SIZE / 2);
    setup->tiles_visited += (width / TILE_SIZE + 1) * (height / TILE_SIZE + 1);
}

static void add_triangle(Setup *setup, const RasterState *state, const Source *source, const Snapped p[3])
{
    int64_t area = (int64_t)(p[1].x - p[0].x) * (p[2].y - p[0].y) - (int64_t)(p[2].x - p[0].x) * (p[1].y - p[0].y);
    bool clockwise = area > 0;
    SetupTriangle *out = &setup->triangles[setup->count];
    out->back_facing = clockwise != (state->front_face == VK_FRONT_FACE_CLOCKWISE);
    if (area == 0 || state->cull_mode & (out->back_facing ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_FRONT_BIT) ||
        !find_bounds(state, p, out))
        return;
    Snapped second = p[clockwise ? 1 : 2], third = p[clockwise ? 2 : 1];
    out->edges[0] = edge_between(p[0], second);
    out->edges[1] = edge_between(second, third);
    out->edges[2] = edge_between(third, p[0]);
    find_planes(state, source, out);
    add_to_tiles(setup, out, (double)llabs(area) / (2.0 * SUBPIXELS * SUBPIXELS));
}

static void add_fan(Setup *setup, const RasterState *state, const RasterTriangle *triangle)
{
    Source source = source_make(state, triangle);
    Polygon polygon;
    clip_to_guard_band(state, &source, &polygon);
    Snapped corners[3] = {{0}};
    for (unsigned i = 0; i < polygon.count; i++) {
        corners[1] = corners[2];
        corners[i == 0 ? 0 : 2] = (Snapped){snap(polygon.points[i].x, state->width, state->subpixel_bits),
                                            snap(polygon.points[i].y, state->height, state->subpixel_bits)};
        if (i >= 2)
            add_triangle(setup, state, &source, corners);
    }
}

static size_t count_after_clipping(const RasterState *state, const RasterTriangle *triangles, size_t count)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        Source source = source_make(state, &triangles[i]);
        Polygon polygon;
        clip_to_guard_band(state, &source, &polygon);
        total += MAXIMUM(polygon.count, 2) - 2;
    }
    return total;
}

Setup setup_triangles(Job *job, const RasterState *state, const RasterTriangle *triangles, size_t count)
{
    size_t room = count_after_clipping(state, triangles, count);
    Setup setup = {.triangles = JOB_NEW_ARRAY(job, SetupTriangle, room),
                   .columns = (state->width + TILE_SIZE - 1) / TILE_SIZE,
                   .rows = (state->height + TILE_SIZE - 1) / TILE_SIZE,
                   .set_words = room / 64 + 1};
    setup.column_sets = JOB_NEW_ARRAY(job, uint64_t, setup.columns * setup.set_words);
    setup.row_sets = JOB_NEW_ARRAY(job, uint64_t, setup.rows * setup.set_words);
    for (size_t i = 0; i < count; i++)
        add_fan(&setup, state, &triangles[i]);
    return setup;
}
