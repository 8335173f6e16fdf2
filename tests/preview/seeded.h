/* Repeatable random triangles, for the tests and the benchmark. */
#pragma once

#include "preview/raster/raster.h"

#include <math.h>

/* From 0 up to 1. */
static inline float seeded_fraction(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (float)(*seed >> 40) * 0x1p-24F;
}

typedef struct SeededScene {
    uint64_t seed;
    size_t count;
    float extent; /* each triangle lies in a square of this side, within the image; 2 is the whole image */
    float grid;   /* if not 0, positions are multiples of it */
    bool flat;    /* one colour for each triangle, which 8 bits hold exactly */
} SeededScene;

static inline RasterTriangle seeded_triangle(SeededScene *scene)
{
    RasterTriangle triangle;
    float corner[2];
    for (unsigned axis = 0; axis < 2; axis++)
        corner[axis] = seeded_fraction(&scene->seed) * (2 - scene->extent) - 1;
    for (RasterVertex *vertex = triangle.vertices; vertex < triangle.vertices + 3; vertex++) {
        for (unsigned axis = 0; axis < 2; axis++) {
            float position = corner[axis] + seeded_fraction(&scene->seed) * scene->extent;
            vertex->position[axis] = scene->grid != 0 ? roundf(position / scene->grid) * scene->grid : position;
        }
        vertex->position[2] = 0.1F + 0.8F * seeded_fraction(&scene->seed);
        for (unsigned c = 0; c < 4; c++) {
            bool repeats = scene->flat && vertex > triangle.vertices;
            vertex->color[c] = repeats ? vertex[-1].color[c] : floorf(seeded_fraction(&scene->seed) * 256) / 255;
        }
    }
    return triangle;
}

static inline RasterTriangle *seeded_triangles(Job *job, SeededScene scene)
{
    RasterTriangle *triangles = JOB_NEW_ARRAY(job, RasterTriangle, scene.count);
    for (size_t i = 0; i < scene.count; i++)
        triangles[i] = seeded_triangle(&scene);
    return triangles;
}
