/* The little drawing that diagrams need. Whatever falls outside the canvas is left out. */
#pragma once

#include "preview/raster/raster.h"

typedef struct Canvas {
    RasterPixel *pixels;
    int width, height;
} Canvas;

/* Opaque, from 0xRRGGBB. */
RasterPixel pixel_rgb(uint32_t rgb);
/* From `a` at 0 to `b` at 1. */
RasterPixel pixel_mix(RasterPixel a, RasterPixel b, float share);

void canvas_rectangle(const Canvas *canvas, int x, int y, int width, int height, RasterPixel color);
/* With a smooth rim. */
void canvas_disc(const Canvas *canvas, float x, float y, float radius, RasterPixel color);
/* A number under 100, centred on (x, y), in digits of 3 by 5 squares whose side is `scale`. */
void canvas_number(const Canvas *canvas, int x, int y, unsigned number, int scale, RasterPixel color);
