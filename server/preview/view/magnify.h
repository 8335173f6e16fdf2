/* Lays pictures side by side and magnifies them into a PNG. */
#pragma once

#include "preview/png.h"

typedef struct Panel {
    const RasterPixel *pixels;  /* the rows of the region */
    const RasterState *state;   /* that drew them */
    const RasterPixel *samples; /* as PLANE_ALL_SAMPLES, to draw each in its place; or NULL */
} Panel;

Png magnify_panels(Job *job, const Panel *panels, unsigned count, RasterWindow region, unsigned zoom);
