/* Writes an 8-bit RGBA PNG a row at a time, so that a magnified picture never exists whole. */
#pragma once

#include "preview/raster/raster.h"

typedef struct Png {
    const uint8_t *bytes; /* they last as long as the job */
    size_t size;
    unsigned width, height;
} Png;

/* Returns row `y`, which need last only until the next call. Rows are asked for in order. It must not use the job. */
typedef const RasterPixel *PngRows(void *context, unsigned y);

Png png_encode(Job *job, unsigned width, unsigned height, PngRows *rows, void *context);
