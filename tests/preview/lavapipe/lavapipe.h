/* Draws a RasterState on Mesa's software driver. Any failure ends the program; objects last until it ends. */
#pragma once

#include "preview/raster/raster.h"

/* Returns the driver's name and version. With `threads` 0 the driver chooses. */
const char *lavapipe_open(unsigned threads);

typedef struct LavapipeDraw {
    const RasterState *state; /* 1 or 4 samples at the standard locations */
    VkFormat format;          /* not an integer format */
    VkFormat depth_format;    /* with both aspects if the state has stencil */
    const RasterTriangle *triangles;
    size_t count;
    bool single_sampled; /* render-to-single-sampled, loading an image that holds the clear colour */
    bool read_back;
} LavapipeDraw;

typedef struct LavapipeFrame {
    VkCommandBuffer commands;
    const RasterPixel *resolved; /* these are filled by lavapipe_run(), with `read_back` */
    const RasterPixel *samples;  /* four for each pixel, linear; NULL unless the image has four */
} LavapipeFrame;

LavapipeFrame lavapipe_record(const LavapipeDraw *draw);

/* Submits the frame and waits for it. */
void lavapipe_run(const LavapipeFrame *frame);
