/* The sample pattern as a diagram: each pixel of its grid, with its samples numbered and the masked ones struck out. */
#pragma once

#include "preview/png.h"

enum { DIAGRAM_MAX_GRID = 16 };

VkExtent2D diagram_size(const SamplePattern *pattern);
Png diagram_draw(Job *job, const RasterState *state);
