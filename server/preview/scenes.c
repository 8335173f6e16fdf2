#include "preview/scenes.h"

#include <math.h>

struct Sketch {
    Job *job;
    Mesh mesh;
    float width, height;
    bool clockwise;
    float ink; /* black or white */
};

static RasterVertex grey_vertex(float x, float y, float grey)
{
    return (RasterVertex){{x, y, 0.5F}, {grey, grey, grey, 1}};
}

static void add_triangle(Sketch *sketch, RasterVertex a, RasterVertex b, RasterVertex c)
{
    const float *p = a.position, *q = b.position, *r = c.position;
    bool keeps_order = ((q[0] - p[0]) * (r[1] - p[1]) > (r[0] - p[0]) * (q[1] - p[1])) == sketch->clockwise;
    *JOB_APPEND(sketch->job, sketch->mesh.triangles, sketch->mesh.count) =
        (RasterTriangle){{a, keeps_order ? b : c, keeps_order ? c : b}};
}

static const float square[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};

static void add_quad(Sketch *sketch, const RasterVertex corners[4])
{
    add_triangle(sketch, corners[0], corners[1], corners[2]);
    add_triangle(sketch, corners[0], corners[2], corners[3]);
}

/* The wedges widen as they go round, so that no two edges have one slope. */
static void add_wheel(Sketch *sketch, unsigned wedges, float right_grey, float left_grey)
{
    const float radius = 0.95F, step = 2 * (float)M_PI / (float)wedges;
    for (unsigned i = 0; i < wedges; i++) {
        float from = step * ((float)i + 0.1F + 0.2F * (float)i / (float)wedges);
        float to = from + step * (0.4F + 0.2F * (float)i / (float)wedges), middle = (from + to) / 2;
        float grey = cosf(middle) > 0 ? right_grey : left_grey;
        add_triangle(sketch, grey_vertex(0.06F * cosf(middle), 0.06F * sinf(middle), grey),
                     grey_vertex(radius * cosf(from), radius * sinf(from), grey),
                     grey_vertex(radius * cosf(to), radius * sinf(to), grey));
    }
}

static void sketch_edges(Sketch *sketch)
{
    add_wheel(sketch, 16, sketch->ink, sketch->ink);
}

static void sketch_hdr(Sketch *sketch)
{
    add_wheel(sketch, 12, 16, 1);
}

/* Each tapers from one pixel wide to nothing. */
static void sketch_wires(Sketch *sketch)
{
    const unsigned wires = 14;
    for (unsigned i = 0; i < wires; i++) {
        float angle = 0.03F + 1.5F * (float)i / (float)(wires - 1), dx = cosf(angle), dy = sinf(angle);
        float x = -0.92F + 1.84F * dx, y = -0.92F + 1.84F * dy;
        float across_x = -dy / sketch->width, across_y = dx / sketch->height;
        add_triangle(sketch, grey_vertex(-0.92F + 0.1F * dx, -0.92F + 0.1F * dy, sketch->ink),
                     grey_vertex(x + across_x, y + across_y, sketch->ink),
                     grey_vertex(x - across_x, y - across_y, sketch->ink));
    }
}

/* Each is a turned square that leans its own way, so they meet along edges that no triangle has. */
static void sketch_planes(Sketch *sketch)
{
    static const float colors[3][3] = {{1, 0.45F, 0.05F}, {0.05F, 0.3F, 0.9F}, {0.95F, 0.95F, 0.9F}};
    for (unsigned plane = 0; plane < 3; plane++) {
        float turn = 0.08F + 0.5F * (float)plane, lean = 0.6F + 2.05F * (float)plane;
        const float *color = colors[plane];
        RasterVertex corners[4];
        for (unsigned i = 0; i < 4; i++) {
            float x = 0.68F * (square[i][0] * cosf(turn) - square[i][1] * sinf(turn));
            float y = 0.68F * (square[i][0] * sinf(turn) + square[i][1] * cosf(turn));
            corners[i] = (RasterVertex){{x, y, 0.5F + 0.4F * (x * cosf(lean) + y * sinf(lean))},
                                        {color[0], color[1], color[2], 1}};
        }
        add_quad(sketch, corners);
    }
}

/* Cards in a sunflower's spiral, back to front. Alpha falls from 1 to 0 over about a pixel and a half. */
static void sketch_foliage(Sketch *sketch)
{
    const unsigned leaves = 34;
    const float length = 0.24F, breadth = 0.1F, sharpness = breadth * fminf(sketch->width, sketch->height) / 3;
    for (unsigned leaf = 0; leaf < leaves; leaf++) {
        float share = (float)leaf / (float)leaves, angle = 2.39996F * (float)leaf, out = 0.72F * sqrtf(1 - share);
        float dx = cosf(angle + 0.4F), dy = sinf(angle + 0.4F);
        RasterVertex corners[4];
        for (unsigned i = 0; i < 4; i++) {
            float along = 1.1F * square[i][0], across = 1.3F * square[i][1];
            corners[i] =
                (RasterVertex){{out * cosf(angle) + along * length * dx - across * breadth * dy,
                                out * sinf(angle) + along * length * dy + across * breadth * dx, 0.8F - 0.6F * share},
                               {along, across, 0.45F + 0.55F * share, sharpness}};
        }
        add_quad(sketch, corners);
    }
}

/* Rings that narrow outwards, to a light and a dark one in each pixel at the middle of the longer side. */
static void sketch_shading(Sketch *sketch)
{
    float scale = 1 / sqrtf(fmaxf(sketch->width, sketch->height) / 2);
    RasterVertex corners[4];
    for (unsigned i = 0; i < 4; i++) {
        float x = square[i][0], y = square[i][1];
        corners[i] =
            (RasterVertex){{x, y, 0.5F}, {x * sketch->width / 2 * scale, y * sketch->height / 2 * scale, 0, 1}};
    }
    add_quad(sketch, corners);
}

const Scene scenes[] = {
    {"edges", sketch_edges},
    {"wires", sketch_wires},
    {"planes", sketch_planes, .needs_depth_test = true},
    {"foliage", sketch_foliage, SHADER_LEAF},
    {"shading", sketch_shading, SHADER_RINGS},
    {"hdr", sketch_hdr, .needs_float_format = true},
};
const size_t scene_count = COUNT_OF(scenes);

Mesh scene_mesh(Job *job, const Scene *scene, const RasterState *state)
{
    const float *clear = state->color.clear;
    bool faces_front = !(state->cull_mode & VK_CULL_MODE_FRONT_BIT);
    bool is_bright = 0.2F * clear[0] + 0.7F * clear[1] + 0.1F * clear[2] > 0.6F * state->color.white;
    Sketch sketch = {.job = job,
                     .width = (float)state->width,
                     .height = (float)state->height,
                     .clockwise = (state->front_face == VK_FRONT_FACE_CLOCKWISE) == faces_front,
                     .ink = is_bright ? 0 : 1};
    scene->sketch(&sketch);
    return sketch.mesh;
}
