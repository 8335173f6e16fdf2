/* The built-in scenes, each of which shows one thing. */
#pragma once

#include "preview/raster/raster.h"

typedef struct Mesh {
    RasterTriangle *triangles;
    size_t count;
} Mesh;

typedef struct Sketch Sketch;

typedef struct Scene {
    const char *name;
    void (*sketch)(Sketch *sketch);
    RasterShader shader;
    bool needs_depth_test, needs_float_format;
} Scene;

/* The first is the default. */
extern const Scene scenes[];
extern const size_t scene_count;

/* The scene for this size, facing so that it survives culling, in a colour that stands out from the clear colour. */
Mesh scene_mesh(Job *job, const Scene *scene, const RasterState *state);
